import { roundUp } from "../../../model/units.js";
import { orderBy } from "../../order-by.js";
import type { BlocksProblem } from "../problem/problem.js";

/** The fewest buses that spread and range allow, which the flow relaxation does not see. */
export function wholeBlockFleetBound(problem: BlocksProblem): number {
  return Math.max(rangeBound(problem), spreadBound(problem));
}

/** The longest ranges to be had must cover the trips' distance. */
function rangeBound({ trips, groups }: BlocksProblem): number {
  const longest = Math.max(1, ...groups.map((group) => group.rangeMetres));
  return roundUp(trips.metres.reduce((sum, metres) => sum + metres, 0) / longest);
}

/** No bus is on trips at two moments more than a spread apart, so the trips in progress at such moments add up. */
function spreadBound({ trips, maxSpreadSeconds }: BlocksProblem): number {
  if (maxSpreadSeconds === Infinity) return 0;
  const all = trips.departs.map((_, trip) => trip);
  const departures = orderBy(trips.departs, all).map((trip) => trips.departs[trip]);
  const arrivals = trips.arrives.toSorted();
  const best = new Int32Array(trips.count + 1);
  let arrived = 0;
  let longBefore = 0;
  departures.forEach((moment, earlier) => {
    while (arrived < trips.count && arrivals[arrived] <= moment) arrived++;
    while (departures[longBefore] + maxSpreadSeconds < moment) longBefore++;
    best[earlier + 1] = Math.max(best[earlier], best[longBefore] + earlier + 1 - arrived);
  });
  return best[trips.count];
}
