// Method `auto` where trips may move, buses sleep at termini, or buses must be maintained.
import type { BlocksInputs, BlocksOptions } from "../../../model/blocks.js";
import type { Deadline } from "../../deadline.js";
import type { BlocksProblem } from "../problem/problem.js";
import type { BlocksObserver, BlocksResult } from "../solve-fixed-times.js";
import { JoinedParts } from "./parts/joined-parts.js";
import type { PartResult } from "./parts/part-solver.js";
import { solveParts } from "./parts/solve-parts.js";
import { splitParts } from "./parts/split-parts.js";
import { refuseEvident } from "./refusals.js";
import { mayRetime, tolerancesOf } from "./tolerances.js";

/** The rest is kept back for joining the parts. */
const SHARE_FOR_SEARCH = 0.97;
/** After a report, the next waits for so many times as long as that one took: less if it saves a bus. */
const REST_PER_REPORT = { sameFleet: 100, smallerFleet: 10 };

export function isFlexible(inputs: BlocksInputs, options: BlocksOptions): boolean {
  return (
    options.overnight === "terminus" || options.maintenanceSeconds !== null || mayRetime(inputs, options)
  );
}

/** `threads` overrules the number that the machine suggests. */
export async function solveFlexibly(
  problem: BlocksProblem,
  deadline: Deadline,
  observer: BlocksObserver,
  threads?: number,
): Promise<BlocksResult> {
  const tolerances = tolerancesOf(problem);
  refuseEvident(problem, tolerances);
  const parts = splitParts(problem);
  const joined = new JoinedParts(problem, tolerances, parts, deadline);
  const onImproved = reporterOf(problem, joined, observer);
  const search = { goal: "improve", threads, onImproved } as const;
  return joined.outcome(await solveParts(problem, parts, deadline.share(SHARE_FOR_SEARCH), search));
}

function reporterOf(
  problem: BlocksProblem,
  joined: JoinedParts,
  observer: BlocksObserver,
): (results: PartResult[]) => void {
  let last = { buses: Infinity, endedAtMs: 0, tookMs: 0 };
  return (results) => {
    const buses = results.reduce((sum, { plan }) => sum + (plan?.score.buses ?? 0), 0);
    const rest = buses < last.buses ? REST_PER_REPORT.smallerFleet : REST_PER_REPORT.sameFleet;
    const startedAtMs = performance.now();
    const plan = startedAtMs < last.endedAtMs + rest * last.tookMs ? null : joined.planOf(results);
    if (plan === null) return;
    const solved = joined.solved(plan, results);
    const objective =
      problem.options.objective === "fleet" ? plan.score.buses : plan.score.cost / problem.costScale;
    observer.progress({ phase: "improving", objective, lowerBound: solved.lowerBound });
    observer.improved(solved);
    last = { buses, endedAtMs: performance.now(), tookMs: performance.now() - startedAtMs };
  };
}
