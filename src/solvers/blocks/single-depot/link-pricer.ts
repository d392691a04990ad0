import { Connector, noConnection, type Connection } from "./connections.js";
import type { TimeSpaceNetwork } from "./time-space-network.js";
import { firstEventFrom, type Timelines } from "./timelines.js";

const X = (name: string, value: number): number => Number(process.env[name] ?? value);
const NEAREST = X("NEAREST", 8);
const SEEDED = X("SEEDED", 2);
const PER_LINE = X("PER_LINE", 8);

/** Waiting is free, so potentials only fall along a line, and they do so in few steps. */
class Steps {
  readonly first: Int32Array;
  readonly from: Int32Array;
  readonly until: Int32Array;
  readonly potential: Float64Array;

  constructor(
    private readonly lines: Timelines,
    private readonly firstNode: number,
  ) {
    this.first = new Int32Array(lines.lineCount + 1);
    this.from = new Int32Array(lines.eventCount);
    this.until = new Int32Array(lines.eventCount);
    this.potential = new Float64Array(lines.eventCount);
  }

  read(potentials: Readonly<Float64Array>): void {
    const { lineCount, firstEvent, time } = this.lines;
    let count = 0;
    for (let line = 0; line < lineCount; line++) {
      for (let event = firstEvent[line]; event < firstEvent[line + 1]; event++) {
        const potential = potentials[this.firstNode + event];
        if (event === firstEvent[line] || potential !== this.potential[count - 1]) {
          this.from[count] = time[event];
          this.potential[count++] = potential;
        }
        this.until[count - 1] = time[event];
      }
      this.first[line + 1] = count;
    }
  }
}

/**
 * Finds the link arcs that would improve a flow, without listing the millions that would not. It keeps a short list
 * of connections that are cheap or have helped before, and looks at all the others only when those yield nothing.
 */
export class LinkPricer {
  private readonly connector: Connector;
  private readonly shortList: Connection[] = [];
  private readonly arrivalSteps: Steps;
  private readonly departureSteps: Steps;

  constructor(private readonly network: TimeSpaceNetwork) {
    this.connector = new Connector(network.problem);
    this.arrivalSteps = new Steps(network.arrivals, 0);
    this.departureSteps = new Steps(network.departures, network.departureNode(0));
    const cheapness = (connection: Connection): number =>
      Math.min(connection.openCost, connection.windowCost);
    for (let line = 0; line < network.arrivals.lineCount; line++) {
      const nearest = this.bestConnections(line, NEAREST, Infinity, cheapness);
      this.shortList.push(...nearest);
      for (const connection of nearest.slice(0, SEEDED)) this.addEveryLink(connection);
    }
  }

  /** Adds arcs of negative reduced cost. False proves that there is none. */
  addImprovingLinks(): boolean {
    const { flow, arrivals } = this.network;
    const known = flow.arcCount;
    this.arrivalSteps.read(flow.potentials);
    this.departureSteps.read(flow.potentials);
    for (const connection of this.shortList) this.price(connection, true);
    if (flow.arcCount > known + X("FEW", 0)) return true;
    if (process.env.V) console.log("full");
    for (let line = 0; line < arrivals.lineCount; line++) {
      for (const connection of this.bestConnections(line, PER_LINE, 0, (each) =>
        this.price(each, false) < 0 ? -1 / (1 + each.openCost) : 0,
      )) {
        this.shortList.push(connection);
        this.price(connection, true);
      }
    }
    return flow.arcCount > known;
  }

  /** Up to `count` of an arrival line's connections, those with the lowest scores under `limit`. */
  private bestConnections(
    line: number,
    count: number,
    limit: number,
    scoreOf: (connection: Connection) => number,
  ): Connection[] {
    const { arrivals, departures } = this.network;
    const earliest = arrivals.time[arrivals.firstEvent[line]];
    const best: Connection[] = [];
    const scores: number[] = [];
    const connection = noConnection();
    connection.arrivalLine = line;
    for (let other = 0; other < departures.lineCount; other++) {
      if (departures.time[departures.firstEvent[other + 1] - 1] < earliest) continue;
      if (!this.connector.connect(arrivals.sample[line], departures.sample[other], connection)) continue;
      connection.departureLine = other;
      const score = scoreOf(connection);
      if (score >= (best.length === count ? scores[count - 1] : limit)) continue;
      let rank = Math.min(best.length, count - 1);
      for (; rank > 0 && scores[rank - 1] > score; rank--) {
        best[rank] = best[rank - 1];
        scores[rank] = scores[rank - 1];
      }
      best[rank] = { ...connection };
      scores[rank] = score;
    }
    return best;
  }

  /** The lowest reduced cost of a connection's arcs, or 0. With `adding`, it adds arcs where that is negative. */
  private price(connection: Connection, adding: boolean): number {
    const open = connection.openCost < Infinity ? this.priceOpen(connection, adding) : 0;
    return connection.windowCost < Infinity ? Math.min(open, this.priceWindows(connection, adding)) : open;
  }

  /** Within a step, the earliest arrival reaches most, and its first departure has the highest potential. */
  private priceOpen(connection: Connection, adding: boolean): number {
    const { arrivalSteps, departureSteps } = this;
    const { arrivalLine, departureLine, openFrom, openCost } = connection;
    const end = departureSteps.first[departureLine + 1];
    let reached = departureSteps.first[departureLine];
    let lowest = 0;
    for (let step = arrivalSteps.first[arrivalLine]; step < arrivalSteps.first[arrivalLine + 1]; step++) {
      const earliest = arrivalSteps.from[step] + openFrom;
      while (reached < end && departureSteps.until[reached] < earliest) reached++;
      if (reached === end) break;
      const reducedCost = openCost + arrivalSteps.potential[step] - departureSteps.potential[reached];
      if (reducedCost >= 0) continue;
      lowest = Math.min(lowest, reducedCost);
      if (adding) this.addOpenLink(connection, earliest);
    }
    return lowest;
  }

  /** An earlier arrival can wait for a later one, so only the latest that reaches a departure needs an arc. */
  private addOpenLink(
    { arrivalLine, departureLine, openFrom, openCost }: Connection,
    earliest: number,
  ): void {
    const { flow, arrivals, departures } = this.network;
    const departure = firstEventFrom(departures, departureLine, earliest);
    const arrival = firstEventFrom(arrivals, arrivalLine, departures.time[departure] - openFrom + 1) - 1;
    flow.addArc(arrival, this.network.departureNode(departure), openCost);
  }

  private addEveryLink({ arrivalLine, departureLine, openFrom, openCost }: Connection): void {
    const { flow, arrivals, departures } = this.network;
    if (openCost === Infinity) return;
    const first = departures.firstEvent[departureLine];
    let reached = departures.firstEvent[departureLine + 1];
    for (
      let event = arrivals.firstEvent[arrivalLine + 1] - 1;
      event >= arrivals.firstEvent[arrivalLine];
      event--
    ) {
      const known = reached;
      while (reached > first && departures.time[reached - 1] >= arrivals.time[event] + openFrom) reached--;
      if (reached < known) flow.addArc(event, this.network.departureNode(reached), openCost);
    }
  }

  /** For each arriving trip, the best departing trip that it reaches without waiting too long. */
  private priceWindows(connection: Connection, adding: boolean): number {
    const { network } = this;
    const { flow, arrivals, departures } = network;
    const { potentials } = flow;
    const { departs } = network.problem.trips;
    const { arrivalLine, departureLine, windowFrom, windowUntil, windowCost } = connection;
    const end = departures.firstTrip[departures.firstEvent[departureLine + 1]];
    let opening = departures.firstTrip[departures.firstEvent[departureLine]];
    let lowest = 0;
    const last = arrivals.firstTrip[arrivals.firstEvent[arrivalLine + 1]];
    for (let position = arrivals.firstTrip[arrivals.firstEvent[arrivalLine]]; position < last; position++) {
      const before = arrivals.trips[position];
      const ready = arrivals.time[arrivals.eventOf[before]];
      while (opening < end && departs[departures.trips[opening]] < ready + windowFrom) opening++;
      const offer = windowCost + potentials[network.endNode(before)];
      let highest = offer;
      let best = 0;
      for (
        let other = opening;
        other < end && departs[departures.trips[other]] <= ready + windowUntil;
        other++
      ) {
        const node = network.startNode(departures.trips[other]);
        if (potentials[node] > highest) highest = potentials[(best = node)];
      }
      lowest = Math.min(lowest, offer - highest);
      if (adding && highest > offer) flow.addArc(network.endNode(before), best, windowCost);
    }
    return lowest;
  }
}
