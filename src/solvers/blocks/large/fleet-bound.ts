import type { Metres, Seconds } from "../../../model/units.js";
import type { BlocksProblem } from "../problem/problem.js";

/** The fewest buses that spread and range allow, from the trips alone. */
export function wholeBlockFleetBound(problem: BlocksProblem): number {
  return Math.max(busesToCover(problem, 0), busiestMoments(problem).buses);
}

/** How many buses, those of longest range first, have the range for the trips and so much dead running. */
export function busesToCover({ trips, groups, limits }: BlocksProblem, deadMetres: Metres): number {
  let metres = trips.metres.reduce((sum, length) => sum + length, deadMetres);
  let buses = 0;
  const ranges = [...new Set(groups.map((group) => group.rangeMetres))].sort(
    (first, second) => second - first,
  );
  for (const range of ranges) {
    const members = [...groups.keys()].filter((group) => groups[group].rangeMetres === range);
    const covering = limits.filter((limit) => members.every((group) => limit.groups.includes(group)));
    const needed = Math.ceil(metres / Math.max(1, range));
    const most = Math.min(...covering.map((limit) => limit.most));
    if (needed <= most || range === ranges.at(-1)) return buses + needed;
    buses += most;
    metres -= most * range;
  }
  return buses;
}

/**
 * No bus is on trips at two moments more than a spread apart, so the trips in progress at such moments add up.
 * These are the moments with the largest sum, in order.
 */
export function busiestMoments({ trips, maxSpreadSeconds }: BlocksProblem): {
  moments: Seconds[];
  buses: number;
} {
  if (maxSpreadSeconds === Infinity) return { moments: [], buses: 0 };
  const departures = trips.departs.toSorted();
  const arrivals = trips.arrives.toSorted();
  // By number of departures: the largest sum among them, and how many departures lie a spread before the last.
  const best = new Int32Array(trips.count + 1);
  const longBefore = new Int32Array(trips.count + 1);
  for (let departed = 1, arrived = 0; departed <= trips.count; departed++) {
    const moment = departures[departed - 1];
    while (arrived < trips.count && arrivals[arrived] <= moment) arrived++;
    longBefore[departed] = longBefore[departed - 1];
    while (departures[longBefore[departed]] + maxSpreadSeconds < moment) longBefore[departed]++;
    best[departed] = Math.max(best[departed - 1], best[longBefore[departed]] + departed - arrived);
  }
  const moments: Seconds[] = [];
  for (let departed = trips.count; departed > 0;) {
    const isChosen = best[departed] > best[departed - 1];
    if (isChosen) moments.unshift(departures[departed - 1]);
    departed = isChosen ? longBefore[departed] : departed - 1;
  }
  return { moments, buses: best[trips.count] };
}
