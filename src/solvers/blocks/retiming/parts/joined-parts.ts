import type { BlocksFindings, BlocksSolution } from "../../../../model/blocks.js";
import type { Solved, Unsolved } from "../../../../model/plan.js";
import { countOfBuses } from "../../../../model/wording.js";
import type { Deadline } from "../../../deadline.js";
import type { BlocksProblem } from "../../problem/problem.js";
import { describePileUp, planBySurplus } from "../../surplus/surplus-plan.js";
import { deadMetresBound } from "../bounds/plan-bounds.js";
import { isBetter, scorePlan, type ScoredPlan } from "../score.js";
import { joinBlocks, solutionOfTimedPlan } from "../timed-plan.js";
import type { Tolerances } from "../tolerances.js";
import type { PartResult } from "./part-solver.js";
import type { Part } from "./split-parts.js";

/** Puts the parts' results together. */
export class JoinedParts {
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

  /** A part that is proven to have no plan outranks one for which none was found. */
  outcome(results: PartResult[]): Solved<BlocksSolution, BlocksFindings> | Unsolved {
    const plan = this.planOf(results);
    if (plan !== null) return this.solved(plan, results);
    const refusals = results.flatMap(({ refusal }) => refusal ?? []);
    const { isProven, reason } = refusals.find((refusal) => refusal.isProven) ?? refusals[0];
    return { outcome: isProven ? "infeasible" : "not-found", reason };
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
  return `Maintenance adds ${countOfBuses(added)}: the trips alone can be run with ${countOfBuses(buses - added)}. ${certainty}`;
}
