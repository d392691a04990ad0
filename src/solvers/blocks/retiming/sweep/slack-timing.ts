import type { Random } from "../../../random.js";
import { NONE } from "../../problem/problem.js";
import type { Connection } from "../connection.js";
import { clamp, copyWindows, fence, type Tolerances, type Windows } from "../tolerances.js";
import type { Tails } from "./tails.js";
import type { Timing, Weights } from "./timing.js";

/**
 * Timing for a search that only wants the links to fit. Heads run as early as they can and tails as late, so a
 * link's lateness is a subtraction. A trip that cannot be on time leaves at the edge of its window anyway, so
 * one delay is not counted again further on. It does not know of a longest layover.
 */
export class SlackTiming implements Timing {
  readonly soonest: Int32Array;
  readonly latest: Int32Array;
  private windows: Windows;
  /** By trip: where its precedences start in `order`. */
  private readonly orderStart: Int32Array;

  constructor(
    private readonly tolerances: Tolerances,
    private readonly weights: Weights,
    private readonly random: Random,
  ) {
    const count = tolerances.earliest.length;
    this.soonest = new Int32Array(count);
    this.latest = new Int32Array(count);
    this.windows = tolerances;
    this.orderStart = new Int32Array(count + 1);
    for (const { after } of tolerances.order) this.orderStart[after + 1]++;
    for (let trip = 0; trip < count; trip++) this.orderStart[trip + 1] += this.orderStart[trip];
  }

  prepare(tails: Tails, moves: Int32Array): void {
    this.windows = copyWindows(this.tolerances);
    for (const wrap of tails.wraps) fence(this.windows, moves, wrap, this.random.share());
    this.findLatestMoves(tails);
    const { earliest, latest: limit } = this.windows;
    moves.set(earliest);
    for (let trip = 0; trip < moves.length; trip++) {
      const least = Math.max(moves[trip], this.keepOrder(trip, moves), Math.min(0, this.latest[trip]));
      moves[trip] = Math.min(least, limit[trip]);
      const follower = tails.follower[trip];
      if (follower !== NONE) moves[follower] = Math.max(moves[follower], moves[trip] + tails.need[trip]);
    }
  }

  extend(before: number, trip: number, link: Connection): void {
    const { soonest, windows } = this;
    const ready = before === NONE ? windows.earliest[trip] : soonest[before] + link.need;
    soonest[trip] = clamp(
      Math.max(ready, this.keepOrder(trip, soonest)),
      windows.earliest[trip],
      windows.latest[trip],
    );
  }

  price(head: number, tail: number, link: Connection): number {
    const lateness = this.soonest[head] + link.need - this.latest[tail];
    return lateness > 0 ? lateness * this.weights.violation : 0;
  }

  private findLatestMoves({ follower, need }: Tails): void {
    const { latest, orderStart } = this;
    const { order } = this.tolerances;
    const { earliest, latest: limit } = this.windows;
    latest.set(limit);
    for (let trip = latest.length - 1; trip >= 0; trip--) {
      const due = follower[trip] === NONE ? limit[trip] : latest[follower[trip]] - need[trip];
      latest[trip] = clamp(due, earliest[trip], Math.max(earliest[trip], latest[trip]));
      for (let index = orderStart[trip]; index < orderStart[trip + 1]; index++) {
        const precedence = order[index];
        latest[precedence.before] = Math.min(latest[precedence.before], latest[trip] - precedence.need);
      }
    }
  }

  /** The earliest move that leaves a trip behind those ahead of it on its line. */
  private keepOrder(trip: number, moves: Int32Array): number {
    const { order, earliest } = this.tolerances;
    let least = earliest[trip];
    for (let index = this.orderStart[trip]; index < this.orderStart[trip + 1]; index++) {
      least = Math.max(least, moves[order[index].before] + order[index].need);
    }
    return least;
  }
}
