import type { BlocksProblem, Found } from "../problem/problem.js";
import { breakTies } from "./break-ties.js";
import { Relaxation, fewestBuses } from "./relaxation.js";
import { chainsOf } from "./trace-links.js";

/**
 * The best plan for a problem with one group, as a min-cost flow on the time-space network. It keeps every rule
 * but spread and range. Null proves that there is no plan.
 */
export function solveSingleDepot(problem: BlocksProblem): Found | null {
  const relaxed = new Relaxation(problem).solve();
  if (relaxed === null) return null;
  breakTies(problem, relaxed.next, new Int32Array(problem.trips.count));
  return {
    blocks: chainsOf(relaxed.next).map((trips) => ({ group: 0, trips })),
    fleetBound: fewestBuses(problem, relaxed),
    costBound: relaxed.cost,
  };
}
