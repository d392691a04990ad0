import type { Deadline } from "../deadline.js";
import {
  keepsSideRules,
  measureAllocation,
  weighedCost,
  type AllocationProblem,
} from "./allocation-problem.js";
import { enforceRules } from "./enforce-rules.js";
import { houseSchedules, type Found, type Search } from "./flow-allocation.js";
import { chargeForMoves } from "./move-charge.js";

/** Least dead km, then fewest moves. It is a flow, unless that flow breaks a side rule or the limit on moves. */
export async function leastTotal(
  problem: AllocationProblem,
  deadline: Deadline,
  improved: (found: Found) => void = () => {},
): Promise<Search> {
  const housing = houseSchedules(problem);
  if (housing === null) return "infeasible";
  const allocation = measureAllocation(problem, housing.depotOfBus());
  if (keepsSideRules(problem, allocation)) {
    return { allocation, lowerBound: weighedCost(problem, allocation), housing };
  }
  const relaxation = chargeForMoves(problem, housing, deadline);
  return relaxation === null ? "infeasible" : enforceRules(problem, relaxation, deadline, improved);
}
