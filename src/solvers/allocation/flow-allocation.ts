import type { Unsolved } from "../../model/plan.js";
import { houseBuses } from "../few-depots/house-buses.js";
import { rowsWithoutDepot } from "../few-depots/housing-problem.js";
import type { Housing } from "../few-depots/housing.js";
import {
  relaxAllocation,
  weighedCost,
  type Allocation,
  type AllocationProblem,
} from "./allocation-problem.js";

export interface Found {
  allocation: Allocation;
  /** On the weighed cost. */
  lowerBound: number;
  /** The flow that gave it, if no side rule had to be enforced. */
  housing?: Housing;
}

export type Search = Found | Unsolved["outcome"];

export const isProven = (problem: AllocationProblem, found: Found): boolean =>
  weighedCost(problem, found.allocation) <= found.lowerBound;

/** The best flow, which knows nothing of side rules or of the limit on moves. Null if there is none. */
export function houseSchedules(problem: AllocationProblem, moveCharge = 0): Housing | null {
  if (problem.depots.some(({ minBuses, capacity }) => minBuses > (capacity ?? Infinity))) return null;
  const relaxed = relaxAllocation(problem, moveCharge);
  if (rowsWithoutDepot(relaxed.costs, problem.depots.length).length > 0) return null;
  const housing = houseBuses(relaxed);
  return housing.feasible ? housing : null;
}

/** The problem with some schedules allowed only at the given depots. */
export function holdSchedules(
  problem: AllocationProblem,
  schedules: number[],
  depotOfSchedule: Int32Array,
): AllocationProblem {
  const depotCount = problem.depots.length;
  const deadMetres = problem.deadMetres.slice();
  for (const schedule of schedules) {
    const held = schedule * depotCount + depotOfSchedule[schedule];
    deadMetres.fill(Infinity, schedule * depotCount, (schedule + 1) * depotCount);
    deadMetres[held] = problem.deadMetres[held];
  }
  return { ...problem, deadMetres };
}
