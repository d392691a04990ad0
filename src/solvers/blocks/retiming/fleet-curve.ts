import type { BlocksInputs, BlocksOptions } from "../../../model/blocks.js";
import type { Seconds } from "../../../model/units.js";
import { Deadline } from "../../deadline.js";
import { compileProblem } from "../problem/compile-problem.js";
import { NoPlan } from "../problem/no-plan.js";
import { RunTable } from "../problem/run-table.js";
import type { BlocksResult } from "../solve-fixed-times.js";
import { JoinedParts } from "./parts/joined-parts.js";
import type { PartResult } from "./parts/part-solver.js";
import { solveParts } from "./parts/solve-parts.js";
import { splitParts } from "./parts/split-parts.js";
import { refuseEvident } from "./refusals.js";
import { tolerancesOf } from "./tolerances.js";

/**
 * A plan with the fewest buses found for each of some ascending tolerances, which share the time limit. Each
 * search starts from the plan of the one before. No effort goes into moving few trips or into dead running.
 */
export async function traceFleetCurve(
  inputs: BlocksInputs,
  options: BlocksOptions,
  tolerances: Seconds[],
): Promise<BlocksResult[]> {
  const deadline = new Deadline(options.timeLimitSeconds);
  const runs = new RunTable(inputs);
  const timeLimitSeconds = options.timeLimitSeconds / tolerances.length;
  const curve: BlocksResult[] = [];
  let results: PartResult[] = [];
  for (const [index, maxRetimeSeconds] of tolerances.entries()) {
    const share = deadline.share(1 / (tolerances.length - index));
    try {
      const problem = compileProblem(inputs, { ...options, maxRetimeSeconds, timeLimitSeconds }, runs);
      const windows = tolerancesOf(problem);
      refuseEvident(problem, windows);
      const parts = splitParts(problem);
      const joined = new JoinedParts(problem, windows, parts, share);
      const earlier = results.length === parts.length ? results : [];
      results = await solveParts(problem, parts, share, { goal: "shrink", earlier });
      curve.push(joined.outcome(results));
    } catch (error) {
      if (!(error instanceof NoPlan)) throw error;
      curve.push({ outcome: "infeasible", reason: error.message });
    }
  }
  return curve;
}
