import type { HeuristicMethod } from "../../../model/allocation.js";
import { relaxAllocation, type AllocationProblem } from "../allocation-problem.js";
import { ratioOpportunity, totalOpportunity } from "./matrices.js";
import { placeByRank } from "./ranking.js";
import { Tableau } from "./tableau.js";
import { placeByVogel } from "./vogel.js";

type Rescale = (deadMetres: Float64Array, depotCount: number) => Float64Array;

const HEURISTICS: Record<HeuristicMethod, [(tableau: Tableau) => void, Rescale]> = {
  "ra-dk": [placeByRank, (deadMetres) => deadMetres],
  "ra-todk": [placeByRank, totalOpportunity],
  "ra-rodk": [placeByRank, ratioOpportunity],
  "vam-todk": [placeByVogel, totalOpportunity],
  "vam-rodk": [placeByVogel, ratioOpportunity],
};

/**
 * One of the five heuristics of Mathirajan and others. It keeps capacities and barred depots, and knows nothing of
 * minimums, side rules or moves. A schedule for which it leaves no room gets NO_DEPOT.
 */
export function runHeuristic(problem: AllocationProblem, method: HeuristicMethod): Int32Array {
  const [place, rescale] = HEURISTICS[method];
  const allowed = problem.deadMetres.map((metres) => (metres > problem.maxDeadRunMetres ? Infinity : metres));
  const tableau = new Tableau(relaxAllocation(problem), rescale(allowed, problem.depots.length));
  placeForced(tableau);
  place(tableau);
  return tableau.depotOfSchedule;
}

/** A schedule with one possible depot goes first, lest another take its place. */
function placeForced(tableau: Tableau): void {
  const depots = [...Array(tableau.depotCount).keys()];
  for (const schedule of tableau.unplaced()) {
    const allowed = depots.filter((depot) => tableau.value(schedule, depot) < Infinity);
    if (allowed.length === 1 && tableau.isOpen(schedule, allowed[0])) tableau.place(schedule, allowed[0]);
  }
}
