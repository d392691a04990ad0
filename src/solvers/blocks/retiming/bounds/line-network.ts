// A time-space network that every plan is a flow in, whichever way its buses spend the night.
import { SECONDS_PER_DAY, type Metres, type Seconds } from "../../../../model/units.js";
import { pullInMetres, pullOutMetres } from "../../problem/links.js";
import { FREE, NONE, mayRun, type BlocksProblem } from "../../problem/problem.js";
import {
  arrivalLines,
  departureLines,
  firstEventFrom,
  type Timelines,
} from "../../single-depot/timelines.js";
import { lightestTraffic } from "../connection.js";

/** At `depots` a block starts and ends with a pull; with `anywhere` for free; `termini` link it to the next day. */
export type Nights = "depots" | "anywhere" | "termini";

interface Way {
  seconds: Seconds;
  metres: Metres;
}

const NO_WAY: Way = { seconds: Infinity, metres: Infinity };

/**
 * Nodes are the arrivals, then one for the night, then the departures, and every arc leads to a higher node. A
 * flow's fleet is the sum of its arcs' nights. Each run is the shortest and quickest that any bus could make.
 */
export class LineNetwork {
  readonly tails: number[] = [];
  readonly heads: number[] = [];
  readonly metres: Metres[] = [];
  readonly nights: number[] = [];
  readonly nightNode: number;
  readonly nodeCount: number;
  private readonly arrivals: Timelines;
  private readonly departures: Timelines;
  private readonly leastMaintenanceWait: Seconds;

  /** `trafficIsKnown` says that each run is in the traffic of the problem's times; if not, it is in the lightest. */
  constructor(
    private readonly problem: BlocksProblem,
    nights: Nights,
    private readonly trafficIsKnown: boolean,
  ) {
    const routeChangeCost = problem.routeChangeCost === Infinity ? Infinity : 0;
    const unpenalised = { ...problem, routeChangeCost, changeCost: 0, maxLayoverSeconds: Infinity };
    this.arrivals = arrivalLines(unpenalised);
    this.departures = departureLines(unpenalised);
    const longestLayover = problem.trips.layover.reduce((most, layover) => Math.max(most, layover), 0);
    this.leastMaintenanceWait = Math.max(0, (problem.options.maintenanceSeconds ?? 0) - longestLayover);
    this.nightNode = this.arrivals.eventCount;
    this.nodeCount = this.nightNode + 1 + this.departures.eventCount;
    this.addWaits(this.arrivals, 0);
    this.addWaits(this.departures, this.nightNode + 1);
    for (let from = 0; from < this.arrivals.lineCount; from++) {
      for (let to = 0; to < this.departures.lineCount; to++) this.addRuns(from, to, nights === "termini");
    }
    if (nights !== "termini") this.addPulls(nights === "anywhere");
  }

  /** NONE where the trip is tied to the next. */
  endNode(trip: number): number {
    return this.arrivals.eventOf[trip];
  }

  startNode(trip: number): number {
    const event = this.departures.eventOf[trip];
    return event === NONE ? NONE : this.nightNode + 1 + event;
  }

  private addArc(tail: number, head: number, metres: Metres, nights: number): void {
    if (metres === Infinity) return;
    this.tails.push(tail);
    this.heads.push(head);
    this.metres.push(metres);
    this.nights.push(nights);
  }

  private addWaits({ lineCount, firstEvent }: Timelines, firstNode: number): void {
    for (let line = 0; line < lineCount; line++) {
      for (let event = firstEvent[line] + 1; event < firstEvent[line + 1]; event++) {
        this.addArc(firstNode + event - 1, firstNode + event, 0, 0);
      }
    }
  }

  private addPulls(areFree: boolean): void {
    const { problem, arrivals, departures, nightNode } = this;
    const least = (metresOf: typeof pullInMetres, trip: number): Metres =>
      areFree ? 0 : Math.min(...this.groupsFor(trip, trip).map((group) => metresOf(problem, group, trip)));
    arrivals.sample.forEach((trip, line) => {
      this.addArc(arrivals.firstEvent[line + 1] - 1, nightNode, least(pullInMetres, trip), 0);
    });
    departures.sample.forEach((trip, line) => {
      this.addArc(nightNode, nightNode + 1 + departures.firstEvent[line], least(pullOutMetres, trip), 1);
    });
  }

  private addRuns(from: number, to: number, rotates: boolean): void {
    const { trips, routeChangeCost, maxDeadheadSeconds, maxLayoverSeconds, options } = this.problem;
    const [before, after] = [this.arrivals.sample[from], this.departures.sample[to]];
    const groups = this.groupsFor(before, after);
    if (groups.length === 0) return;
    const direct = this.wayBetween(trips.to[before], trips.from[after], trips.arrives[before]);
    const maintains = options.maintenanceSeconds !== null;
    const viaDepot =
      maintains || maxLayoverSeconds < Infinity ? this.wayViaDepot(groups, before, after) : NO_WAY;
    const routes = [trips.route[before], trips.route[after]];
    const keepsRoute = routeChangeCost < Infinity || routes[0] === routes[1] || routes.includes(NONE);
    if (keepsRoute && trips.next[before] === FREE && trips.previous[after] === FREE) {
      const inDirectStead = maxLayoverSeconds < Infinity ? viaDepot : this.withMaintenance(viaDepot);
      this.addWays(from, to, [direct.seconds <= maxDeadheadSeconds ? direct : NO_WAY, inDirectStead], 0);
    }
    const ways = [direct, maintains ? this.withMaintenance(viaDepot) : NO_WAY];
    for (let nights = 1; rotates && this.addWays(from, to, ways, nights);) nights++;
  }

  /** Returns whether one more night would let a bus reach more. */
  private addWays(from: number, to: number, [direct, other]: Way[], nights: number): boolean {
    const isUseless = other.seconds >= direct.seconds && other.metres >= direct.metres;
    const ways = (isUseless ? [direct] : [direct, other]).filter(({ seconds }) => seconds < Infinity);
    return ways.map((way) => this.addWay(from, to, way, nights)).includes(true);
  }

  private addWay(from: number, to: number, { seconds, metres }: Way, nights: number): boolean {
    const { arrivals, departures } = this;
    const reachedFrom = (event: number): number =>
      firstEventFrom(departures, to, arrivals.time[event] + seconds - nights * SECONDS_PER_DAY);
    // An earlier arrival can wait for a later one, so only the latest that reaches a departure needs an arc.
    let taken = departures.firstEvent[to + 1];
    const latest = arrivals.firstEvent[from + 1] - 1;
    for (
      let event = latest;
      event >= arrivals.firstEvent[from] && taken > departures.firstEvent[to];
      event--
    ) {
      const reached = reachedFrom(event);
      if (reached < taken) this.addArc(event, this.nightNode + 1 + (taken = reached), metres, nights);
    }
    return reachedFrom(latest) > departures.firstEvent[to];
  }

  private groupsFor(before: number, after: number): number[] {
    const { problem } = this;
    return [...problem.groups.keys()].filter(
      (group) => mayRun(problem, group, before) && mayRun(problem, group, after),
    );
  }

  /** With no time given, it is in the lightest traffic. */
  private wayBetween(from: number, to: number, time: Seconds | null): Way {
    const { runs } = this.problem;
    const metres = runs.metres(from, to);
    if (metres < 0) return NO_WAY;
    if (time !== null && this.trafficIsKnown) return { seconds: runs.secondsAt(from, to, time), metres };
    return { seconds: Math.floor(runs.seconds(from, to) * lightestTraffic(this.problem)), metres };
  }

  private wayViaDepot(groups: number[], before: number, after: number): Way {
    const { trips } = this.problem;
    const way = { ...NO_WAY };
    for (const { place } of groups.map((group) => this.problem.groups[group])) {
      if (place === NONE) continue;
      const inward = this.wayBetween(trips.to[before], place, trips.arrives[before]);
      const outward = this.wayBetween(place, trips.from[after], null);
      way.seconds = Math.min(way.seconds, inward.seconds + outward.seconds);
      way.metres = Math.min(way.metres, inward.metres + outward.metres);
    }
    return way;
  }

  /** Arrivals are timed after their layover, which may be spent in maintenance. */
  private withMaintenance({ seconds, metres }: Way): Way {
    return { seconds: seconds + this.leastMaintenanceWait, metres };
  }
}
