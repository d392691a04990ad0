import { fromKm } from "../../../model/units.js";
import { UserError } from "../../../model/user-error.js";
import type { BlocksProblem, Bounds } from "../problem/problem.js";
import { countingDeadMetres } from "../problem/variants.js";
import type { BusRange } from "./depot-hubs.js";
import { LinkPricer } from "./link-pricer.js";
import { TimeSpaceNetwork } from "./time-space-network.js";
import { traceLinks } from "./trace-links.js";

const BUS_PRICES_IN_KM = [1, 2, 3.5, 5, 7, 10, 14, 19, 25, 35, 50, 75, 120];
/** Links between single trips improve a flow less than links between lines do, so they take more rounds. */
const ROUNDS_PER_PRICE = { lines: 1, trips: 6 };
const FEWEST_TRIPS_TO_APPROACH = 300;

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
    this.approach();
    hubs.weigh(hubs.busWeight);
    hubs.applyLimits();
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
   * Raises the price of a bus step by step, so that buses are saved in order of what that takes. At its full price
   * the flow would save them by any run that it met first, and spend most of its pivots on undoing that.
   */
  private approach(): void {
    const { flow, hubs, problem } = this.network;
    if (problem.trips.count < FEWEST_TRIPS_TO_APPROACH) return;
    const fixedCost = Math.min(...problem.groups.map((group) => group.fixedCost));
    const metreCost = Math.max(...problem.groups.map((group) => group.costPerMetre));
    const rounds = ROUNDS_PER_PRICE[this.network.hasTripNodes ? "trips" : "lines"];
    for (const km of BUS_PRICES_IN_KM) {
      const weight = fromKm(km) * metreCost - fixedCost;
      if (weight >= hubs.busWeight) return;
      hubs.weigh(weight);
      flow.solve();
      for (let round = 0; round < rounds && this.pricer.addImprovingLinks(); round++) flow.solve();
    }
  }

  private optimise(): Relaxed | null {
    const { flow, hubs, fixedCost } = this.network;
    let status = flow.solve();
    while (this.pricer.addImprovingLinks()) status = flow.solve();
    if (status !== "optimal") return null;
    const buses = hubs.buses();
    const cost = fixedCost + flow.totalCost(this.network.firstRunArc);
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
  const counting = new Relaxation({
    ...countingDeadMetres(problem),
    options: { ...problem.options, objective: "fleet" },
  });
  return (counting.solve() ?? relaxed).buses;
}
