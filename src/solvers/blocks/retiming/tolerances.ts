// How far each trip may move, in whole minutes.
import type { BlocksInputs, BlocksOptions } from "../../../model/blocks.js";
import { SECONDS_PER_MINUTE, type Seconds } from "../../../model/units.js";
import type { BlocksProblem } from "../problem/problem.js";

/** By trip: the earliest move, which is 0 or less, and the latest, which is 0 or more. */
export interface Windows {
  earliest: Int32Array;
  latest: Int32Array;
}

/** The move of `after` must exceed that of `before` by at least `need` minutes, which may be negative. */
export interface Precedence {
  before: number;
  after: number;
  need: number;
}

export interface Tolerances extends Windows {
  /** Neighbours on a line that could pass each other, by ascending `after`. */
  order: Precedence[];
}

/** Moves of one trip that all leave its runs in the same traffic. */
export interface TrafficSpan {
  trip: number;
  earliest: number;
  latest: number;
}

export function mayRetime({ trips }: BlocksInputs, { maxRetimeSeconds }: BlocksOptions): boolean {
  const allows = (own: Seconds | null): boolean => (own ?? maxRetimeSeconds) >= SECONDS_PER_MINUTE;
  return trips.some((trip) => allows(trip.maxEarlierSeconds) || allows(trip.maxLaterSeconds));
}

/** The whole minutes that make up for a shortfall; negative where there is time to spare. */
export function minutesFor(shortfall: Seconds): number {
  return Math.ceil(shortfall / SECONDS_PER_MINUTE) | 0;
}

export function tolerancesOf(problem: BlocksProblem): Tolerances {
  const { trips, options, inputs } = problem;
  const locked = new Set(inputs.lockedBlocks.flatMap((block) => block.trips.map(({ trip }) => trip)));
  const windows = { earliest: new Int32Array(trips.count), latest: new Int32Array(trips.count) };
  trips.source.forEach(({ code, maxEarlierSeconds, maxLaterSeconds }, trip) => {
    if (locked.has(code)) return;
    const earlier = Math.min(maxEarlierSeconds ?? options.maxRetimeSeconds, trips.departs[trip]);
    windows.earliest[trip] = minutesFor(-earlier);
    windows.latest[trip] = -minutesFor(-(maxLaterSeconds ?? options.maxRetimeSeconds));
  });
  return { ...windows, order: options.keepTripOrder ? orderOf(problem, windows) : [] };
}

/** Trips that are timetabled together have no order among themselves. */
function orderOf({ trips }: BlocksProblem, { earliest, latest }: Windows): Precedence[] {
  const order: Precedence[] = [];
  const lines = new Map<string, { ahead: number[]; together: number[] }>();
  trips.source.forEach(({ route, direction, from, to }, after) => {
    const key = JSON.stringify([route, direction, from, to]);
    let line = lines.get(key) ?? { ahead: [], together: [] };
    if (trips.departs[line.together[0]] < trips.departs[after]) line = { ahead: line.together, together: [] };
    line.together.push(after);
    lines.set(key, line);
    for (const before of line.ahead) {
      const need = minutesFor(trips.departs[before] - trips.departs[after]);
      if (latest[before] + need > earliest[after]) order.push({ before, after, need });
    }
  });
  return order;
}

/** Cuts each window wherever a move would put the trip's runs in other traffic. */
export function trafficSpansOf({ trips, runs }: BlocksProblem, { earliest, latest }: Windows): TrafficSpan[] {
  const spans: TrafficSpan[] = [];
  const changesAt = (time: Seconds): boolean =>
    runs.trafficFactor(time) !== runs.trafficFactor(time - SECONDS_PER_MINUTE);
  for (let trip = 0; trip < trips.count; trip++) {
    let start = earliest[trip];
    for (let move = start + 1; move <= latest[trip] && runs.trafficPeriods.length > 0; move++) {
      const seconds = move * SECONDS_PER_MINUTE;
      if (!changesAt(trips.departs[trip] + seconds) && !changesAt(trips.arrives[trip] + seconds)) continue;
      spans.push({ trip, earliest: start, latest: move - 1 });
      start = move;
    }
    spans.push({ trip, earliest: start, latest: latest[trip] });
  }
  return spans;
}

/** Narrows each window to the traffic of the timetable's own times, so that every run takes a known time. */
export function withinSameTraffic(problem: BlocksProblem, tolerances: Tolerances): Tolerances {
  const spans = trafficSpansOf(problem, tolerances).filter(
    ({ earliest, latest }) => earliest <= 0 && latest >= 0,
  );
  const bound = (end: "earliest" | "latest"): Int32Array => Int32Array.from(spans, (span) => span[end]);
  return { ...tolerances, earliest: bound("earliest"), latest: bound("latest") };
}

/** How many moves the trips have to choose from, all told. */
export function countChoices({ earliest, latest }: Windows): number {
  return latest.reduce((sum, move, trip) => sum + move - earliest[trip] + 1, 0);
}

export function isWithin({ earliest, latest }: Windows, moves: Int32Array): boolean {
  return moves.every((move, trip) => move >= earliest[trip] && move <= latest[trip]);
}

export function copyWindows({ earliest, latest }: Windows): Windows {
  return { earliest: earliest.slice(), latest: latest.slice() };
}

export function clamp(value: number, least: number, most: number): number {
  return value < least ? least : value > most ? most : value;
}

/**
 * Narrows two windows so that any moves within them keep the precedence. The time that the present moves leave
 * to spare, or lack, is divided between the two trips, with `share` of it for the first.
 */
export function fence(windows: Windows, moves: Int32Array, precedence: Precedence, share: number): void {
  const { earliest, latest } = windows;
  const { before, after, need } = precedence;
  if (latest[before] + need <= earliest[after]) return;
  const spare = moves[after] - moves[before] - need;
  const wanted = clamp(
    moves[before] + Math.round(spare * share),
    earliest[after] - need,
    latest[after] - need,
  );
  latest[before] = clamp(wanted, earliest[before], latest[before]);
  earliest[after] = clamp(latest[before] + need, earliest[after], latest[after]);
}
