// The limit on moves, relaxed in Lagrange's way: the flow pays for each move until it makes few enough.
import type { Deadline } from "../deadline.js";
import type { Housing } from "../few-depots/housing.js";
import {
  measureAllocation,
  weighedCost,
  type Allocation,
  type AllocationProblem,
} from "./allocation-problem.js";
import { houseSchedules } from "./flow-allocation.js";

export interface Relaxation {
  housing: Housing;
  moveCharge: number;
  /** Every allocation costs at least this plus its schedules' reduced costs in `housing`. */
  lowerBound: number;
  /** The cheapest flow seen that keeps the limit on moves. */
  withinLimit: Allocation;
}

/** The fewest moves that capacities and barred depots force. */
export function fewestMoves(problem: AllocationProblem): Allocation | null {
  const deadMetres = problem.deadMetres.map((metres) =>
    metres === Infinity || metres > problem.maxDeadRunMetres ? Infinity : 0,
  );
  const housing = houseSchedules({ ...problem, deadMetres });
  return housing === null ? null : measureAllocation(problem, housing.depotOfBus());
}

/** Null if no flow keeps the limit. Each charge tried is the one at which the two flows around the limit tie. */
export function chargeForMoves(
  problem: AllocationProblem,
  free: Housing,
  deadline: Deadline,
): Relaxation | null {
  const valueAt = (allocation: Allocation, charge: number): number =>
    weighedCost(problem, allocation) + charge * (allocation.moves - problem.maxMoves);
  let over = measureAllocation(problem, free.depotOfBus());
  let best = { housing: free, moveCharge: 0, lowerBound: weighedCost(problem, over) };
  if (over.moves <= problem.maxMoves) return { ...best, withinLimit: over };
  let within = fewestMoves(problem);
  if (within === null || within.moves > problem.maxMoves) return null;
  while (!deadline.passed) {
    const saving = weighedCost(problem, within) - weighedCost(problem, over);
    const moveCharge = Math.max(0, Math.round(saving / (over.moves - within.moves)));
    const housing = houseSchedules(problem, moveCharge)!;
    const allocation = measureAllocation(problem, housing.depotOfBus());
    const lowerBound = valueAt(allocation, moveCharge);
    if (lowerBound >= best.lowerBound) best = { housing, moveCharge, lowerBound };
    if (lowerBound >= Math.min(valueAt(over, moveCharge), valueAt(within, moveCharge))) break;
    if (allocation.moves > problem.maxMoves) over = allocation;
    else within = allocation;
  }
  return { ...best, withinLimit: within };
}
