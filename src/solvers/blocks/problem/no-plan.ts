/** Proof that no plan exists. Its message gives the cause in the planner's words, and a remedy. */
export class NoPlan extends Error {
  override readonly name = "NoPlan";
}
