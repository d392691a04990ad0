// Where to look:
//   problem/       the question in indices and whole cost units, and what may follow what
//   auto/          at fixed times, which of the next four takes each independent part
//   single-depot/  one min-cost flow: exact for one vehicle group, and a bound for several
//   multi-depot/   branch and bound for several groups, under rules on single links
//   exact/         branch and price for spread and range, and the integer program that ends small proofs
//   large/         local search, for any size and rules
//   retiming/      method `auto` with retiming, nights at termini or maintenance; rotations/ serves it
//   surplus/ and two-depot/   the methods of those names
//   causes/        why there is no plan, in the planner's words
import type { BlocksInputs, BlocksOptions } from "../../model/blocks.js";
import { UserError } from "../../model/user-error.js";
import { Deadline } from "../deadline.js";
import { compileProblem } from "./problem/compile-problem.js";
import { NoPlan } from "./problem/no-plan.js";
import { isFlexible, solveFlexibly } from "./retiming/solve-flexibly.js";
import { solveFixedTimes, type BlocksObserver, type BlocksResult } from "./solve-fixed-times.js";
import { solveBySurplus } from "./surplus/solve-by-surplus.js";

/** Which bus runs which trips, from which depot, and when it is maintained. */
export async function solveBlocks(
  inputs: BlocksInputs,
  options: BlocksOptions,
  observer: BlocksObserver,
): Promise<BlocksResult> {
  const deadline = new Deadline(options.timeLimitSeconds);
  if (options.method !== "surplus" && !isFlexible(inputs, options)) {
    return solveFixedTimes(inputs, options, deadline, observer);
  }
  if (options.method === "two-depot") {
    const message =
      "Method two-depot does not retime trips, even within their own tolerances, and plans neither maintenance " +
      "nor nights at termini. Use method auto.";
    throw new UserError("INVALID", message, { field: "method" });
  }
  try {
    observer.progress({ phase: "bounding", objective: null, lowerBound: null });
    const problem = compileProblem(inputs, options);
    return options.method === "surplus"
      ? solveBySurplus(problem, deadline)
      : await solveFlexibly(problem, deadline, observer);
  } catch (error) {
    if (error instanceof NoPlan) return { outcome: "infeasible", reason: error.message };
    throw error;
  }
}
