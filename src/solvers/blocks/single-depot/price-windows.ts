import { NONE } from "../problem/problem.js";
import type { Connection } from "./connections.js";
import type { TimeSpaceNetwork } from "./time-space-network.js";
import { tripsOn } from "./timelines.js";

/**
 * Whether any arriving trip has a direct link of negative reduced cost that does not make it wait too long. With
 * `adding`, each such trip is given its best.
 */
export function priceWindows(network: TimeSpaceNetwork, connection: Connection, adding: boolean): boolean {
  const { flow, arrivals, departures } = network;
  const { potentials } = flow;
  const { departs } = network.problem.trips;
  const { windowFrom, windowUntil, windowCost } = connection;
  const ends = tripsOn(arrivals, connection.arrivalLine);
  const starts = tripsOn(departures, connection.departureLine);
  let improves = false;
  for (let position = 0, opening = 0; position < ends.length; position++) {
    const ready = arrivals.time[arrivals.eventOf[ends[position]]];
    while (opening < starts.length && departs[starts[opening]] < ready + windowFrom) opening++;
    if (opening === starts.length) break;
    const offer = windowCost + potentials[network.endNode(ends[position])];
    // No trip's potential is above that of an earlier event of its line.
    if (offer >= potentials[network.departureNode(departures.eventOf[starts[opening]])]) continue;
    const best = highestStart(network, starts, opening, ready + windowUntil, offer);
    if (best === NONE) continue;
    if (!adding) return true;
    flow.addArc(network.endNode(ends[position]), best, windowCost);
    improves = true;
  }
  return improves;
}

/** Among the trips from a position on that depart by a time, the node of highest potential above `least`. */
function highestStart(
  network: TimeSpaceNetwork,
  starts: Int32Array,
  from: number,
  latest: number,
  least: number,
): number {
  const { departs } = network.problem.trips;
  const { potentials } = network.flow;
  let best = NONE;
  let highest = least;
  for (let position = from; position < starts.length && departs[starts[position]] <= latest; position++) {
    const node = network.startNode(starts[position]);
    if (potentials[node] <= highest) continue;
    best = node;
    highest = potentials[node];
  }
  return best;
}
