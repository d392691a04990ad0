import { UserError } from "../../../model/user-error.js";
import type { Deadline } from "../../deadline.js";
import { nameTrips } from "../causes/wording.js";
import { independentParts } from "../problem/independent-parts.js";
import { NoPlan } from "../problem/no-plan.js";
import type { BlocksProblem } from "../problem/problem.js";
import { costBound, deadMetresBound, flowBoundsOf, type FlowBounds } from "../retiming/bounds/plan-bounds.js";
import { explainNoFlow, refuseEvident } from "../retiming/refusals.js";
import { scorePlan } from "../retiming/score.js";
import { solutionOfTimedPlan } from "../retiming/timed-plan.js";
import { tolerancesOf } from "../retiming/tolerances.js";
import type { BlocksResult } from "../solve-fixed-times.js";
import { poolsOf } from "./surplus-function.js";
import { describePileUp, planBySurplus } from "./surplus-plan.js";

/** Method `surplus`, with the bounds that hold for any method. */
export function solveBySurplus(problem: BlocksProblem, deadline: Deadline): BlocksResult {
  const { options } = problem;
  const tolerances = tolerancesOf(problem);
  refuseEvident(problem, tolerances);
  const maintains = options.maintenanceSeconds !== null;
  if (maintains && options.overnight === "terminus") requireDepotsAtTermini(problem);
  const pileUp = describePileUp(problem);
  if (pileUp !== null) {
    const reason = `${pileUp}. Method surplus runs no deadheads to bring them back. Use method auto, or add return trips.`;
    return { outcome: "not-found", reason };
  }
  const { maintenanceUpperLimit, ...plan } = planBySurplus(problem, tolerances, deadline.share(0.7));
  const { score } = scorePlan(problem, tolerances.order, plan);
  const parts = independentParts(problem).map(({ problem: part }) => ({
    part,
    bounds: boundsOf(part, deadline),
  }));
  const total = (valueOf: (each: (typeof parts)[number]) => number): number =>
    parts.reduce((sum, each) => sum + valueOf(each), 0);
  const fleetLowerBound = total(({ bounds }) => bounds.buses);
  const deadMetresLowerBound = total(({ bounds }) =>
    deadMetresBound(bounds, bounds.buses + score.buses - fleetLowerBound),
  );
  const isForFleet = options.objective === "fleet";
  const leastCost = isForFleet
    ? deadMetresLowerBound
    : total(({ part, bounds }) => costBound(part, bounds.buses, bounds.deadMetres));
  const isFlawless = score.violation + score.unmaintained + score.movedTrips === 0 && score.cost <= leastCost;
  return {
    outcome: "solved",
    solution: solutionOfTimedPlan(problem, plan),
    lowerBound: isForFleet ? fleetLowerBound : leastCost / problem.costScale,
    optimal: isFlawless && (!isForFleet || score.buses === fleetLowerBound),
    findings: { fleetLowerBound, deadMetresLowerBound, ...(maintains ? { maintenanceUpperLimit } : {}) },
    notes:
      score.violation > 0
        ? ["Method surplus adds no bus and no deadhead to keep a rule. Method auto does."]
        : [],
  };
}

function boundsOf(part: BlocksProblem, deadline: Deadline): FlowBounds {
  const bounds = flowBoundsOf(part, tolerancesOf(part), deadline);
  if (bounds === null) throw new NoPlan(explainNoFlow(part));
  return bounds;
}

function requireDepotsAtTermini(problem: BlocksProblem): void {
  for (const { group, hasOneDepot, trips } of poolsOf(problem)) {
    const { depot } = problem.groups[group];
    if (hasOneDepot && depot?.terminus !== null) continue;
    const fault = hasOneDepot
      ? `depot ${depot?.code} lies at no terminus. Name its terminus`
      : `several depots could run ${nameTrips(problem, trips)}. Tie each trip to a depot`;
    const message = `Method surplus maintains a bus at its depot's terminus, but ${fault}, or use method auto.`;
    throw new UserError("INVALID", message, { field: "method" });
  }
}
