import { toMinutes } from "../../../model/units.js";
import { countOf, countOfBuses, formatKm, formatNumber, listOf } from "../../../model/wording.js";
import { blockMetres, blockSpreadSeconds } from "../problem/evaluate.js";
import type { BlocksProblem, FleetLimit } from "../problem/problem.js";

const kmOf = (metres: number): string => formatKm(metres, 3);
export const minutesOf = (seconds: number): string => `${formatNumber(toMinutes(seconds), 2)} min`;

/** "trip 7", "trips 7 and 9". */
export function nameTrips(problem: BlocksProblem, trips: number[]): string {
  return `${trips.length === 1 ? "trip" : "trips"} ${listOf(trips.map((trip) => problem.trips.source[trip].code))}`;
}

/** A clause, such as "depot D2 holds 20 buses". */
export function describeLimit({ depot, busType, least, most }: FleetLimit): string {
  if (depot === null) {
    return busType === null
      ? `the fleet is set to ${countOfBuses(least > 0 ? least : most)}`
      : `type ${busType.code} has ${countOfBuses(most)}`;
  }
  if (busType !== null) return `depot ${depot.code} holds ${countOfBuses(most)} of type ${busType.code}`;
  return least > 0
    ? `depot ${depot.code} must send out ${countOfBuses(least)} or more`
    : `depot ${depot.code} holds ${countOfBuses(most)}`;
}

/** Clauses for the rules that bear on which blocks are possible at all. */
export function describeBlockRules({ options, groups, inputs }: BlocksProblem): string[] {
  const ranged = new Set(groups.flatMap(({ busType }) => (busType?.rangeMetres == null ? [] : [busType])));
  const limited = (name: string, seconds: number | null): string[] =>
    seconds === null ? [] : [`the longest ${name} is ${minutesOf(seconds)}`];
  return [
    ...limited("spread", options.maxSpreadSeconds),
    ...[...ranged].map(({ code, rangeMetres }) => `type ${code} has a range of ${kmOf(rangeMetres ?? 0)}`),
    ...limited("layover", options.maxLayoverSeconds),
    ...limited("deadhead", options.maxDeadheadSeconds),
    ...(options.routeChange === "forbidden" ? ["route changes are forbidden"] : []),
    ...(inputs.lockedBlocks.length > 0
      ? [`${countOf(inputs.lockedBlocks.length, "block is", "blocks are")} locked`]
      : []),
  ];
}

/** Why a block is not allowed, given that its trips suit the group. */
export function faultOfBlock(problem: BlocksProblem, group: number, trips: number[]): string {
  const { depot, busType, rangeMetres } = problem.groups[group];
  const metres = blockMetres(problem, { group, trips });
  const home = depot === null ? "" : ` from depot ${depot.code}`;
  if (metres === Infinity)
    return `a run between it and depot ${depot?.code} is impossible, for want of a deadhead or of time`;
  if (metres > rangeMetres)
    return `it covers ${kmOf(metres)}${home}, and type ${busType?.code} has a range of ${kmOf(rangeMetres)}`;
  const spread = minutesOf(blockSpreadSeconds(problem, { group, trips }));
  return `it lasts ${spread}${home}, and the longest spread is ${minutesOf(problem.maxSpreadSeconds)}`;
}

/** Joins those that are there. */
export function sentences(...parts: (string | null)[]): string {
  return parts.filter((part) => part !== null).join(" ");
}
