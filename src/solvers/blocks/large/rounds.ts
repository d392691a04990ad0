import type { Deadline } from "../../deadline.js";

const GROWTH = 2.5;

/** A value that moves geometrically from its first figure to its second during a round. */
export type Course = readonly [number, number];

export function along([first, last]: Course, progress: number): number {
  return first * (last / first) ** progress;
}

/**
 * The lengths of ever longer rounds, in steps. Annealing gains more from one long round than from two short ones, so
 * where only one more would fit, its length is Infinity: all the time that is left.
 */
export function* roundLengths(first: number, deadline: Deadline): Generator<number> {
  let remaining = deadline.remainingSeconds;
  let lastTook = 0;
  for (let length = first; remaining > 0; length *= GROWTH) {
    yield remaining < lastTook * (GROWTH + GROWTH * GROWTH) ? Infinity : length;
    const before = remaining;
    remaining = deadline.remainingSeconds;
    lastTook = before - remaining;
  }
}

/** The progress of a round, from 0 to 1, at each of its steps. A round of length Infinity goes by the clock. */
export function* stepsOf(length: number, deadline: Deadline): Generator<number> {
  const seconds = deadline.remainingSeconds;
  for (let step = 0; step < length; step++) {
    const remaining = deadline.remainingSeconds;
    if (remaining === 0) return;
    yield length === Infinity ? 1 - remaining / seconds : step / length;
  }
}
