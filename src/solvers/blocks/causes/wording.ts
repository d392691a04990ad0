import { SECONDS_PER_MINUTE, toKm } from "../../../model/units.js";
import { countOf, formatNumber, listOf } from "../../../model/wording.js";
import type { BlocksProblem, FleetLimit } from "../problem/problem.js";

export const busesOf = (count: number): string => countOf(count, "bus", "buses");
export const kmOf = (metres: number): string => `${formatNumber(toKm(metres), 3)} km`;
export const minutesOf = (seconds: number): string => `${formatNumber(seconds / SECONDS_PER_MINUTE, 2)} min`;

/** "trip 7", "trips 7 and 9". */
export function nameTrips(problem: BlocksProblem, trips: number[]): string {
  return `${trips.length === 1 ? "trip" : "trips"} ${listOf(trips.map((trip) => problem.trips.source[trip].code))}`;
}

/** A clause, such as "depot D2 holds 20 buses". */
export function describeLimit({ depot, busType, least, most }: FleetLimit): string {
  if (depot === null) {
    return busType === null
      ? `the fleet is set to ${busesOf(least > 0 ? least : most)}`
      : `type ${busType.code} has ${busesOf(most)}`;
  }
  if (busType !== null) return `depot ${depot.code} holds ${busesOf(most)} of type ${busType.code}`;
  return least > 0
    ? `depot ${depot.code} must send out ${busesOf(least)} or more`
    : `depot ${depot.code} holds ${busesOf(most)}`;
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
