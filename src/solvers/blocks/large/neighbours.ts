import { orderBy } from "../../order-by.js";
import type { BlocksProblem } from "../problem/problem.js";
import { IMPOSSIBLE } from "../problem/run-table.js";

const FURTHEST = 2 ** 30;

/** The termini around each terminus, nearest first. Each list is made on first use. */
export class Neighbours {
  private readonly starts: Int32Array;
  private readonly ends: Int32Array;
  private readonly onward = new Map<number, Int32Array>();
  private readonly backward = new Map<number, Int32Array>();

  constructor(private readonly problem: BlocksProblem) {
    this.starts = Int32Array.from(new Set(problem.trips.from));
    this.ends = Int32Array.from(new Set(problem.trips.to));
  }

  /** Where the next trip might start. */
  after(trip: number): Int32Array {
    const place = this.problem.trips.to[trip];
    return this.listed(this.onward, place, this.starts, (other) => this.problem.runs.metres(place, other));
  }

  /** Where the previous trip might end. */
  before(trip: number): Int32Array {
    const place = this.problem.trips.from[trip];
    return this.listed(this.backward, place, this.ends, (other) => this.problem.runs.metres(other, place));
  }

  private listed(
    lists: Map<number, Int32Array>,
    place: number,
    others: Int32Array,
    metresTo: (other: number) => number,
  ): Int32Array {
    let list = lists.get(place);
    if (list !== undefined) return list;
    const distances = new Int32Array(this.problem.runs.codes.length);
    for (const other of others)
      distances[other] = metresTo(other) === IMPOSSIBLE ? FURTHEST : metresTo(other);
    // A bus that waits at its depot needs no direct run.
    const byDepot = this.problem.maxLayoverSeconds < Infinity;
    list = orderBy(distances, byDepot ? others : others.filter((other) => distances[other] < FURTHEST));
    lists.set(place, list);
    return list;
  }
}
