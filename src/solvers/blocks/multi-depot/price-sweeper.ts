import { wholeBound } from "../problem/incumbent.js";
import type { FleetLimit } from "../problem/problem.js";
import type { ArcRelaxation } from "./arc-relaxation.js";

const SWEEPS_PER_ROUND = 25;
/** The full step of the method of multipliers can cycle when each sweep is inexact, the more so on long blocks. */
const FIRST_PRICE_STEP = 0.6;
const LEAST_PRICE_STEP = 0.2;
/** An idle arc joins a round if its reduced cost is under this share of the stiffness. */
const WORKING_MARGIN = 0.05;
/**
 * A limit's row joins the pull-outs of many trips, and swings unless it is that much softer than the others. At most
 * half as stiff, it also keeps a pull-out's curvature, with two trip rows and four limits, within a link's.
 */
const limitSoftness = (tripCount: number): number => Math.min(0.5, 20 / tripCount);

export interface Effort {
  rounds: number;
  /** More rounds, for as long as the flow is a whole bus from balance and so would mislead. */
  spareRounds?: number;
  /** Converged is within this many buses of balance, and this share of the stiffness from bound to estimate. */
  tolerance: number;
}

/** Enough to branch on, and enough to close a node that has nothing left to divide. */
export const ROUGHLY: Effort = { rounds: 4, spareRounds: 16, tolerance: 0.4 };
export const CLOSELY: Effort = { rounds: 20, tolerance: 0.005 };

/**
 * Solves relaxations by the method of multipliers. Each row's price is raised in proportion to its shortfall; a
 * sweep moves each arc's flow to its best value against those raised prices, and then the prices follow them.
 * A sweep takes a few operations per arc that is in use or nearly so, and it starts from any flow and prices.
 */
export class PriceSweeper {
  /** Arcs visited so far: a clock that reads the same on every machine. */
  work = 0;
  private priceStep = FIRST_PRICE_STEP;
  private size = 0;
  private pullOuts = 0;
  private arcs = new Int32Array(0);
  /** Four for each working arc: its tail's and head's group rows, the row that it leaves and the one it enters. */
  private arcRows = new Int32Array(0);
  private costs = new Float64Array(0);
  private flows = new Float64Array(0);
  private rowCount = 0;
  private rows = new Int32Array(0);
  private isListed = new Uint8Array(0);
  private raised = new Float64Array(0);
  private buses = new Float64Array(0);
  private limits: FleetLimit[] = [];
  private limitsOfGroup: number[][] = [];

  /** `stiffness` is the rise in price, in cost units, for a shortfall of one bus. */
  constructor(readonly stiffness: number) {}

  /** For when the flow keeps swinging. */
  damp(): void {
    this.priceStep = Math.max(LEAST_PRICE_STEP, this.priceStep / 2);
  }

  /** Stops early once no plan can cost less than `cutoff`. Returns whether it converged. */
  solve(relaxation: ArcRelaxation, cutoff: number, { rounds, spareRounds = 0, tolerance }: Effort): boolean {
    this.prepare(relaxation);
    for (let round = 0; ; round++) {
      relaxation.evaluate();
      this.work += 2 * relaxation.network.count;
      if (wholeBound(relaxation.bound) >= cutoff) return false;
      this.gather(relaxation);
      const gap = Math.abs(relaxation.estimate - relaxation.bound);
      if (relaxation.imbalance <= tolerance && gap <= tolerance * this.stiffness) return true;
      if (round >= rounds + (relaxation.imbalance > 1 ? spareRounds : 0)) return false;
      for (let sweep = 0; sweep < SWEEPS_PER_ROUND; sweep++) {
        this.sweepPullOuts(relaxation);
        this.sweepOthers(relaxation);
        this.movePrices(relaxation);
      }
      this.work += SWEEPS_PER_ROUND * this.size;
      const { flow } = relaxation.network;
      for (let slot = 0; slot < this.size; slot++) flow[this.arcs[slot]] = this.flows[slot];
    }
  }

  private prepare({ network, prices }: ArcRelaxation): void {
    if (this.arcs.length < network.count) {
      this.arcs = new Int32Array(2 * network.count);
      this.arcRows = new Int32Array(4 * this.arcs.length);
      this.costs = new Float64Array(this.arcs.length);
      this.flows = new Float64Array(this.arcs.length);
    }
    if (this.rows.length < prices.length) {
      this.rows = new Int32Array(prices.length);
      this.isListed = new Uint8Array(prices.length);
      this.raised = new Float64Array(prices.length);
    }
    if (this.limits === network.limits) return;
    this.limits = network.limits;
    this.buses = new Float64Array(this.limits.length);
    this.limitsOfGroup = Array.from({ length: network.groupCount }, (_, group) =>
      [...this.limits.keys()].filter((limit) => this.limits[limit].groups.includes(group)),
    );
  }

  /** Copies out the arcs that may move in this round, and raises the prices of their rows. */
  private gather(relaxation: ArcRelaxation): void {
    const { network, prices, reducedCost, leastLeaving } = relaxation;
    const { count, tail, head, group, cost, flow, stride, enterOffset, leaveOffset, depotTail } = network;
    const { arcRows, stiffness } = this;
    const margin = WORKING_MARGIN * stiffness;
    let size = 0;
    this.pullOuts = 0;
    for (let arc = 0; arc < count; arc++) {
      if (
        flow[arc] === 0 &&
        reducedCost[arc] > margin &&
        reducedCost[arc] !== leastLeaving[tail[arc] % depotTail]
      )
        continue;
      arcRows[4 * size] = tail[arc] * stride + group[arc];
      arcRows[4 * size + 1] = head[arc] * stride + group[arc];
      arcRows[4 * size + 2] = tail[arc] * stride + leaveOffset;
      arcRows[4 * size + 3] = head[arc] * stride + enterOffset;
      this.costs[size] = cost[arc];
      this.flows[size] = flow[arc];
      this.arcs[size++] = arc;
      if (tail[arc] === depotTail) this.pullOuts = size;
    }
    this.size = size;
    this.listRows(relaxation);
    let shift = 0;
    for (let index = 0; index < this.rowCount; index++)
      shift += Math.abs(this.raised[this.rows[index]] - prices[this.rows[index]]);
    // This counts buses over a limit, and also the room under one that still has a price.
    for (let limit = 0, row = network.firstLimitRow; limit < this.limits.length; limit++, row++) {
      this.raiseLimit(relaxation, limit);
      shift += Math.abs(this.raised[row] - prices[row]) / limitSoftness(network.tripCount);
    }
    relaxation.imbalance = shift / stiffness;
  }

  private listRows({ network, prices }: ArcRelaxation): void {
    const { rows, isListed, raised, arcRows, flows, stiffness } = this;
    const depotRow = network.depotTail * network.stride;
    let rowCount = 0;
    for (let base = 0; base < depotRow; base += network.stride) {
      for (let row = base + network.enterOffset; row <= base + network.leaveOffset; row++) {
        isListed[(rows[rowCount++] = row)] = 1;
        raised[row] = prices[row] + stiffness;
      }
    }
    for (let entry = 0; entry < 4 * this.size; entry++) {
      const row = arcRows[entry];
      if (row >= depotRow) continue;
      if (isListed[row] === 0) {
        isListed[(rows[rowCount++] = row)] = 1;
        raised[row] = prices[row];
      }
      raised[row] += (entry % 4 === 0 ? stiffness : -stiffness) * flows[entry >> 2];
    }
    for (let index = 0; index < rowCount; index++) isListed[rows[index]] = 0;
    this.rowCount = rowCount;
    raised.fill(0, depotRow, network.firstLimitRow);
    this.buses.fill(0);
    for (let slot = 0; slot < this.pullOuts; slot++) {
      for (const limit of this.limitsOfGroup[arcRows[4 * slot] - depotRow]) this.buses[limit] += flows[slot];
    }
  }

  private sweepPullOuts(relaxation: ArcRelaxation): void {
    const { arcRows, costs, flows, raised, stiffness, pullOuts } = this;
    const { depotTail, stride, firstLimitRow } = relaxation.network;
    const step = 1 / (4 * stiffness);
    for (let slot = 0; slot < pullOuts; slot++) {
      const limits = this.limitsOfGroup[arcRows[4 * slot] - depotTail * stride];
      const headRow = arcRows[4 * slot + 1];
      const enterRow = arcRows[4 * slot + 3];
      let slope = costs[slot] - raised[headRow] - raised[enterRow];
      for (let index = 0; index < limits.length; index++) slope -= raised[firstLimitRow + limits[index]];
      let change = -slope * step;
      if (change < -flows[slot]) change = -flows[slot];
      if (change === 0) continue;
      flows[slot] += change;
      raised[headRow] -= stiffness * change;
      raised[enterRow] -= stiffness * change;
      for (let index = 0; index < limits.length; index++) {
        this.buses[limits[index]] += change;
        this.raiseLimit(relaxation, limits[index]);
      }
    }
  }

  private sweepOthers({ network }: ArcRelaxation): void {
    const { arcRows, costs, flows, raised, stiffness, size } = this;
    const depotRow = network.depotTail * network.stride;
    const step = 1 / (4 * stiffness);
    for (let slot = this.pullOuts; slot < size; slot++) {
      const tailRow = arcRows[4 * slot];
      const headRow = arcRows[4 * slot + 1];
      const leaveRow = arcRows[4 * slot + 2];
      const enterRow = arcRows[4 * slot + 3];
      let change =
        (raised[headRow] + raised[leaveRow] + raised[enterRow] - raised[tailRow] - costs[slot]) * step;
      if (change < -flows[slot]) change = -flows[slot];
      if (change === 0) continue;
      flows[slot] += change;
      const push = stiffness * change;
      raised[tailRow] += push;
      raised[leaveRow] -= push;
      if (headRow >= depotRow) continue;
      raised[headRow] -= push;
      raised[enterRow] -= push;
    }
  }

  private movePrices(relaxation: ArcRelaxation): void {
    const { rows, raised, rowCount, priceStep } = this;
    const { prices, network } = relaxation;
    for (let index = 0; index < rowCount; index++) {
      const row = rows[index];
      const change = priceStep * (raised[row] - prices[row]);
      prices[row] += change;
      raised[row] += change;
    }
    for (let limit = 0; limit < this.limits.length; limit++) {
      const row = network.firstLimitRow + limit;
      prices[row] += priceStep * (raised[row] - prices[row]);
      this.raiseLimit(relaxation, limit);
    }
  }

  private raiseLimit({ network, prices }: ArcRelaxation, limit: number): void {
    const row = network.firstLimitRow + limit;
    this.raised[row] = raisedLimitPrice(
      prices[row],
      limitSoftness(network.tripCount) * this.stiffness,
      this.limits[limit],
      this.buses[limit],
    );
  }
}

/** A limit is priced only as far as the buses press against one of its ends. */
export function raisedLimitPrice(
  price: number,
  stiffness: number,
  { least, most }: Pick<FleetLimit, "least" | "most">,
  buses: number,
): number {
  const atLeast = price + stiffness * (least - buses);
  const atMost = price + stiffness * (most - buses);
  return atLeast > 0 ? atLeast : atMost < 0 ? atMost : 0;
}
