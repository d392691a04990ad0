import { UserError } from "../../../model/user-error.js";
import type { BlocksProblem, Bounds } from "../problem/problem.js";
import type { BusRange } from "./depot-hubs.js";
import { LinkPricer } from "./link-pricer.js";
import { TimeSpaceNetwork } from "./time-space-network.js";
import { traceLinks } from "./trace-links.js";

/** An optimal flow. */
export interface Relaxed {
  buses: number;
  cost: number;
  /** For each trip, the one that follows it, or NONE. */
  next: Int32Array;
}

/**
 * A blocks problem as one min-cost flow. With one group and no rule on whole blocks it is the problem itself.
 * Otherwise it is a relaxation: a bus may change its group between trips, and spread and range are ignored.
 */
export class Relaxation {
  private readonly network: TimeSpaceNetwork;
  private readonly pricer: LinkPricer;

  constructor(problem: BlocksProblem) {
    this.network = new TimeSpaceNetwork(problem);
    this.pricer = new LinkPricer(this.network);
  }

  /** Null proves that the problem has no plan. */
  solve(): Relaxed | null {
    const { hubs, fixedCost } = this.network;
    if (hubs.impossible || fixedCost === Infinity) return null;
    const relaxed = this.optimise();
    if (relaxed === null) return null;
    const { least, most } = hubs.total;
    if (relaxed.buses > most && hubs.busWeight > 0) return null;
    return relaxed.buses >= least && relaxed.buses <= most ? relaxed : this.solveWithin(hubs.total);
  }

  /** After `solve`: goes on to the best flow with so many buses. */
  solveWithin(buses: BusRange): Relaxed | null {
    this.network.hubs.pool(buses);
    return this.optimise();
  }

  /**
   * From the duals of the last solve: no flow that has a link of this cost between two untied trips is closer than
   * this to the optimum.
   */
  reducedCost(before: number, after: number, cost: number): number {
    const { network } = this;
    const { potentials } = network.flow;
    return cost + potentials[network.endNode(before)] - potentials[network.startNode(after)];
  }

  private optimise(): Relaxed | null {
    const { flow, hubs, fixedCost } = this.network;
    let t = performance.now();
    let status = flow.solve();
    const log = (what: string): void => {
      if (process.env.V)
        console.log(what, flow.nodeCount, flow.arcCount, flow.pivots, (performance.now() - t).toFixed(1));
      t = performance.now();
    };
    log("first");
    while (this.pricer.addImprovingLinks()) {
      log("price");
      status = flow.solve();
      log("solve");
    }
    log("price");
    if (status !== "optimal") return null;
    const counting = new Set(hubs.countingArcs());
    let buses = 0;
    let cost = fixedCost;
    for (let arc = 0; arc < flow.arcCount; arc++) {
      if (arc < this.network.firstLinkArc && counting.has(arc)) buses += flow.flow(arc);
      else if (flow.cost(arc) !== 0) cost += flow.flow(arc) * flow.cost(arc);
    }
    if (hubs.busWeight > 0 && cost >= hubs.busWeight) {
      throw new UserError("INVALID", "The penalties are so large that they outweigh a bus. Lower them.");
    }
    return { buses, cost, next: traceLinks(this.network) };
  }
}

/**
 * Bounds for any problem; null proves that it has no plan. Under objective `fleet`, the bound on cost is for plans
 * of `buses` buses, or of the fewest that the flow needs.
 */
export function relaxBlocks(problem: BlocksProblem, buses?: number): Bounds | null {
  const relaxation = new Relaxation(problem);
  const relaxed = relaxation.solve();
  if (relaxed === null) return null;
  const fleetBound = fewestBuses(problem, relaxed);
  if (problem.options.objective === "cost" || buses === undefined || buses === relaxed.buses) {
    return { fleetBound, costBound: relaxed.cost };
  }
  const atFleet = relaxation.solveWithin({ least: buses, most: buses });
  return atFleet && { fleetBound, costBound: atFleet.cost };
}

/** The fewest buses of any flow, given the best flow under the problem's own objective. */
export function fewestBuses(problem: BlocksProblem, relaxed: Relaxed): number {
  if (problem.options.objective === "fleet") return relaxed.buses;
  const byDistance = { fixedCost: 0, costPerMetre: 1, costPerTripMetre: 0, costPerSecond: 0 };
  const counting = new Relaxation({
    ...problem,
    options: { ...problem.options, objective: "fleet" },
    groups: problem.groups.map((group) => ({ ...group, ...byDistance })),
    routeChangeCost: problem.routeChangeCost === Infinity ? Infinity : 0,
    changeCost: 0,
  });
  return (counting.solve() ?? relaxed).buses;
}
