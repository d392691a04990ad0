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

/** The untied trips of a group that end at a terminus, or those that start there, in order of time. */
class Meetings {
  readonly members: Int32Array[] = [];
  /** By meeting: whether a link of it has changed since it was last looked at. */
  readonly isChanged: boolean[] = [];
  private readonly meetingOf: Int32Array;

  constructor(keys: Int32Array, ties: Int32Array, times: Int32Array) {
    const order = orderBy(keys, orderBy(times, indicesWhere(ties, FREE)));
    this.meetingOf = new Int32Array(keys.length);
    for (let start = 0, end = 1; end <= order.length; end++) {
      this.meetingOf[order[end - 1]] = this.members.length;
      if (end < order.length && keys[order[end]] === keys[order[start]]) continue;
      this.members.push(order.subarray(start, end));
      this.isChanged.push(true);
      start = end;
    }
  }

  touch(trip: number): void {
    this.isChanged[this.meetingOf[trip]] = true;
  }

  /** Says whether there was any to visit. */
  visitChanged(visit: (members: Int32Array) => void): boolean {
    const isAny = this.isChanged.includes(true);
    this.members.forEach((members, meeting) => {
      if (!this.isChanged[meeting]) return;
      this.isChanged[meeting] = false;
      visit(members);
    });
    return isAny;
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
    this.arrivals = new Meetings(keysOf(trips.to), trips.next, trips.arrives);
    this.departures = new Meetings(keysOf(trips.from), trips.previous, trips.departs);
    this.previous = new Int32Array(next.length).fill(NONE);
    for (let trip = 0; trip < next.length; trip++) if (next[trip] !== NONE) this.previous[next[trip]] = trip;
  }

  run(): void {
    for (let isBusy = true; isBusy;) {
      isBusy = this.arrivals.visitChanged((members) => this.tradeAfter(members));
      isBusy = this.departures.visitChanged((members) => this.tradeBefore(members)) || isBusy;
    }
  }

  private tradeAfter(meeting: Int32Array): void {
    const { next } = this;
    const { arrives, departs, route } = this.problem.trips;
    for (let position = 0; position < meeting.length; position++) {
      const first = meeting[position];
      for (let later = position + 1; later < meeting.length; later++) {
        const second = meeting[later];
        const leaves = next[first] === NONE ? LAST : departs[next[first]];
        if (arrives[second] > leaves) break;
        const isInOrder = next[second] === NONE || departs[next[second]] >= leaves;
        if (isInOrder && route[first] === route[second]) continue;
        this.tryTrade(this.groupOf[first], first, next[first], second, next[second]);
      }
    }
  }

  private tradeBefore(meeting: Int32Array): void {
    const { previous } = this;
    const { arrives, departs, route } = this.problem.trips;
    for (let position = meeting.length - 1; position > 0; position--) {
      const second = meeting[position];
      for (let earlier = position - 1; earlier >= 0; earlier--) {
        const first = meeting[earlier];
        if (previous[second] !== NONE && arrives[previous[second]] > departs[first]) break;
        const isInOrder = this.arrival(previous[first]) <= this.arrival(previous[second]);
        if (isInOrder && route[first] === route[second]) continue;
        this.tryTrade(this.groupOf[first], previous[first], first, previous[second], second);
      }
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
