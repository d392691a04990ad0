import { orderBy } from "../../order-by.js";
import { joinCost } from "../problem/links.js";
import { FREE, NONE, type BlocksProblem } from "../problem/problem.js";

/** Later than any time. A bus from the depot is last in, and one that goes home is last out. */
const LAST = 2 ** 30;

/**
 * Chooses among equally good plans: two buses of a group that meet at a terminus trade what follows, if that costs
 * nothing and keeps more buses on their routes, or as many and lets the first in be the first out. It changes
 * `next` until no such trade is left, and knows nothing of spread and range.
 */
export function breakTies(problem: BlocksProblem, next: Int32Array, groupOf: Int32Array): void {
  new TieBreaker(problem, next, groupOf).run();
}

/** Looks for trades between a trip and the others from a position on. */
type Visit = (trip: number, others: Int32Array, from: number) => void;

/** The untied trips of a group that end at a terminus, or those that start there. */
class Meetings {
  private readonly meetings: Int32Array[] = [];
  /** By trip: whether its link here is new since the last visit. */
  private readonly isFresh: Uint8Array;
  private readonly fresh: Int32Array;

  /** `order` lists the trips by key, and within a key in the order in which they are to be visited. */
  constructor(keys: Int32Array, order: Int32Array) {
    this.isFresh = new Uint8Array(keys.length).fill(1);
    this.fresh = new Int32Array(keys.length);
    for (let start = 0, end = 1; end <= order.length; end++) {
      if (end < order.length && keys[order[end]] === keys[order[start]]) continue;
      this.meetings.push(order.subarray(start, end));
      start = end;
    }
  }

  touch(trip: number): void {
    this.isFresh[trip] = 1;
  }

  /** Visits the pairs of which either has a new link, and says whether there was any. */
  visitFresh(visit: Visit): boolean {
    let isAny = false;
    for (const members of this.meetings) {
      const fresh = this.takeFresh(members);
      isAny ||= fresh.length > 0;
      for (let position = 0, seen = 0; seen < fresh.length; position++) {
        if (members[position] !== fresh[seen]) visit(members[position], fresh, seen);
        else visit(fresh[seen++], members, position + 1);
      }
    }
    return isAny;
  }

  private takeFresh(members: Int32Array): Int32Array {
    let count = 0;
    for (let position = 0; position < members.length; position++) {
      if (this.isFresh[members[position]]) this.fresh[count++] = members[position];
      this.isFresh[members[position]] = 0;
    }
    return this.fresh.subarray(0, count);
  }
}

function indicesWhere(values: Int32Array, wanted: number): Int32Array {
  const indices = new Int32Array(values.length);
  let count = 0;
  for (let index = 0; index < values.length; index++) if (values[index] === wanted) indices[count++] = index;
  return indices.subarray(0, count);
}

class TieBreaker {
  private readonly previous: Int32Array;
  private readonly arrivals: Meetings;
  private readonly departures: Meetings;

  constructor(
    private readonly problem: BlocksProblem,
    private readonly next: Int32Array,
    private readonly groupOf: Int32Array,
  ) {
    const { trips, groups } = problem;
    const keysOf = (places: Int32Array): Int32Array =>
      groups.length === 1 ? places : places.map((place, trip) => place * groups.length + groupOf[trip]);
    const meetingsOf = (keys: Int32Array, order: Int32Array): Meetings =>
      new Meetings(keys, orderBy(keys, order));
    this.arrivals = meetingsOf(keysOf(trips.to), orderBy(trips.arrives, indicesWhere(trips.next, FREE)));
    this.departures = meetingsOf(
      keysOf(trips.from),
      orderBy(trips.departs, indicesWhere(trips.previous, FREE)).reverse(),
    );
    this.previous = new Int32Array(next.length).fill(NONE);
    for (let trip = 0; trip < next.length; trip++) if (next[trip] !== NONE) this.previous[next[trip]] = trip;
  }

  run(): void {
    const tradeAfter = this.tradeAfter.bind(this);
    const tradeBefore = this.tradeBefore.bind(this);
    for (let isBusy = true; isBusy;) {
      isBusy = this.arrivals.visitFresh(tradeAfter);
      isBusy = this.departures.visitFresh(tradeBefore) || isBusy;
    }
  }

  /** With the trips that arrive later, while the first one's bus is still there. */
  private tradeAfter(first: number, later: Int32Array, from: number): void {
    const { next } = this;
    const { arrives, route } = this.problem.trips;
    for (let position = from; position < later.length; position++) {
      const second = later[position];
      const leaves = this.departure(next[first]);
      if (arrives[second] > leaves) return;
      if (route[first] === route[second] && this.departure(next[second]) >= leaves) continue;
      this.tryTrade(this.groupOf[first], first, next[first], second, next[second]);
    }
  }

  /** With the trips that depart earlier, but after the second one's bus has come. */
  private tradeBefore(second: number, earlier: Int32Array, from: number): void {
    const { previous } = this;
    const { departs, route } = this.problem.trips;
    for (let position = from; position < earlier.length; position++) {
      const first = earlier[position];
      const came = this.arrival(previous[second]);
      if (came !== LAST && came > departs[first]) return;
      if (route[first] === route[second] && this.arrival(previous[first]) <= came) continue;
      this.tryTrade(this.groupOf[first], previous[first], first, previous[second], second);
    }
  }

  /** NONE stands for the depot. */
  private tryTrade(
    group: number,
    before: number,
    after: number,
    otherBefore: number,
    otherAfter: number,
  ): void {
    const { problem } = this;
    const staying = this.stays(before, after) + this.stays(otherBefore, otherAfter);
    const gain = this.stays(before, otherAfter) + this.stays(otherBefore, after) - staying;
    if (gain < 0) return;
    const cameLater = this.arrival(before) - this.arrival(otherBefore);
    if (gain === 0 && cameLater * (this.departure(after) - this.departure(otherAfter)) >= 0) return;
    const cost = joinCost(problem, group, before, otherAfter) + joinCost(problem, group, otherBefore, after);
    if (cost > joinCost(problem, group, before, after) + joinCost(problem, group, otherBefore, otherAfter))
      return;
    this.link(before, otherAfter);
    this.link(otherBefore, after);
  }

  private stays(before: number, after: number): number {
    const { route } = this.problem.trips;
    return before !== NONE && after !== NONE && route[before] !== NONE && route[before] === route[after]
      ? 1
      : 0;
  }

  private arrival(trip: number): number {
    return trip === NONE ? LAST : this.problem.trips.arrives[trip];
  }

  private departure(trip: number): number {
    return trip === NONE ? LAST : this.problem.trips.departs[trip];
  }

  private link(before: number, after: number): void {
    if (before !== NONE) {
      this.next[before] = after;
      this.arrivals.touch(before);
    }
    if (after !== NONE) {
      this.previous[after] = before;
      this.departures.touch(after);
    }
  }
}
