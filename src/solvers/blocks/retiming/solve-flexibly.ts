// Method `auto` where trips may move, buses sleep at termini, or buses must be maintained.
import type { BlocksFindings, BlocksInputs, BlocksOptions, BlocksSolution } from "../../../model/blocks.js";
import type { Solved } from "../../../model/plan.js";
import type { Deadline } from "../../deadline.js";
import { busesOf } from "../causes/wording.js";
import type { BlocksProblem } from "../problem/problem.js";
import type { BlocksObserver, BlocksResult } from "../solve-fixed-times.js";
import { describePileUp, planBySurplus } from "../surplus/surplus-plan.js";
import { deadMetresBound } from "./bounds/plan-bounds.js";
import { threadsFor } from "./parts/part-runner.js";
import type { PartResult } from "./parts/part-solver.js";
import { solveParts } from "./parts/solve-parts.js";
import { splitParts, type Part } from "./parts/split-parts.js";
import { refuseEvident } from "./refusals.js";
import { isBetter, scorePlan, type ScoredPlan } from "./score.js";
import { joinBlocks, solutionOfTimedPlan } from "./timed-plan.js";
import { mayRetime, tolerancesOf, type Tolerances } from "./tolerances.js";

/** Kept back for joining the parts. */
const SHARE_FOR_SEARCH = 0.97;
const MS_BETWEEN_REPORTS = 1000;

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
  const whole = new Whole(problem, tolerances, parts, deadline);
  let reportedAtMs = -Infinity;
  const report = (results: PartResult[]): void => {
    if (performance.now() < reportedAtMs + MS_BETWEEN_REPORTS) return;
    const plan = whole.planOf(results);
    if (plan === null) return;
    const solved = whole.solved(plan, results);
    const objective =
      problem.options.objective === "fleet" ? plan.score.buses : plan.score.cost / problem.costScale;
    observer.progress({ phase: "improving", objective, lowerBound: solved.lowerBound });
    observer.improved(solved);
    reportedAtMs = performance.now();
  };
  const searchTime = deadline.share(SHARE_FOR_SEARCH);
  const results = await solveParts(problem, parts, threads ?? threadsFor(problem, parts), searchTime, report);
  const plan = whole.planOf(results);
  if (plan !== null) return whole.solved(plan, results);
  const refusals = results.flatMap(({ refusal }) => refusal ?? []);
  const { isProven, reason } = refusals.find((refusal) => refusal.isProven) ?? refusals[0];
  return { outcome: isProven ? "infeasible" : "not-found", reason };
}

/** Puts the parts' results together. */
class Whole {
  /** The paper's plan, if it keeps every rule. It has the full tolerances, where a part may have narrower ones. */
  private readonly bySurplus: ScoredPlan | null = null;

  constructor(
    private readonly problem: BlocksProblem,
    private readonly tolerances: Tolerances,
    private readonly parts: Part[],
    deadline: Deadline,
  ) {
    if (describePileUp(problem) !== null) return;
    const plan = scorePlan(
      problem,
      tolerances.order,
      planBySurplus(problem, tolerances, deadline.share(0.2)),
    );
    if (plan.score.violation === 0) this.bySurplus = plan;
  }

  planOf(results: PartResult[]): ScoredPlan | null {
    const { problem, parts, bySurplus } = this;
    const plans = results.flatMap(({ plan }) => plan ?? []);
    if (plans.length < parts.length) return bySurplus;
    const moves = new Int32Array(problem.trips.count);
    const lists = plans.map((plan, part) => {
      const { trips, groups } = parts[part].selection;
      plan.moves.forEach((move, trip) => (moves[trips[trip]] = move));
      return plan.blocks.map((block) => ({
        group: groups[block.group],
        trips: block.trips.map((trip) => trips[trip]),
        next: block.next,
        maintenanceAfter: trips[block.maintenanceAfter] ?? block.maintenanceAfter,
      }));
    });
    const joined = scorePlan(problem, this.tolerances.order, { blocks: joinBlocks(lists), moves });
    return bySurplus !== null && isBetter(problem, bySurplus.score, joined.score) ? bySurplus : joined;
  }

  solved(plan: ScoredPlan, results: PartResult[]): Solved<BlocksSolution, BlocksFindings> {
    const { problem } = this;
    const total = (valueOf: (result: PartResult) => number): number =>
      results.reduce((sum, result) => sum + valueOf(result), 0);
    const { buses } = plan.score;
    const fleetLowerBound = total(({ bounds }) => bounds.buses);
    // With buses to spare, another plan of this fleet could divide them among the parts differently.
    const deadMetresLowerBound = total(({ bounds }) =>
      deadMetresBound(bounds, bounds.buses + buses - fleetLowerBound),
    );
    const isForFleet = problem.options.objective === "fleet";
    const added = buses - total((result) => result.busesUnmaintained ?? result.plan?.score.buses ?? buses);
    return {
      outcome: "solved",
      solution: solutionOfTimedPlan(problem, plan),
      lowerBound: isForFleet ? fleetLowerBound : total(({ costBound }) => costBound) / problem.costScale,
      optimal: results.every(({ optimal }) => optimal),
      findings: { fleetLowerBound, deadMetresLowerBound },
      notes: added > 0 ? [describeAddedBuses(added, buses, buses === fleetLowerBound)] : [],
    };
  }
}

function describeAddedBuses(added: number, buses: number, isProven: boolean): string {
  const certainty = isProven ? "No fewer can all be maintained." : "No way was found to maintain fewer.";
  return `Maintenance adds ${busesOf(added)}: the trips alone can be run with ${busesOf(buses - added)}. ${certainty}`;
}
