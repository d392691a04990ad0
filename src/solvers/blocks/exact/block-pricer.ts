import { blockCost } from "../problem/evaluate.js";
import { wholeBound } from "../problem/incumbent.js";
import type { BlocksProblem, GroupBlock } from "../problem/problem.js";
import { groupGraphOf, type TripNode } from "./group-graph.js";
import { priceBlocks, type PricedBlock } from "./price-blocks.js";
import type { BusRow, Scope } from "./restrictions.js";

/** New blocks are chosen to cover no trip more often than this, so that they can form a plan together. */
const MOST_NEW_COVERS = 6;

/** Finds the blocks, of all groups, that prices call for. Prices are of trips first, then of bus rows. */
export class BlockPricer {
  /** For each trip, the most that reaching it and going home from it can cost. */
  readonly dearestVisits: number[];
  private readonly graphs: TripNode[][];

  constructor(private readonly problem: BlocksProblem) {
    this.graphs = problem.groups.map((_, group) => groupGraphOf(problem, group));
    this.dearestVisits = problem.trips.source.map((_, trip) =>
      Math.max(...this.graphs.map((nodes) => dearestVisit(nodes[trip]))),
    );
  }

  /** Blocks of negative reduced cost, the best first. */
  price({ restrictions, busRows }: Scope, prices: Float64Array, exact: boolean): PricedBlock[] {
    const pricing = { tripPrices: prices, busPrices: this.busPrices(busRows, prices), restrictions, exact };
    return this.graphs
      .flatMap((nodes, group) => priceBlocks(this.problem, group, nodes, pricing))
      .sort((first, second) => first.reducedCost - second.reducedCost);
  }

  /**
   * Lagrange's bound on the plans under `cutoff`: the rows' worth, less the most that a plan's blocks, which all
   * end differently, could save. `blocks` must be from exact pricing.
   */
  boundAt({ busRows }: Scope, prices: Float64Array, blocks: PricedBlock[], cutoff: number): number {
    const { trips, groups } = this.problem;
    let bound = prices.subarray(0, trips.count).reduce((sum, price) => sum + price, 0);
    let mostBuses = Math.floor((cutoff - 0.5) / Math.min(...groups.map((group) => group.fixedCost)));
    busRows.forEach(({ groups: counted, least, most }, row) => {
      const price = prices[trips.count + row];
      bound += price * (price > 0 ? least : Math.min(most, trips.count));
      if (counted.length === groups.length) mostBuses = Math.min(mostBuses, most);
    });
    for (const { reducedCost } of blocks.slice(0, mostBuses)) bound += reducedCost;
    return Math.min(cutoff, wholeBound(bound));
  }

  /** A varied choice of the blocks that save more than `tolerance` at these prices. */
  choose({ busRows }: Scope, blocks: PricedBlock[], prices: Float64Array, tolerance: number): GroupBlock[] {
    const covers = new Uint8Array(this.problem.trips.count);
    const busPrices = this.busPrices(busRows, prices);
    const chosen: GroupBlock[] = [];
    for (const { group, trips } of blocks) {
      if (trips.some((trip) => covers[trip] >= MOST_NEW_COVERS)) continue;
      const worth = trips.reduce((sum, trip) => sum + prices[trip], busPrices[group]);
      if (worth - blockCost(this.problem, { group, trips }) <= tolerance) continue;
      for (const trip of trips) covers[trip]++;
      chosen.push({ group, trips });
    }
    return chosen;
  }

  private busPrices(busRows: BusRow[], prices: Float64Array): number[] {
    const totals = this.problem.groups.map(() => 0);
    busRows.forEach(({ groups }, row) => {
      for (const group of groups) totals[group] += prices[this.problem.trips.count + row];
    });
    return totals;
  }
}

function dearestVisit({ pullOut, pullIn, links }: TripNode): number {
  const finite = (cost: number): number => (cost < Infinity ? cost : 0);
  return links.reduce((most, link) => Math.max(most, link.cost), finite(pullOut.cost)) + finite(pullIn.cost);
}
