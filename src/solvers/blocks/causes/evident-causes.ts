// Reasons for having no plan that can be seen without a search.
import { countOf, countOfBuses, listOf } from "../../../model/wording.js";
import type { BlocksProblem } from "../problem/problem.js";
import { brokenLock, brokenTie, unsuitedChain } from "./tie-causes.js";
import { describeLimit, nameTrips } from "./wording.js";

export function evidentCause(problem: BlocksProblem): string | null {
  return (
    tripsWithoutBuses(problem) ??
    contradictoryLimits(problem) ??
    brokenTie(problem) ??
    unsuitedChain(problem) ??
    brokenLock(problem)
  );
}

export function tripsWithoutBuses(problem: BlocksProblem): string | null {
  const { trips, groupSets, groups } = problem;
  if (groups.length === 0 && trips.count > 0) {
    return "No depot has a place for any bus that is available. Raise a depot's capacity or a bus type's count.";
  }
  const emptySet = groupSets.findIndex((set) => !set.includes(1));
  if (emptySet < 0) return null;
  const stranded = [...trips.groupSet.keys()].filter((trip) => trips.groupSet[trip] === emptySet);
  const { code, depot, busTypes } = trips.source[stranded[0]];
  const lock = problem.inputs.lockedBlocks.find((block) => block.trips.some(({ trip }) => trip === code));
  const demands = [
    ...(busTypes.length > 0 ? [`needs a bus of type ${busTypes.join(" or ")}`] : []),
    ...(depot === null ? [] : [`is tied to depot ${depot}`]),
    ...(lock === undefined
      ? []
      : [`is in locked block ${lock.code} (${[lock.depot, lock.busType].filter(Boolean).join(", ")})`]),
  ];
  return (
    `No bus may run ${nameTrips(problem, stranded)}: trip ${code} ${listOf(demands)}, and no such bus is available ` +
    "at a depot with a place for it. Change the trip, or a depot's bus types or capacity."
  );
}

export function contradictoryLimits(problem: BlocksProblem): string | null {
  const { limits, groupSets, trips, options } = problem;
  const remedy = "Lower a depot's least buses.";
  if (options.fleet !== null && options.fleet > trips.count) {
    return `The fleet is set to ${countOfBuses(options.fleet)}, but ${countOf(trips.count, "trip")} cannot give each bus one. Lower the fleet.`;
  }
  const minimums = limits.filter(({ depot, least }) => depot !== null && least > 0);
  for (const limit of minimums) {
    if (limit.least > limit.most)
      return `No plan fits: ${describeLimit(limit)}, but it holds ${countOfBuses(limit.most)}. ${remedy}`;
    const isUsable = groupSets.some((set) => limit.groups.some((group) => set[group] === 1));
    if (!isUsable) return `No plan fits: ${describeLimit(limit)}, but its buses may run no trip. ${remedy}`;
  }
  if (minimums.reduce((sum, { least }) => sum + least, 0) <= (options.fleet ?? trips.count)) return null;
  const ceiling =
    options.fleet === null
      ? `the timetable has ${countOf(trips.count, "trip")}`
      : `the fleet is set to ${countOfBuses(options.fleet)}`;
  return `No plan fits: ${listOf(minimums.map(describeLimit))}, but ${ceiling}. ${remedy}`;
}
