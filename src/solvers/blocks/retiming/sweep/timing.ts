import type { Connection } from "../connection.js";
import type { Tails } from "./tails.js";

/** What a search pays for each thing, so that it can trade one against another. */
export interface Weights {
  /** Per minute of lateness, or whatever counts as one. */
  violation: number;
  unmaintained: number;
  movedTrip: number;
  movedMinute: number;
  /** Per cost unit of the problem. */
  cost: number;
}

/**
 * Chooses the moves, so that a sweep need only choose the links. It knows what each tail asks of its first trip
 * and what each head allows its last, and so can price joining any head to any tail.
 */
export interface Timing {
  /** Reads the blocks from the tails, and overwrites `moves` with the best that it finds for them. */
  prepare(tails: Tails, moves: Int32Array): void;
  /** Ends a head with `trip`. `before` is the trip before it and `link` their connection, unless `before` is NONE. */
  extend(before: number, trip: number, link: Connection): void;
  /** What the link adds to the prices of the head that ends with `head` and the tail that starts with `tail`. */
  price(head: number, tail: number, link: Connection): number;
  /** By trip: the earliest move open to it at the end of a head, and the latest at the start of a tail. */
  readonly soonest: Int32Array;
  readonly latest: Int32Array;
}
