import type { ImportProblem } from "./import-batch.js";
import type { Violation } from "./plan.js";

export type UserErrorCode =
  "INVALID" | "NOT_FOUND" | "DUPLICATE" | "CONFLICT" | "IN_USE" | "VIOLATES_RULES" | "TOO_LARGE";

export interface UserErrorDetail {
  /** The input field at fault. */
  field?: string;
  problems?: ImportProblem[];
  violations?: Violation[];
}

/** A refusal that the user can act on. Its message is shown to them; that of any other error is only logged. */
export class UserError extends Error {
  override readonly name = "UserError";

  constructor(
    readonly code: UserErrorCode,
    message: string,
    readonly detail: UserErrorDetail = {},
  ) {
    super(message);
  }
}
