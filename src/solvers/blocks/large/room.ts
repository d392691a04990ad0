import { listOf } from "../../../model/wording.js";
import { describeShortage } from "../causes/shortage.js";
import { describeBlockRules } from "../causes/wording.js";
import { NoPlan } from "../problem/no-plan.js";
import { hasWholeBlockRules, type BlocksProblem } from "../problem/problem.js";

/** Throws NoPlan if spread or range call for so many buses, and the limits allow fewer. */
export function requireRoomFor(problem: BlocksProblem, buses: number): void {
  const shortage = hasWholeBlockRules(problem) ? describeShortage(problem, buses) : null;
  if (shortage === null) return;
  const rules = listOf(describeBlockRules(problem));
  throw new NoPlan(`No plan fits: since ${rules}, ${shortage}. Allow more buses, or ease a rule.`);
}
