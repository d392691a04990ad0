import { NONE } from "../problem/problem.js";
import type { Connection } from "./connections.js";
import type { TimeSpaceNetwork } from "./time-space-network.js";
import { tripsOn } from "./timelines.js";

/** A connection's arcs in order of time, with the events at their ends. */
interface Links {
  arcs: number[];
  arrivals: number[];
  departures: number[];
}

/**
 * Adds every arc of these connections. Two lines that are first joined to each other here, usually those of one
 * terminus, start from the best flow that they have alone, which spares the simplex most of its pivots.
 */
export function addFirstLinks(network: TimeSpaceNetwork, connections: Connection[]): void {
  if (network.problem.maxLayoverSeconds < Infinity) return addFirstWindowLinks(network, connections);
  const joinedArrivals = new Uint8Array(network.arrivals.lineCount);
  const joinedDepartures = new Uint8Array(network.departures.lineCount);
  const open = connections.filter((connection) => connection.openCost < Infinity);
  for (const connection of open.sort((first, second) => first.openCost - second.openCost)) {
    const { arrivalLine, departureLine } = connection;
    const links = addLinks(network, connection);
    if (joinedArrivals[arrivalLine] || joinedDepartures[departureLine] || links.arcs.length === 0) continue;
    joinedArrivals[arrivalLine] = joinedDepartures[departureLine] = 1;
    startOnLinks(network, connection, links);
  }
}

/** An earlier arrival can wait for a later one, so only the latest that reaches a departure needs an arc. */
function addLinks(network: TimeSpaceNetwork, connection: Connection): Links {
  const { flow, arrivals, departures } = network;
  const { arrivalLine, departureLine, openFrom, openCost } = connection;
  const links: Links = { arcs: [], arrivals: [], departures: [] };
  const arrivalsEnd = arrivals.firstEvent[arrivalLine + 1];
  const departuresEnd = departures.firstEvent[departureLine + 1];
  let unreached = arrivals.firstEvent[arrivalLine];
  for (let event = departures.firstEvent[departureLine]; event < departuresEnd; event++) {
    const known = unreached;
    while (unreached < arrivalsEnd && arrivals.time[unreached] + openFrom <= departures.time[event])
      unreached++;
    if (unreached === known) continue;
    links.arcs.push(flow.addArc(unreached - 1, network.departureNode(event), openCost));
    links.arrivals.push(unreached - 1);
    links.departures.push(event);
  }
  return links;
}

/**
 * As many buses come from the depot as the lines lack at their worst, and take the first departures. Each later
 * departure is served by its link. Arrivals up to that worst moment hang from the morning, and the rest from the evening.
 */
function startOnLinks(network: TimeSpaceNetwork, connection: Connection, links: Links): void {
  const { flow, arrivals, departures } = network;
  const arrivedBefore = arrivals.firstTrip[arrivals.firstEvent[connection.arrivalLine]];
  const departedBefore = departures.firstTrip[departures.firstEvent[connection.departureLine]];
  const departed = (link: number): number =>
    departures.firstTrip[links.departures[link] ?? departures.firstEvent[connection.departureLine + 1]] -
    departedBefore;
  let lacking = departed(0);
  let worst = NONE;
  for (let link = 0; link < links.arcs.length; link++) {
    const deficit = departed(link + 1) - (arrivals.firstTrip[links.arrivals[link] + 1] - arrivedBefore);
    if (deficit <= lacking) continue;
    lacking = deficit;
    worst = link;
  }
  let lastFromDepot = NONE;
  links.arcs.forEach((arc, link) => {
    if (departed(link) < lacking) lastFromDepot = link;
    else flow.startWith(network.departureNode(links.departures[link]), arc);
  });
  if (lastFromDepot === NONE) return;
  flow.startWith(links.arrivals[lastFromDepot], links.arcs[lastFromDepot]);
  for (let node = links.arrivals[lastFromDepot]; node < links.arrivals[worst]; node++) {
    flow.startWith(node + 1, network.waitingArc(node));
  }
}

/** Where layovers have a limit, links join single trips. They start paired first in, first out, cheapest runs first. */
function addFirstWindowLinks(network: TimeSpaceNetwork, connections: Connection[]): void {
  const { flow, arrivals, departures } = network;
  const { count, departs, arrives, layover } = network.problem.trips;
  const hasNext = new Uint8Array(count);
  const hasPrevious = new Uint8Array(count);
  const direct = connections.filter((connection) => connection.windowCost < Infinity);
  for (const connection of direct.sort((first, second) => first.windowCost - second.windowCost)) {
    const { windowFrom, windowUntil, windowCost } = connection;
    const starts = tripsOn(departures, connection.departureLine);
    let position = 0;
    for (const before of tripsOn(arrivals, connection.arrivalLine)) {
      if (hasNext[before]) continue;
      const ready = arrives[before] + layover[before];
      while (
        position < starts.length &&
        (hasPrevious[starts[position]] || departs[starts[position]] < ready + windowFrom)
      )
        position++;
      if (position === starts.length) break;
      const after = starts[position];
      if (departs[after] > ready + windowUntil) continue;
      flow.startWith(
        network.startNode(after),
        flow.addArc(network.endNode(before), network.startNode(after), windowCost),
      );
      hasNext[before] = hasPrevious[after] = 1;
    }
  }
}
