/** The sign of the change that an arc's flow could make. Tree arcs and arcs with no range are IDLE. */
export const AT_LOWER = 1;
export const AT_UPPER = -1;
export const IDLE = 0;

/** A growing list of arcs, as one typed array for each of their fields. */
export class ArcList {
  count = 0;
  tail = new Int32Array(16);
  head = new Int32Array(16);
  cost = new Float64Array(16);
  lower = new Float64Array(16);
  upper = new Float64Array(16);
  state = new Int8Array(16);

  add(tail: number, head: number, cost: number, lower: number, upper: number): number {
    if (this.count === this.tail.length) this.grow();
    const arc = this.count++;
    this.tail[arc] = tail;
    this.head[arc] = head;
    this.cost[arc] = cost;
    this.lower[arc] = lower;
    this.upper[arc] = upper;
    this.rest(arc, AT_LOWER);
    return arc;
  }

  /** Leaves an arc outside the tree, at one of its bounds. */
  rest(arc: number, state: number): void {
    if (this.lower[arc] === this.upper[arc]) this.state[arc] = IDLE;
    else this.state[arc] = state === AT_UPPER && this.upper[arc] < Infinity ? AT_UPPER : AT_LOWER;
  }

  /** The flow on an arc outside the tree, and the lower bound of one in it. */
  restingFlow(arc: number): number {
    return this.state[arc] === AT_UPPER ? this.upper[arc] : this.lower[arc];
  }

  private grow(): void {
    const length = this.count * 2;
    this.tail = copied(this.tail, new Int32Array(length));
    this.head = copied(this.head, new Int32Array(length));
    this.cost = copied(this.cost, new Float64Array(length));
    this.lower = copied(this.lower, new Float64Array(length));
    this.upper = copied(this.upper, new Float64Array(length));
    this.state = copied(this.state, new Int8Array(length));
  }
}

function copied<Target extends Int8Array | Int32Array | Float64Array>(
  source: ArrayLike<number>,
  target: Target,
): Target {
  target.set(source);
  return target;
}
