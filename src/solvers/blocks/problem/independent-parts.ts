import type { BlocksProblem } from "./problem.js";
import { subProblemOf, type SubProblem } from "./sub-problem.js";

/**
 * Splits a problem where no trip and no limit is shared, as between buses and trolleybuses or between depots that
 * each have their own trips. The smallest part comes first. Groups that can run no trip are left out, and so
 * are limits that `mostBuses` could not reach.
 */
export function independentParts(problem: BlocksProblem, mostBuses = problem.trips.count): SubProblem[] {
  const { trips, groupSets } = problem;
  const membersOf = groupSets.map((set) => [...set.keys()].filter((group) => set[group] === 1));
  const usable = new Set(membersOf.flat());
  const limits = problem.limits.filter(({ least, most }) => least > 0 || most < mostBuses);
  let partOf = [...problem.groups.keys()];
  for (const members of [
    ...membersOf,
    ...limits.map(({ groups }) => groups.filter((group) => usable.has(group))),
  ]) {
    const joined = new Set(members.map((group) => partOf[group]));
    partOf = partOf.map((part) => (joined.has(part) ? members[0] : part));
  }
  const tripsOf = new Map<number, number[]>();
  for (let trip = 0; trip < trips.count; trip++) {
    const part = partOf[membersOf[trips.groupSet[trip]][0]];
    if (!tripsOf.has(part)) tripsOf.set(part, []);
    tripsOf.get(part)?.push(trip);
  }
  const groupsOf = (part: number): number[] =>
    [...partOf.keys()].filter((group) => partOf[group] === part && usable.has(group));
  return [...tripsOf]
    .map(([part, partTrips]) => subProblemOf({ ...problem, limits }, partTrips, groupsOf(part)))
    .sort(
      (first, second) =>
        first.trips.length * first.groups.length - second.trips.length * second.groups.length,
    );
}
