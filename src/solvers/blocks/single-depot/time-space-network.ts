import { NetworkSimplex } from "../../flow/network-simplex.js";
import { linkCost, pullInCost, pullOutCost, tripCost } from "../problem/links.js";
import { NONE, mayRun, type BlocksProblem } from "../problem/problem.js";
import { DepotHubs } from "./depot-hubs.js";
import { arrivalLines, departureLines, type Timelines } from "./timelines.js";

/**
 * Buses as one commodity. Each trip takes a bus from its departure line and gives one to its arrival line. Buses
 * wait along the lines, and link arcs lead from arrival lines to departure lines only, so that a bus makes at most
 * one run between two trips. The link arcs are left to pricing.
 */
export class TimeSpaceNetwork {
  readonly arrivals: Timelines;
  readonly departures: Timelines;
  readonly flow: NetworkSimplex;
  readonly hubs: DepotHubs;
  /** Of the trips themselves and of tied links, which no flow changes. Infinity if no group can run one. */
  readonly fixedCost: number;
  /** The arcs before this one belong to the hubs. */
  readonly firstRunArc: number;
  /** Every arc from this one on is a link. */
  readonly firstLinkArc: number;
  /** Some links suit one pair of trips and not their neighbours in line, so each trip has two nodes of its own. */
  readonly hasTripNodes: boolean;
  /** Arrival events come first, then departure events, then the trips' own nodes. */
  readonly firstTripNode: number;
  private readonly waitingArcs: Int32Array;

  constructor(readonly problem: BlocksProblem) {
    this.arrivals = arrivalLines(problem);
    this.departures = departureLines(problem);
    this.hasTripNodes = problem.maxLayoverSeconds < Infinity || problem.changeCost > 0;
    this.firstTripNode = this.arrivals.eventCount + this.departures.eventCount;
    const firstHubNode = this.firstTripNode + (this.hasTripNodes ? 2 * problem.trips.count : 0);
    this.flow = new NetworkSimplex(firstHubNode + DepotHubs.nodeCount(problem));
    this.hubs = new DepotHubs(problem, this.flow, firstHubNode);
    this.firstRunArc = this.flow.arcCount;
    this.fixedCost = fixedCostOf(problem);
    this.waitingArcs = new Int32Array(this.arrivals.eventCount);
    this.addArrivalLines();
    this.addDepartureLines();
    this.addTrips();
    this.firstLinkArc = this.flow.arcCount;
    if (problem.changeCost > 0) this.addNearLinks();
  }

  departureNode(event: number): number {
    return this.arrivals.eventCount + event;
  }

  /** Where the bus appears after a trip that is on an arrival line. */
  endNode(trip: number): number {
    return this.hasTripNodes ? this.firstTripNode + 2 * trip : this.arrivals.eventOf[trip];
  }

  /** Where a trip that is on a departure line takes its bus from. */
  startNode(trip: number): number {
    if (this.hasTripNodes) return this.firstTripNode + 2 * trip + 1;
    return this.departureNode(this.departures.eventOf[trip]);
  }

  /** The trip whose own node this is. */
  tripAt(node: number): number {
    return (node - this.firstTripNode) >> 1;
  }

  /** The arc on which a bus waits from an arrival event to the next on its line. */
  waitingArc(node: number): number {
    return this.waitingArcs[node];
  }

  private addArrivalLines(): void {
    const { flow, arrivals, hubs } = this;
    for (let line = 0; line < arrivals.lineCount; line++) {
      const last = arrivals.firstEvent[line + 1] - 1;
      for (let node = arrivals.firstEvent[line]; node < last; node++) {
        this.waitingArcs[node] = flow.addArc(node, node + 1, 0);
        flow.startWith(node, this.waitingArcs[node]);
      }
      this.addDepotRuns(last, arrivals.sample[line], pullInCost, (group, cost) =>
        flow.addArc(last, hubs.evening(group), cost),
      );
    }
  }

  private addDepartureLines(): void {
    const { flow, departures, hubs } = this;
    for (let line = 0; line < departures.lineCount; line++) {
      const first = this.departureNode(departures.firstEvent[line]);
      const last = this.departureNode(departures.firstEvent[line + 1] - 1);
      for (let node = first; node < last; node++) flow.startWith(node + 1, flow.addArc(node, node + 1, 0));
      this.addDepotRuns(first, departures.sample[line], pullOutCost, (group, cost) =>
        flow.addArc(hubs.morning(group), first, cost),
      );
    }
  }

  /** An arc for each group that may run the trip. The line starts out on the cheapest. */
  private addDepotRuns(
    node: number,
    trip: number,
    costOf: typeof pullInCost,
    addArc: (group: number, cost: number) => number,
  ): void {
    const { problem } = this;
    let least = Infinity;
    for (let group = 0; group < problem.groups.length; group++) {
      const cost = mayRun(problem, group, trip) ? costOf(problem, group, trip) : Infinity;
      if (cost === Infinity) continue;
      const arc = addArc(group, cost);
      if (cost < least) this.flow.startWith(node, arc);
      least = Math.min(least, cost);
    }
  }

  private addTrips(): void {
    const { flow, arrivals, departures, hasTripNodes } = this;
    for (let trip = 0; trip < this.problem.trips.count; trip++) {
      if (arrivals.eventOf[trip] !== NONE) {
        const end = this.endNode(trip);
        flow.addSupply(end, 1);
        if (hasTripNodes) flow.startWith(end, flow.addArc(end, arrivals.eventOf[trip], 0));
      }
      if (departures.eventOf[trip] !== NONE) {
        const start = this.startNode(trip);
        flow.addSupply(start, -1);
        if (hasTripNodes)
          flow.startWith(start, flow.addArc(this.departureNode(departures.eventOf[trip]), start, 0));
      }
    }
  }

  /** The links of the plan to stay near, which alone are spared its penalty. */
  private addNearLinks(): void {
    const { trips } = this.problem;
    trips.nearNext.forEach((after, before) => {
      if (after === NONE || trips.next[before] >= 0) return;
      const cost = cheapestLink(this.problem, before, after);
      if (cost < Infinity) this.flow.addArc(this.endNode(before), this.startNode(after), cost);
    });
  }
}

function fixedCostOf(problem: BlocksProblem): number {
  const { trips, groups } = problem;
  let total = 0;
  for (let trip = 0; trip < trips.count; trip++) {
    let least = Infinity;
    for (let group = 0; group < groups.length; group++)
      least = Math.min(least, tripCost(problem, group, trip));
    total += least + (trips.next[trip] >= 0 ? cheapestLink(problem, trip, trips.next[trip]) : 0);
  }
  return total;
}

function cheapestLink(problem: BlocksProblem, before: number, after: number): number {
  let least = Infinity;
  for (let group = 0; group < problem.groups.length; group++) {
    if (!mayRun(problem, group, before) || !mayRun(problem, group, after)) continue;
    least = Math.min(least, linkCost(problem, group, before, after));
  }
  return least;
}
