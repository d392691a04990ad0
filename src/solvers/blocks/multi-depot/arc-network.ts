import type { FleetLimit } from "../problem/problem.js";

/**
 * Moves that a bus of a group may make: a pull-out, a link or a pull-in. An arc's cost includes the trip that it
 * leads to. Pull-outs come first, then the other arcs by tail, so one pass follows every path.
 *
 * A price vector has `stride` rows for each trip: one per group, which says that as many of its buses leave the
 * trip as reach it; then one that says a bus reaches it, and one that says a bus leaves. Two unpriced trips stand
 * for the depots, as tail and as head. The fleet limits' rows come last.
 */
export class ArcNetwork {
  count = 0;
  tail: Int32Array;
  head: Int32Array;
  group: Int32Array;
  cost: Float64Array;
  /** The share of a bus on each arc, in the linear relaxation. */
  flow: Float64Array;
  readonly depotTail: number;
  readonly depotHead: number;
  readonly stride: number;
  readonly enterOffset: number;
  readonly leaveOffset: number;
  readonly firstLimitRow: number;

  constructor(
    readonly tripCount: number,
    readonly groupCount: number,
    readonly limits: FleetLimit[],
    capacity = 16,
  ) {
    this.tail = new Int32Array(capacity);
    this.head = new Int32Array(capacity);
    this.group = new Int32Array(capacity);
    this.cost = new Float64Array(capacity);
    this.flow = new Float64Array(capacity);
    this.depotTail = tripCount;
    this.depotHead = tripCount + 1;
    this.stride = groupCount + 2;
    this.enterOffset = groupCount;
    this.leaveOffset = groupCount + 1;
    this.firstLimitRow = (tripCount + 2) * this.stride;
  }

  zeroPrices(): Float64Array {
    return new Float64Array(this.firstLimitRow + this.limits.length);
  }

  add(tail: number, head: number, group: number, cost: number, flow = 0): void {
    if (this.count === this.tail.length) this.grow();
    const arc = this.count++;
    this.tail[arc] = tail;
    this.head[arc] = head;
    this.group[arc] = group;
    this.cost[arc] = cost;
    this.flow[arc] = flow;
  }

  filter(keeps: (arc: number) => boolean): ArcNetwork {
    const kept = new ArcNetwork(this.tripCount, this.groupCount, this.limits, this.count);
    const { tail, head, group, cost, flow } = this;
    for (let arc = 0; arc < this.count; arc++) {
      if (keeps(arc)) kept.add(tail[arc], head[arc], group[arc], cost[arc], flow[arc]);
    }
    return kept;
  }

  /** How much of each trip each group runs, by trip × group; −1 where it has no arc to the trip. */
  shares(): Float64Array {
    const shares = new Float64Array(this.tripCount * this.groupCount).fill(-1);
    for (let arc = 0; arc < this.count; arc++) {
      if (this.head[arc] === this.depotHead) continue;
      const node = this.head[arc] * this.groupCount + this.group[arc];
      shares[node] = Math.max(0, shares[node]) + this.flow[arc];
    }
    return shares;
  }

  private grow(): void {
    const doubled = <Column extends Int32Array | Float64Array>(column: Column, empty: Column): Column => {
      empty.set(column);
      return empty;
    };
    const capacity = 2 * this.count + 16;
    this.tail = doubled(this.tail, new Int32Array(capacity));
    this.head = doubled(this.head, new Int32Array(capacity));
    this.group = doubled(this.group, new Int32Array(capacity));
    this.cost = doubled(this.cost, new Float64Array(capacity));
    this.flow = doubled(this.flow, new Float64Array(capacity));
  }
}
