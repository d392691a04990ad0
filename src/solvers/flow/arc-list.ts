import { NONE } from "./spanning-tree.js";

/** The sign of the change that an arc's flow could make. Tree arcs and arcs with no range are IDLE. */
export const AT_LOWER = 1;
export const AT_UPPER = -1;
export const IDLE = 0;

/** A growing list of arcs, as one typed array for each of their fields. */
export class ArcList {
  count = 0;
  tail: Int32Array;
  head: Int32Array;
  cost: Float64Array;
  lower: Float64Array;
  upper: Float64Array;
  state: Int8Array;
  /** The arcs out of a node and into it are linked lists, which end in NONE. */
  readonly firstOut: Int32Array;
  readonly firstIn: Int32Array;
  nextOut: Int32Array;
  nextIn: Int32Array;

  constructor(nodeCount: number, room: number) {
    this.tail = new Int32Array(room);
    this.head = new Int32Array(room);
    this.cost = new Float64Array(room);
    this.lower = new Float64Array(room);
    this.upper = new Float64Array(room);
    this.state = new Int8Array(room);
    this.firstOut = new Int32Array(nodeCount).fill(NONE);
    this.firstIn = new Int32Array(nodeCount).fill(NONE);
    this.nextOut = new Int32Array(room);
    this.nextIn = new Int32Array(room);
  }

  add(tail: number, head: number, cost: number, lower: number, upper: number): number {
    if (this.count === this.tail.length) this.grow();
    const arc = this.count++;
    this.tail[arc] = tail;
    this.head[arc] = head;
    this.cost[arc] = cost;
    this.lower[arc] = lower;
    this.upper[arc] = upper;
    this.state[arc] = lower === upper ? IDLE : AT_LOWER;
    this.nextOut[arc] = this.firstOut[tail];
    this.nextIn[arc] = this.firstIn[head];
    this.firstOut[tail] = this.firstIn[head] = arc;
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
    const length = 2 * this.count + 16;
    this.tail = copied(this.tail, new Int32Array(length));
    this.head = copied(this.head, new Int32Array(length));
    this.cost = copied(this.cost, new Float64Array(length));
    this.lower = copied(this.lower, new Float64Array(length));
    this.upper = copied(this.upper, new Float64Array(length));
    this.state = copied(this.state, new Int8Array(length));
    this.nextOut = copied(this.nextOut, new Int32Array(length));
    this.nextIn = copied(this.nextIn, new Int32Array(length));
  }
}

function copied<Target extends Int8Array | Int32Array | Float64Array>(
  source: ArrayLike<number>,
  target: Target,
): Target {
  target.set(source);
  return target;
}
