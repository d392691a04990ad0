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
  const trader = new Trader(problem, next, groupOf);
  const { trips, groups } = problem;
  const meetings = (places: Int32Array, ties: Int32Array, order: Int32Array): Int32Array[] => {
    const keys = places.map((place, trip) => place * groups.length + groupOf[trip]);
    return runsOf(
      keys,
      orderBy(
        keys,
        order.filter((trip) => ties[trip] === FREE),
      ),
    );
  };
  const byDeparture = next.map((_, trip) => trip);
  const arrivals = meetings(trips.to, trips.next, orderBy(trader.ready, byDeparture));
  const departures = meetings(trips.from, trips.previous, byDeparture);
  for (let since = 0; since <= trader.clock;) {
    const started = ++trader.clock;
    for (const meeting of arrivals) trader.tradeAfter(meeting, since);
    for (const meeting of departures) trader.tradeBefore(meeting, since);
    if (process.env.V) console.log("ties", trader.trades);
    if (trader.lastTrade < started) return;
    since = started;
  }
}

function runsOf(keys: Int32Array, order: Int32Array): Int32Array[] {
  const runs: Int32Array[] = [];
  for (let start = 0, end = 1; end <= order.length; end++) {
    if (end < order.length && keys[order[end]] === keys[order[start]]) continue;
    runs.push(order.subarray(start, end));
    start = end;
  }
  return runs;
}

class Trader {
  readonly ready: Int32Array;
  clock = 0;
  lastTrade = 0;
  trades = 0;
  private readonly previous: Int32Array;
  /** By trip: the pass in which a link of it last changed. */
  private readonly changed: Int32Array;

  constructor(
    private readonly problem: BlocksProblem,
    private readonly next: Int32Array,
    private readonly groupOf: Int32Array,
  ) {
    const { arrives, layover } = problem.trips;
    this.ready = arrives.map((time, trip) => time + layover[trip]);
    this.previous = new Int32Array(next.length).fill(NONE);
    this.changed = new Int32Array(next.length);
    next.forEach((after, before) => this.link(before, after));
  }

  /** Among trips that end at one terminus, in order of readiness. */
  tradeAfter(meeting: Int32Array, since: number): void {
    const { next, ready, changed } = this;
    for (let position = 0; position < meeting.length; position++) {
      const first = meeting[position];
      for (let later = position + 1; later < meeting.length; later++) {
        const second = meeting[later];
        if (ready[second] > this.departure(next[first])) break;
        if (changed[first] < since && changed[second] < since) continue;
        this.tryTrade(this.groupOf[first], first, next[first], second, next[second]);
      }
    }
  }

  /** Among trips that start at one terminus, in order of departure. */
  tradeBefore(meeting: Int32Array, since: number): void {
    const { previous, ready, changed } = this;
    const { departs } = this.problem.trips;
    for (let position = meeting.length - 1; position > 0; position--) {
      const second = meeting[position];
      for (let earlier = position - 1; earlier >= 0; earlier--) {
        const first = meeting[earlier];
        if (previous[second] !== NONE && ready[previous[second]] > departs[first]) break;
        if (changed[first] < since && changed[second] < since) continue;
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
    const gain =
      this.stays(before, otherAfter) +
      this.stays(otherBefore, after) -
      (this.stays(before, after) + this.stays(otherBefore, otherAfter));
    if (gain < 0) return;
    const cameLater = this.arrival(before) - this.arrival(otherBefore);
    if (gain === 0 && cameLater * (this.departure(after) - this.departure(otherAfter)) >= 0) return;
    const cost =
      joinCost(this.problem, group, before, otherAfter) + joinCost(this.problem, group, otherBefore, after);
    if (
      cost >
      joinCost(this.problem, group, before, after) + joinCost(this.problem, group, otherBefore, otherAfter)
    )
      return;
    this.link(before, otherAfter);
    this.link(otherBefore, after);
    this.lastTrade = this.clock;
    this.trades++;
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
      this.changed[before] = this.clock;
    }
    if (after !== NONE) {
      this.previous[after] = before;
      this.changed[after] = this.clock;
    }
  }
}
