import { blockCost } from "../problem/evaluate.js";
import type { BlocksProblem, GroupBlock } from "../problem/problem.js";
import { raisedLimitPrice } from "../multi-depot/price-sweeper.js";
import type { BusRow, Scope } from "./restrictions.js";

const SWEEPS_PER_STEP = 10;
const PRICE_STEP = 0.15;
/** A block is forgotten once it has had no share for so many steps. */
const IDLE_STEPS = 20;

interface SoftColumn {
  block: GroupBlock;
  cost: number;
  busRows: number[];
  share: number;
  idleSteps: number;
}

/**
 * The covering LP by the method of multipliers: a trip's price is raised in proportion to its lack of cover, and
 * the blocks' shares answer the raised prices. It is only approximate, but a step costs a fraction of a simplex
 * solve, and its prices move steadily where those of the simplex jump.
 */
export class SoftMaster {
  /** Trips' rows first, then bus rows. */
  readonly prices: Float64Array;
  readonly raised: Float64Array;
  /** The cover that is lacking or in excess, in all. */
  imbalance = Infinity;
  private columns: SoftColumn[] = [];
  private readonly buses: Float64Array;

  /** `stiffness` is the rise in price for a trip with no cover. */
  constructor(
    private readonly problem: BlocksProblem,
    private readonly busRows: BusRow[],
    readonly stiffness: number,
  ) {
    this.prices = new Float64Array(problem.trips.count + busRows.length);
    this.raised = new Float64Array(this.prices.length);
    this.buses = new Float64Array(busRows.length);
  }

  /** Those in use, or lately so. */
  get blocks(): GroupBlock[] {
    return this.columns.map(({ block }) => block);
  }

  add(block: GroupBlock): void {
    const busRows = [...this.busRows.keys()].filter((row) => this.busRows[row].groups.includes(block.group));
    this.columns.push({ block, cost: blockCost(this.problem, block), busRows, share: 0, idleSteps: 0 });
  }

  /** A copy, with only the blocks that are still allowed. */
  narrowedTo({ restrictions, busRows }: Scope): SoftMaster {
    const copy = new SoftMaster(this.problem, busRows, this.stiffness);
    copy.prices.set(this.prices);
    copy.columns = this.columns
      .filter(({ block }) => restrictions.allow(block))
      .map((column) => ({ ...column }));
    return copy;
  }

  step(): void {
    const { prices, raised, stiffness } = this;
    const { count } = this.problem.trips;
    for (let trip = 0; trip < count; trip++) raised[trip] = prices[trip] + stiffness;
    this.buses.fill(0);
    for (const column of this.columns) this.spread(column, column.share);
    this.busRows.forEach((_, row) => this.raiseBusRow(row));
    for (let sweep = 0; sweep < SWEEPS_PER_STEP; sweep++) {
      for (const column of this.columns) this.adjust(column);
    }
    this.imbalance = 0;
    for (let row = 0; row < prices.length; row++) {
      this.imbalance += Math.abs(raised[row] - prices[row]) / stiffness;
      prices[row] += PRICE_STEP * (raised[row] - prices[row]);
    }
    for (const column of this.columns) column.idleSteps = column.share > 0 ? 0 : column.idleSteps + 1;
    this.columns = this.columns.filter(({ idleSteps }) => idleSteps < IDLE_STEPS);
  }

  private adjust(column: SoftColumn): void {
    const { raised } = this;
    const { block, busRows } = column;
    const { count } = this.problem.trips;
    let gain = -column.cost;
    for (const trip of block.trips) gain += raised[trip];
    for (const row of busRows) gain += raised[count + row];
    const change = Math.max(-column.share, gain / (this.stiffness * (block.trips.length + busRows.length)));
    if (change === 0) return;
    column.share += change;
    this.spread(column, change);
  }

  private spread({ block, busRows }: SoftColumn, change: number): void {
    for (const trip of block.trips) this.raised[trip] -= this.stiffness * change;
    for (const row of busRows) {
      this.buses[row] += change;
      this.raiseBusRow(row);
    }
  }

  private raiseBusRow(row: number): void {
    const index = this.problem.trips.count + row;
    this.raised[index] = raisedLimitPrice(
      this.prices[index],
      this.stiffness,
      this.busRows[row],
      this.buses[row],
    );
  }
}
