import { wholeBound } from "../problem/incumbent.js";
import type { ArcNetwork } from "./arc-network.js";

/**
 * The linear relaxation of a network, somewhere on the way to its optimum. Whatever the prices, `bound` holds for
 * every plan on these arcs, so nothing that is proven depends on convergence.
 */
export class ArcRelaxation {
  bound = -Infinity;
  /** What the flow would cost if it were balanced at these prices: an estimate of the optimum. */
  estimate = Infinity;
  /** The buses by which the flow misses its balances, in all. */
  imbalance = Infinity;
  readonly reducedCost: Float64Array;
  /** By trip: the least reduced cost of leaving it, and that of pulling out to it where this is negative. */
  readonly leastLeaving: Float64Array;
  readonly leastPullOut: Float64Array;

  /** It owns the network's flows and the prices. */
  constructor(
    readonly network: ArcNetwork,
    readonly prices: Float64Array,
  ) {
    this.reducedCost = new Float64Array(network.count);
    this.leastLeaving = new Float64Array(network.tripCount);
    this.leastPullOut = new Float64Array(network.tripCount);
  }

  /** A relaxation of some of the arcs, which starts from these prices. */
  narrowedTo(network: ArcNetwork): ArcRelaxation {
    return new ArcRelaxation(network, this.prices.slice());
  }

  /** Every plan leaves each trip by exactly one arc and pulls out to it at most once; the rest is priced. */
  evaluate(): void {
    const { network, prices, reducedCost, leastLeaving, leastPullOut } = this;
    const { count, tail, head, group, cost, flow, stride, enterOffset, leaveOffset, depotTail } = network;
    const priced = this.priceDemands();
    leastLeaving.fill(Infinity);
    leastPullOut.fill(0);
    let excess = 0;
    for (let arc = 0; arc < count; arc++) {
      const from = tail[arc] * stride;
      const to = head[arc] * stride;
      const reduced =
        cost[arc] +
        prices[from + group[arc]] -
        prices[to + group[arc]] -
        prices[from + leaveOffset] -
        prices[to + enterOffset];
      reducedCost[arc] = reduced;
      excess += reduced * flow[arc];
      if (tail[arc] !== depotTail) {
        if (reduced < leastLeaving[tail[arc]]) leastLeaving[tail[arc]] = reduced;
      } else if (reduced < leastPullOut[head[arc]]) leastPullOut[head[arc]] = reduced;
    }
    let least = 0;
    for (let trip = 0; trip < network.tripCount; trip++) least += leastLeaving[trip] + leastPullOut[trip];
    this.bound = priced + least;
    this.estimate = priced + excess;
  }

  /**
   * For each arc, how far above the bound any plan that uses it must cost: the least sum of reduced costs over the
   * blocks through it. It is Infinity for an arc that is in no block.
   */
  surcharges(): Float64Array {
    const { count, tail, head, group, groupCount, depotTail, depotHead } = this.network;
    const own = this.reducedCost.slice();
    const toReach = new Float64Array((depotHead + 1) * groupCount)
      .fill(Infinity)
      .fill(0, depotTail * groupCount);
    const toFinish = toReach.slice();
    for (let arc = 0; arc < count; arc++) {
      own[arc] -= tail[arc] === depotTail ? this.leastPullOut[head[arc]] : this.leastLeaving[tail[arc]];
      const to = head[arc] * groupCount + group[arc];
      const total = toReach[tail[arc] * groupCount + group[arc]] + own[arc];
      if (total < toReach[to]) toReach[to] = total;
    }
    for (let arc = count - 1; arc >= 0; arc--) {
      const from = tail[arc] * groupCount + group[arc];
      const rest = own[arc] + toFinish[head[arc] * groupCount + group[arc]];
      if (rest < toFinish[from]) toFinish[from] = rest;
      own[arc] = toReach[from] + rest;
    }
    return own;
  }

  /** The arcs that a plan cheaper than `cost` could use. */
  arcsBelow(cost: number): ArcNetwork {
    const surcharges = this.surcharges();
    return this.network.filter((arc) => wholeBound(this.bound + surcharges[arc]) < cost);
  }

  /** The prices' worth of every row's demand. It also charges each group's pull-outs with their limits' prices. */
  private priceDemands(): number {
    const { prices } = this;
    const { tripCount, stride, enterOffset, leaveOffset, limits, firstLimitRow, depotTail } = this.network;
    let total = 0;
    for (let row = 0; row < tripCount * stride; row += stride)
      total += prices[row + enterOffset] + prices[row + leaveOffset];
    prices.fill(0, depotTail * stride, firstLimitRow);
    limits.forEach(({ groups, least, most }, limit) => {
      const price = prices[firstLimitRow + limit];
      total += price * (price > 0 ? least : Math.min(most, tripCount));
      for (const group of groups) prices[depotTail * stride + group] -= price;
    });
    return total;
  }
}
