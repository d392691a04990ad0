import type { Deadline } from "../../deadline.js";
import type { LinearProgram } from "../../lp/linear-program.js";
import { wholeBound } from "../problem/incumbent.js";
import { blockCost } from "../problem/evaluate.js";
import type { BlocksProblem } from "../problem/problem.js";
import { groupGraphOf, type TripNode } from "./group-graph.js";
import { MasterProgram, type MasterSolution } from "./master-program.js";
import { priceBlocks, type PricedBlock } from "./price-blocks.js";
import { Restrictions, type Decision } from "./restrictions.js";
import { T } from "../multi-depot/price-sweeper.js";

/** Labels kept at a trip: quick searches first, and the exact one when they find nothing. */
const WIDTHS = [T.w0 ?? 6, Infinity];
/** The weight of the earlier prices in those that are used. An LP's own prices swing from corner to corner. */
const SMOOTHING = T.smooth ?? 0.7;
/** New blocks are chosen to cover no trip more often than this, so that they can form a plan together. */
const MOST_NEW_COVERS = T.covers ?? 4;
/** The program sees a dear block as about this much, which suits its absolute tolerances. */
const PROGRAM_BLOCK_COST = 1e4;
const PROGRAM_TOLERANCE = 1e-6;

export interface SolvedNode {
  /** No plan under these decisions costs less. */
  bound: number;
  /** A mix of real blocks; null if the bound reached the cutoff or time ran out. */
  solution: MasterSolution | null;
}

/** Solves the LP over all blocks that keep every rule, by generating only those that its prices call for. */
export class ColumnGeneration {
  readonly master: MasterProgram;
  /** More than any plan can cost. */
  readonly ceiling: number;
  private readonly graphs: TripNode[][];
  private readonly tolerance: number;

  constructor(
    private readonly problem: BlocksProblem,
    program: LinearProgram,
    private readonly deadline: Deadline,
  ) {
    this.graphs = problem.groups.map((_, group) => groupGraphOf(problem, group));
    const dearest = problem.trips.source.map((_, trip) =>
      Math.max(...this.graphs.map((nodes) => dearestVisit(nodes[trip]))),
    );
    this.ceiling = dearest.reduce((sum, cost) => sum + cost, 1);
    const blockScale = Math.max(1, ...dearest);
    const unit = blockScale / PROGRAM_BLOCK_COST;
    this.tolerance = PROGRAM_TOLERANCE * unit;
    this.master = new MasterProgram(problem, program, unit, blockScale);
  }

  /** `known` is a bound that already holds. Without `exact`, it stops when the quick search finds nothing. */
  solve(decisions: Decision[], known: number, cutoff: number, exact: boolean): SolvedNode {
    const { master, problem, deadline } = this;
    const restrictions = new Restrictions(problem.trips.count, problem.groups.length, decisions);
    master.restrict(restrictions);
    const node: SolvedNode = { bound: known, solution: null };
    let centre: Float64Array | null = null;
    while (node.bound < cutoff && !deadline.passed) {
      const solution = master.solve(deadline);
      if (solution === null) break;
      T.iters = (T.iters ?? 0) + 1;
      if (!solution.incomplete && wholeBound(solution.cost) <= node.bound) return { ...node, solution };
      master.thin();
      centre = (centre ?? solution.prices).map(
        (price: number, row: number) => SMOOTHING * price + (1 - SMOOTHING) * solution.prices[row],
      );
      const attempts = (exact || solution.incomplete ? WIDTHS : WIDTHS.slice(0, 1)).flatMap((width) => [
        { prices: centre as Float64Array, width },
        { prices: solution.prices, width },
      ]);
      const grew = attempts.some(({ prices, width }) => {
        const blocks = this.price(prices, restrictions, width);
        if (width === Infinity) node.bound = Math.max(node.bound, this.boundAt(prices, blocks, cutoff));
        return this.addBest(blocks, solution.prices);
      });
      if (grew || node.bound >= cutoff) continue;
      if (!solution.incomplete) return { ...node, solution };
      master.raiseStandInCost();
    }
    return node;
  }

  private price(prices: Float64Array, restrictions: Restrictions, width: number): PricedBlock[] {
    const pricing = { tripPrices: prices, busPrices: this.busPrices(prices), restrictions, width };
    return this.graphs
      .flatMap((nodes, group) => priceBlocks(this.problem, group, nodes, pricing))
      .sort((first, second) => first.reducedCost - second.reducedCost);
  }

  private busPrices(prices: Float64Array): number[] {
    const totals = this.problem.groups.map(() => 0);
    this.master.busRows.forEach(({ groups }, row) => {
      for (const group of groups) totals[group] += prices[this.problem.trips.count + row];
    });
    return totals;
  }

  /** Lagrange's bound: the rows' worth, less the most that a plan's blocks, which all end differently, could save. */
  private boundAt(prices: Float64Array, blocks: PricedBlock[], cutoff: number): number {
    const { trips, groups } = this.problem;
    let bound = prices.subarray(0, trips.count).reduce((sum, price) => sum + price, 0);
    let mostBuses = Math.floor(cutoff / Math.min(...groups.map((group) => group.fixedCost)));
    this.master.busRows.forEach(({ groups: counted, least, most }, row) => {
      const price = prices[trips.count + row];
      bound += price * (price > 0 ? least : Math.min(most, trips.count));
      if (counted.length === groups.length) mostBuses = Math.min(mostBuses, most);
    });
    for (const { reducedCost } of blocks.slice(0, mostBuses)) bound += reducedCost;
    return Math.min(cutoff, wholeBound(bound));
  }

  /** Adds blocks that would improve the program at its own prices, and says whether there were any. */
  private addBest(blocks: PricedBlock[], prices: Float64Array): boolean {
    const covers = new Uint8Array(this.problem.trips.count);
    const busPrices = this.busPrices(prices);
    let added = false;
    for (const block of blocks) {
      if (block.trips.some((trip) => covers[trip] >= MOST_NEW_COVERS)) continue;
      const worth = block.trips.reduce((sum, trip) => sum + prices[trip], busPrices[block.group]);
      if (blockCost(this.problem, block) - worth > -this.tolerance) continue;
      if (!this.master.add({ group: block.group, trips: block.trips })) continue;
      for (const trip of block.trips) covers[trip]++;
      added = true;
    }
    return added;
  }
}

/** The most that reaching a trip and going home from it can cost. */
function dearestVisit({ pullOut, pullIn, links }: TripNode): number {
  const finite = (cost: number): number => (cost < Infinity ? cost : 0);
  return links.reduce((most, link) => Math.max(most, link.cost), finite(pullOut.cost)) + finite(pullIn.cost);
}
