import { countOfBuses, listOf } from "../../../model/wording.js";
import type { BlocksProblem } from "../problem/problem.js";
import { describeLimit } from "./wording.js";

/** A clause if the fleet's size, the depots together or the bus types together cannot supply so many; else null. */
export function describeShortage({ groups, limits }: BlocksProblem, needed: number): string | null {
  const kinds = [
    limits.filter(({ depot, busType }) => depot === null && busType === null),
    limits.filter(({ depot, busType }) => depot !== null && busType === null),
    limits.filter(({ depot, busType }) => depot === null && busType !== null),
  ];
  const tight = kinds.find((kind) => {
    const coversAll = new Set(kind.flatMap((limit) => limit.groups)).size === groups.length;
    return coversAll && kind.reduce((sum, { most }) => sum + most, 0) < needed;
  });
  if (tight === undefined) return null;
  const ceilings = tight.map((limit) => describeLimit({ ...limit, least: 0 }));
  return `the trips need at least ${countOfBuses(needed)}, but ${listOf(ceilings, 8)}`;
}
