import { NONE } from "../problem/problem.js";
import { Connector, noConnection, type Connection } from "./connections.js";
import { addFirstLinks } from "./first-links.js";
import { PotentialSteps } from "./potential-steps.js";
import { priceWindows } from "./price-windows.js";
import type { TimeSpaceNetwork } from "./time-space-network.js";
import { firstEventFrom } from "./timelines.js";

/** For each arrival line: its cheapest connections start on the short list, and the very cheapest with all arcs. */
const LISTED_AT_FIRST = 16;
const COMPLETE_AT_FIRST = 6;
const COMPLETE_WITHIN_METRES = 1000;
/** For each arrival line: below so many new arcs all connections are priced, and so many more are listed. */
const FEW_ARCS = 2;
const LISTED_PER_ROUND = 8;
const MOST_ARCS_PER_STEP = 16;
/** Nearly every two lines can be joined by way of the depot at about the same gain, so fewer of those are added. */
const MOST_DEPOT_ARCS_PER_STEP = 4;

/**
 * Finds the link arcs that would improve a flow, without listing the millions that would not. It keeps a short list
 * of connections that are cheap or have helped before, and looks at all the others only when those yield little.
 */
export class LinkPricer {
  private readonly connector: Connector;
  /** By arrival line. */
  private readonly shortLists: Connection[][] = [];
  private readonly arrivalSteps: PotentialSteps;
  private readonly departureSteps: PotentialSteps;
  /** By departure line: the last arrival line that was found to have it listed. */
  private readonly listedBy: Int32Array;
  /** Each search of all connections that finds nothing doubles the wait for the next. */
  private vainSearches = 0;
  private roundsToSkip = 0;

  constructor(private readonly network: TimeSpaceNetwork) {
    const { problem, arrivals, departures } = network;
    this.connector = new Connector(problem);
    this.arrivalSteps = new PotentialSteps(arrivals, 0);
    this.departureSteps = new PotentialSteps(departures, network.departureNode(0));
    this.listedBy = new Int32Array(departures.lineCount).fill(NONE);
    const margin = COMPLETE_WITHIN_METRES * Math.max(...problem.groups.map((group) => group.costPerMetre));
    const complete: Connection[] = [];
    for (let line = 0; line < arrivals.lineCount; line++) {
      const cheapest = this.cheapestUnlisted(line, LISTED_AT_FIRST, false);
      this.shortLists.push(cheapest);
      complete.push(
        ...cheapest
          .slice(0, COMPLETE_AT_FIRST)
          .filter((each) => leastCost(each) <= leastCost(cheapest[0]) + margin),
      );
    }
    addFirstLinks(network, complete);
  }

  /** Adds arcs of negative reduced cost. False proves that there is none. */
  addImprovingLinks(): boolean {
    const { flow, arrivals, departures } = this.network;
    const known = flow.arcCount;
    this.arrivalSteps.read(flow.potentials);
    this.departureSteps.read(flow.potentials);
    for (const shortList of this.shortLists) this.addFrom(shortList);
    const added = flow.arcCount - known;
    if (
      added > FEW_ARCS * Math.min(arrivals.lineCount, departures.lineCount) ||
      (added > 0 && this.roundsToSkip-- > 0)
    )
      return true;
    this.extendShortLists();
    this.vainSearches = flow.arcCount > known + added ? 0 : this.vainSearches + 1;
    this.roundsToSkip = 2 ** this.vainSearches - 1;
    return flow.arcCount > known;
  }

  private extendShortLists(): void {
    this.shortLists.forEach((shortList, line) => {
      for (const { departureLine } of shortList) this.listedBy[departureLine] = line;
      const helpful = this.cheapestUnlisted(line, LISTED_PER_ROUND, true);
      this.addFrom(helpful);
      shortList.push(...helpful);
    });
  }

  private addFrom(connections: Connection[]): void {
    for (const connection of connections) this.price(connection, true);
  }

  /** Up to `count` of an arrival line's connections, cheapest first. */
  private cheapestUnlisted(line: number, count: number, mustImprove: boolean): Connection[] {
    const { arrivals, departures } = this.network;
    const earliest = arrivals.time[arrivals.firstEvent[line]];
    const cheapest: Connection[] = [];
    const connection = noConnection();
    connection.arrivalLine = line;
    let limit = Infinity;
    for (let other = 0; other < departures.lineCount; other++) {
      if (this.listedBy[other] === line || departures.time[departures.firstEvent[other + 1] - 1] < earliest)
        continue;
      if (!this.connector.connect(arrivals.sample[line], departures.sample[other], connection)) continue;
      connection.departureLine = other;
      const cost = leastCost(connection);
      if (cost >= limit || (mustImprove && !this.price(connection, false))) continue;
      let rank = Math.min(cheapest.length, count - 1);
      for (; rank > 0 && leastCost(cheapest[rank - 1]) > cost; rank--) cheapest[rank] = cheapest[rank - 1];
      cheapest[rank] = { ...connection };
      if (cheapest.length === count) limit = leastCost(cheapest[count - 1]);
    }
    return cheapest;
  }

  /** Whether a connection has arcs of negative reduced cost. With `adding`, it adds some of them. */
  private price(connection: Connection, adding: boolean): boolean {
    const isOpenBetter = connection.openCost < Infinity && this.priceOpen(connection, adding);
    return (
      (connection.windowCost < Infinity && priceWindows(this.network, connection, adding)) || isOpenBetter
    );
  }

  /** Within a step, the earliest arrival reaches most, and its first departure has the highest potential. */
  private priceOpen(connection: Connection, adding: boolean): boolean {
    const { arrivalSteps, departureSteps } = this;
    const { arrivalLine, departureLine, openFrom, openCost } = connection;
    const end = departureSteps.first[departureLine + 1];
    let reached = departureSteps.first[departureLine];
    let improves = false;
    for (let step = arrivalSteps.first[arrivalLine]; step < arrivalSteps.first[arrivalLine + 1]; step++) {
      const earliest = arrivalSteps.from[step] + openFrom;
      while (reached < end && departureSteps.until[reached] < earliest) reached++;
      if (reached === end) break;
      if (openCost + arrivalSteps.potential[step] >= departureSteps.potential[reached]) continue;
      if (!adding) return true;
      this.addOpenLinks(connection, step);
      improves = true;
    }
    return improves;
  }

  /** An earlier arrival can wait for a later one, so only the latest that reaches a departure needs an arc. */
  private addOpenLinks({ arrivalLine, departureLine, openFrom, openCost }: Connection, step: number): void {
    const { flow, arrivals, departures } = this.network;
    const offer = openCost + this.arrivalSteps.potential[step];
    let ready = this.arrivalSteps.from[step];
    const most =
      this.network.problem.maxLayoverSeconds < Infinity ? MOST_DEPOT_ARCS_PER_STEP : MOST_ARCS_PER_STEP;
    for (let left = most; left > 0 && ready <= this.arrivalSteps.until[step]; left--) {
      const departure = firstEventFrom(departures, departureLine, ready + openFrom);
      const node = this.network.departureNode(departure);
      if (departure === departures.firstEvent[departureLine + 1] || flow.potentials[node] <= offer) return;
      const later = firstEventFrom(arrivals, arrivalLine, departures.time[departure] - openFrom + 1);
      flow.addArc(later - 1, node, openCost);
      if (later === arrivals.firstEvent[arrivalLine + 1]) return;
      ready = arrivals.time[later];
    }
  }
}

function leastCost({ openCost, windowCost }: Connection): number {
  return Math.min(openCost, windowCost);
}
