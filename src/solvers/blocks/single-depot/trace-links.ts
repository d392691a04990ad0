import { orderBy } from "../../order-by.js";
import { NONE } from "../problem/problem.js";
import type { TimeSpaceNetwork } from "./time-space-network.js";
import type { Timelines } from "./timelines.js";

/** For each trip, the one that its bus runs next in a solved network, or NONE. */
export function traceLinks(network: TimeSpaceNetwork): Int32Array {
  const { flow, arrivals, departures } = network;
  const next = network.problem.trips.next.map((tied) => Math.max(NONE, tied));
  const served = new Uint8Array(next.length);
  // One entry for each bus that goes from line to line. There are no more of them than trips.
  const arrivalEvents = new Int32Array(next.length);
  const departureEvents = new Int32Array(next.length);
  let count = 0;
  for (let arc = network.firstLinkArc; arc < flow.arcCount; arc++) {
    for (let buses = flow.flow(arc); buses > 0; buses--) {
      if (flow.tail(arc) >= network.firstTripNode) {
        next[network.tripAt(flow.tail(arc))] = network.tripAt(flow.head(arc));
        served[network.tripAt(flow.head(arc))] = 1;
      } else {
        arrivalEvents[count] = flow.tail(arc);
        departureEvents[count++] = flow.head(arc) - network.departureNode(0);
      }
    }
  }

  const buses = new Int32Array(count).map((_, bus) => bus);
  const lineStarts = firstEventsOfLines(arrivals);
  const cameFrom = new Int32Array(count);
  let position = 0;
  for (const bus of orderBy(arrivalEvents, buses)) {
    position = Math.max(position, arrivals.firstTrip[lineStarts[arrivalEvents[bus]]]);
    while (next[arrivals.trips[position]] !== NONE) position++;
    cameFrom[bus] = arrivals.trips[position++];
  }
  position = 0;
  for (const bus of orderBy(departureEvents, buses)) {
    position = Math.max(position, departures.firstTrip[departureEvents[bus]]);
    while (served[departures.trips[position]]) position++;
    next[cameFrom[bus]] = departures.trips[position++];
  }
  return next;
}

/** The chains that the links form, in order of their first trips. */
export function chainsOf(next: Int32Array): number[][] {
  const follows = new Uint8Array(next.length);
  for (const after of next) if (after !== NONE) follows[after] = 1;
  const chains: number[][] = [];
  for (let first = 0; first < next.length; first++) {
    if (follows[first]) continue;
    const chain: number[] = [];
    for (let trip = first; trip !== NONE; trip = next[trip]) chain.push(trip);
    chains.push(chain);
  }
  return chains;
}

/** By event, the first event of its line. */
function firstEventsOfLines({ lineCount, eventCount, firstEvent }: Timelines): Int32Array {
  const starts = new Int32Array(eventCount);
  for (let line = 0; line < lineCount; line++)
    starts.fill(firstEvent[line], firstEvent[line], firstEvent[line + 1]);
  return starts;
}
