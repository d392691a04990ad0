import type { AllocationFindings } from "../../model/allocation.js";
import type { Deadline } from "../deadline.js";
import {
  metreWeight,
  schedulesInRules,
  type Allocation,
  type AllocationProblem,
} from "./allocation-problem.js";
import { holdSchedules, houseSchedules, isProven, type Found } from "./flow-allocation.js";
import { leastTotal } from "./least-total.js";

/** Schedules × depots × depots, up to which a problem with side rules is solved again for each depot. */
const MOST_WORK_TO_SOLVE_AGAIN = 20_000;

type PlaceValues = Pick<AllocationFindings, "placeValues" | "placeValuesExact">;

/** What one more place at each depot would save. */
export async function valuePlaces(
  problem: AllocationProblem,
  found: Found,
  deadline: Deadline,
): Promise<PlaceValues> {
  const { depots, sideRules, maxMoves, deadMetres } = problem;
  const isFlow = sideRules.length === 0 && maxMoves === Infinity;
  const isSmall = deadMetres.length * depots.length <= MOST_WORK_TO_SOLVE_AGAIN;
  const solvedAgain =
    !isFlow && isSmall && isProven(problem, found)
      ? await solveAgain(problem, found.allocation, deadline)
      : null;
  const values = solvedAgain ?? valuesOfFlow(problem, isFlow ? found : { allocation: found.allocation });
  return {
    placeValues: depots.map(({ code }, depot) => ({ depot: code, metres: values[depot] })),
    placeValuesExact: isFlow || solvedAgain !== null,
  };
}

/** Holds still whatever a rule or the limit on moves could object to, so that the saving can surely be had. */
function valuesOfFlow(problem: AllocationProblem, found: Pick<Found, "allocation" | "housing">): number[] {
  const { depotOfSchedule } = found.allocation;
  const heldByLimit = (): number[] =>
    problem.maxMoves === Infinity
      ? []
      : [...depotOfSchedule.keys()].filter((at) => problem.today[at] === depotOfSchedule[at]);
  const housing =
    found.housing ??
    houseSchedules(
      holdSchedules(problem, [...schedulesInRules(problem), ...heldByLimit()], depotOfSchedule),
    )!;
  return housing.placeValues().map((value) => Math.round(value / metreWeight(problem)));
}

async function solveAgain(
  problem: AllocationProblem,
  optimum: Allocation,
  deadline: Deadline,
): Promise<number[] | null> {
  const values: number[] = [];
  for (const [index, depot] of problem.depots.entries()) {
    const depots = problem.depots.with(index, { ...depot, capacity: (depot.capacity ?? Infinity) + 1 });
    const search = await leastTotal({ ...problem, depots }, deadline);
    if (typeof search === "string" || !isProven(problem, search)) return null;
    values.push(optimum.deadMetres - search.allocation.deadMetres);
  }
  return values;
}
