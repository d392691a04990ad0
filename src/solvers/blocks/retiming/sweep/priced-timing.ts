import type { Random } from "../../../random.js";
import { NONE } from "../../problem/problem.js";
import { latenessOf, type Connection } from "../connection.js";
import { copyWindows, fence, type Tolerances } from "../tolerances.js";
import { PriceCurves } from "./price-curves.js";
import type { Tails } from "./tails.js";
import type { Timing, Weights } from "./timing.js";

/**
 * Timing that finds each block's cheapest moves, by dynamic programming along it. Blocks are made independent by
 * fences between the trips that must keep their order, which are set anew for each sweep.
 */
export class PricedTiming implements Timing {
  readonly soonest: Int32Array;
  readonly latest: Int32Array;
  private readonly heads: PriceCurves;
  private readonly tails: PriceCurves;

  constructor(
    private readonly tolerances: Tolerances,
    private readonly weights: Weights,
    private readonly random: Random,
  ) {
    this.heads = new PriceCurves(tolerances, weights, 1);
    this.tails = new PriceCurves(tolerances, weights, -1);
    this.soonest = tolerances.earliest;
    this.latest = tolerances.latest;
  }

  prepare(tails: Tails, moves: Int32Array): void {
    const windows = copyWindows(this.tolerances);
    for (const precedence of this.tolerances.order) fence(windows, moves, precedence, this.random.share());
    for (const wrap of tails.wraps) fence(windows, moves, wrap, this.random.share());
    this.heads.windows = this.tails.windows = windows;
    const { follower, need, barredFrom, barredTo } = tails;
    for (let trip = moves.length - 1; trip >= 0; trip--) {
      this.tails.workOut(trip, follower[trip], need[trip], barredFrom[trip], barredTo[trip]);
    }
    moves.set(this.tails.best);
    for (let trip = 0; trip < moves.length; trip++) {
      if (follower[trip] !== NONE) moves[follower[trip]] = this.cheapestAfter(tails, trip, moves[trip]);
    }
  }

  extend(before: number, trip: number, link: Connection): void {
    this.heads.workOut(trip, before, link.need, link.barredFrom, link.barredTo);
  }

  price(head: number, tail: number, link: Connection): number {
    if (link.lateness(this.tails.best[tail] - this.heads.best[head]) === 0) return 0;
    const { heads, tails } = this;
    const { need, barredFrom, barredTo } = link;
    let least = Infinity;
    for (let move = tails.windows.earliest[tail]; move <= tails.windows.latest[tail]; move++) {
      least = Math.min(least, tails.at(tail, move) + heads.across(head, move, need, barredFrom, barredTo));
    }
    return least;
  }

  private cheapestAfter({ follower, need, barredFrom, barredTo }: Tails, trip: number, move: number): number {
    const after = follower[trip];
    let best = this.tails.best[after];
    if (latenessOf(best - move, need[trip], barredFrom[trip], barredTo[trip]) === 0) return best;
    const { earliest, latest } = this.tails.windows;
    let least = Infinity;
    for (let candidate = earliest[after]; candidate <= latest[after]; candidate++) {
      const lateness = latenessOf(candidate - move, need[trip], barredFrom[trip], barredTo[trip]);
      const price = this.tails.at(after, candidate) + lateness * this.weights.violation;
      if (price >= least) continue;
      least = price;
      best = candidate;
    }
    return best;
  }
}
