import { SECONDS_PER_MINUTE, type Metres } from "../../../../model/units.js";
import type { Deadline } from "../../../deadline.js";
import { NetworkSimplex, type FlowStatus } from "../../../flow/network-simplex.js";
import { NONE, type BlocksProblem } from "../../problem/problem.js";
import { blocksOfSuccessors } from "../../rotations/rotation-cycles.js";
import type { DayBlock } from "../timed-plan.js";
import type { Windows } from "../tolerances.js";
import { LineNetwork } from "./line-network.js";

/** Longer runs join the network only when the duals ask for them. */
const SHORT_RUN_METRES = 2000;
const MOST_BUS_COST = 2 ** 36;

/** Each trip leaves at its latest and yet arrives at its earliest, so it makes every link that any move would. */
export function shortenedProblem(problem: BlocksProblem, { earliest, latest }: Windows): BlocksProblem {
  const departs = problem.trips.departs.map((time, trip) => time + latest[trip] * SECONDS_PER_MINUTE);
  const arrives = problem.trips.arrives.map((time, trip) => time + earliest[trip] * SECONDS_PER_MINUTE);
  return { ...problem, trips: { ...problem.trips, departs, arrives } };
}

/** Fewest buses, then least dead running, at fixed times. It ignores maintenance and the rules on whole blocks. */
export class FleetFlow {
  private readonly network: LineNetwork;
  private readonly simplex: NetworkSimplex;
  /** By arc of the simplex: the network's. */
  private readonly arcs: number[] = [];
  private readonly isAdded: Uint8Array;
  private busCost: number;

  constructor(
    private readonly problem: BlocksProblem,
    trafficIsKnown: boolean,
  ) {
    const nights = problem.options.overnight === "terminus" ? "termini" : "depots";
    const network = (this.network = new LineNetwork(problem, nights, trafficIsKnown));
    const longestRun = network.metres.reduce((most, metres) => Math.max(most, metres), 0);
    this.busCost = Math.min(MOST_BUS_COST, 1 + 2 * longestRun * problem.trips.count);
    this.simplex = new NetworkSimplex(network.nodeCount);
    this.isAdded = new Uint8Array(network.tails.length);
    for (let trip = 0; trip < problem.trips.count; trip++) {
      if (network.endNode(trip) !== NONE) this.simplex.addSupply(network.endNode(trip), 1);
      if (network.startNode(trip) !== NONE) this.simplex.addSupply(network.startNode(trip), -1);
    }
    this.addArcs((arc) => network.metres[arc] <= SHORT_RUN_METRES || network.nights[arc] > 0);
  }

  get buses(): number {
    return this.total(this.network.nights);
  }

  get deadMetres(): Metres {
    return this.total(this.network.metres);
  }

  solve(deadline: Deadline): FlowStatus {
    const { simplex, network } = this;
    for (;;) {
      const status = simplex.solve(deadline);
      if (status === "stopped") return status;
      const { potentials } = simplex;
      const helps = (arc: number): boolean =>
        this.costOf(arc) + potentials[network.tails[arc]] < potentials[network.heads[arc]];
      if (!this.addArcs(helps)) return status;
    }
  }

  /** From now on, `solve` seeks the least dead running with any number of buses. */
  makeBusesFree(): void {
    this.busCost = 0;
    this.arcs.forEach((arc, index) => this.simplex.setCost(index, this.costOf(arc)));
  }

  /** The flow as blocks, first in, first out. Their groups are still to be chosen. */
  toBlocks(): DayBlock[] {
    const { network, simplex } = this;
    const { count, next } = this.problem.trips;
    const successors = next.map((trip) => Math.max(NONE, trip));
    const nights = new Int32Array(count);
    const waiting: number[][] = Array.from({ length: network.nodeCount }, () => []);
    const leaving: number[][] = Array.from({ length: network.nodeCount }, () => []);
    const used: number[][] = Array.from({ length: network.nodeCount }, () => []);
    for (let trip = 0; trip < count; trip++) {
      waiting[network.endNode(trip)]?.push(trip);
      leaving[network.startNode(trip)]?.push(trip);
    }
    for (const index of this.arcs.keys()) if (simplex.flow(index) > 0) used[simplex.tail(index)].push(index);
    waiting.forEach((buses, node) => {
      if (node === network.nightNode) buses.fill(NONE);
      buses.sort((a, b) => a - b);
      for (const [index, before] of buses.splice(0, leaving[node].length).entries()) {
        if (before !== NONE) successors[before] = leaving[node][index];
      }
      // The wait along the line was added first, and takes the buses that came last.
      for (const index of used[node].reverse()) {
        for (const before of buses.splice(0, simplex.flow(index))) {
          if (before !== NONE) nights[before] += network.nights[this.arcs[index]];
          waiting[simplex.head(index)].push(before);
        }
      }
    });
    return blocksOfSuccessors([...successors.keys()], successors, nights);
  }

  private costOf(arc: number): number {
    return this.network.metres[arc] + this.network.nights[arc] * this.busCost;
  }

  /** Returns whether any was wanted. */
  private addArcs(isWanted: (arc: number) => boolean): boolean {
    const { network, isAdded } = this;
    const before = this.arcs.length;
    for (let arc = 0; arc < isAdded.length; arc++) {
      if (isAdded[arc] === 1 || !isWanted(arc)) continue;
      isAdded[arc] = 1;
      this.arcs.push(arc);
      this.simplex.addArc(network.tails[arc], network.heads[arc], this.costOf(arc));
    }
    return this.arcs.length > before;
  }

  private total(perBus: number[]): number {
    return this.arcs.reduce(
      (sum, arc, index) => sum + (perBus[arc] && perBus[arc] * this.simplex.flow(index)),
      0,
    );
  }
}
