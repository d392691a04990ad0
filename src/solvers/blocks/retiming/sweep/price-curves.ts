import { latenessOf } from "../connection.js";
import type { Windows } from "../tolerances.js";
import type { Weights } from "./timing.js";

/** For each trip and each of its moves, the least price of the head that it ends, or of the tail that it starts. */
export class PriceCurves {
  /** By trip: the cheapest move. Each curve is lowered until that one costs 0. */
  readonly best: Int32Array;
  windows: Windows;
  private readonly prices: Float64Array;
  /** The least price of this move or any that leaves a neighbour more time, or of another plus its lateness. */
  private readonly eased: Float64Array;
  /** By trip: where move 0 is kept. */
  private readonly origin: Int32Array;

  /** `toNeighbour` is 1 for heads, whose neighbour comes after them, and −1 for tails. */
  constructor(
    widest: Windows,
    private readonly weights: Weights,
    private readonly toNeighbour: 1 | -1,
  ) {
    let size = 0;
    this.origin = widest.latest.map(
      (latest, trip) => (size += latest - widest.earliest[trip] + 1) - 1 - latest,
    );
    this.prices = new Float64Array(size);
    this.eased = new Float64Array(size);
    this.best = new Int32Array(this.origin.length);
    this.windows = widest;
  }

  at(trip: number, move: number): number {
    return this.prices[this.origin[trip] + move];
  }

  /** The least price of a trip's side of a link, lateness included, given the move of its neighbour across it. */
  across(trip: number, neighbourMove: number, need: number, barredFrom: number, barredTo: number): number {
    const { toNeighbour } = this;
    const earliest = this.windows.earliest[trip];
    const latest = this.windows.latest[trip];
    const widest = toNeighbour > 0 ? neighbourMove - earliest : latest - neighbourMove;
    if (widest >= barredFrom) {
      let least = Infinity;
      for (let move = earliest; move <= latest; move++) {
        const lateness = latenessOf(toNeighbour * (neighbourMove - move), need, barredFrom, barredTo);
        least = Math.min(least, this.at(trip, move) + lateness * this.weights.violation);
      }
      return least;
    }
    const due = neighbourMove - toNeighbour * need;
    const nearest = due < earliest ? earliest : due > latest ? latest : due;
    const lateness = toNeighbour * (nearest - due);
    return this.eased[this.origin[trip] + nearest] + (lateness > 0 ? lateness * this.weights.violation : 0);
  }

  /** Works out a trip's curve from that of the trip linked to it on the side already known, if that is not negative. */
  workOut(trip: number, known: number, need: number, barredFrom: number, barredTo: number): void {
    const { prices, weights } = this;
    const origin = this.origin[trip];
    const earliest = this.windows.earliest[trip];
    const latest = this.windows.latest[trip];
    let best = earliest;
    for (let move = earliest; move <= latest; move++) {
      const own = move === 0 ? 0 : weights.movedTrip + weights.movedMinute * Math.abs(move);
      prices[origin + move] = own + (known < 0 ? 0 : this.across(known, move, need, barredFrom, barredTo));
      if (prices[origin + move] < prices[origin + best]) best = move;
    }
    this.best[trip] = best;
    const least = prices[origin + best];
    for (let move = earliest; move <= latest; move++) prices[origin + move] -= least;
    if (this.toNeighbour > 0) this.ease(origin + earliest, origin + latest);
    else this.ease(origin + latest, origin + earliest);
  }

  private ease(roomiest: number, tightest: number): void {
    const { prices, eased, toNeighbour: step } = this;
    eased[roomiest] = prices[roomiest];
    for (let at = roomiest; at !== tightest; at += step)
      eased[at + step] = Math.min(eased[at], prices[at + step]);
    for (let at = tightest; at !== roomiest; at -= step) {
      eased[at - step] = Math.min(eased[at - step], eased[at] + this.weights.violation);
    }
  }
}
