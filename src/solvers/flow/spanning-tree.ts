export const NONE = -1;

/**
 * The basis of the network simplex: a tree over all nodes and an extra root, with a preorder kept as a ring,
 * so that a subtree is the stretch from a node to its `last`. What concerns a tree arc is held at its lower end.
 */
export class SpanningTree {
  readonly root: number;
  readonly parent: Int32Array;
  /** NONE for the artificial arc that ties a node to the root. */
  readonly parentArc: Int32Array;
  /** How much more can flow to the parent. It is always positive, which keeps degenerate pivots from cycling. */
  readonly roomUp: Float64Array;
  readonly roomDown: Float64Array;
  readonly size: Int32Array;
  readonly next: Int32Array;
  readonly potential: Float64Array;
  private readonly previous: Int32Array;
  private readonly last: Int32Array;

  constructor(nodeCount: number) {
    const length = nodeCount + 1;
    this.root = nodeCount;
    this.parent = new Int32Array(length).fill(this.root);
    this.parent[this.root] = NONE;
    this.parentArc = new Int32Array(length).fill(NONE);
    this.roomUp = new Float64Array(length);
    this.roomDown = new Float64Array(length);
    this.size = new Int32Array(length);
    this.next = new Int32Array(length);
    this.potential = new Float64Array(length);
    this.previous = new Int32Array(length);
    this.last = new Int32Array(length);
  }

  /** Every node but the root, each before its parent. */
  leavesFirst(): Int32Array {
    const { parent, root } = this;
    const children = new Int32Array(root + 1);
    for (let node = 0; node < root; node++) children[parent[node]]++;
    const order = new Int32Array(root);
    let count = 0;
    for (let leaf = 0; leaf < root; leaf++) {
      for (let node = leaf; node !== root && children[node] === 0; node = parent[node]) {
        order[count++] = node;
        children[node] = NONE;
        children[parent[node]]--;
      }
    }
    if (count < root) throw new RangeError("The starting arcs of a flow form a cycle.");
    return order;
  }

  /** Works out the preorder and the sizes from the parents alone. */
  thread(leavesFirst: Int32Array): void {
    const { parent, size, last, root } = this;
    size.fill(1);
    for (let node = 0; node <= root; node++) last[node] = node;
    for (const node of leavesFirst) {
      const above = parent[node];
      this.link(last[above], node);
      last[above] = last[node];
      size[above] += size[node];
    }
    this.link(last[root], root);
  }

  /**
   * Cuts off the subtree under `top`, and hangs it by its node `handle` from `anchor`. `apex` is the lowest
   * common ancestor of `top` and `anchor`. The caller then describes the arc at `handle`.
   */
  move(top: number, handle: number, anchor: number, apex: number): void {
    const { parent, size, last, next } = this;
    const moved = size[top];
    const oldLast = last[top];
    const before = this.previous[top];
    this.link(before, next[oldLast]);
    for (let node = parent[top]; node !== apex; node = parent[node]) size[node] -= moved;
    for (let node = parent[top]; node !== NONE && last[node] === oldLast; node = parent[node]) {
      last[node] = before;
    }

    const newLast = this.threadFrom(handle, top);
    this.turnOver(handle, top, newLast);
    parent[handle] = anchor;

    this.link(newLast, next[anchor]);
    this.link(anchor, handle);
    for (let node = anchor; node !== apex; node = parent[node]) size[node] += moved;
    for (let node = anchor; node !== NONE && last[node] === anchor; node = parent[node]) last[node] = newLast;
  }

  /** Raises a subtree's potentials. Only differences matter, so it lowers all the others if they are fewer. */
  raise(top: number, amount: number): void {
    const { potential, next } = this;
    const inside = this.size[top];
    const outside = this.root + 1 - inside;
    const change = inside <= outside ? amount : -amount;
    let node = inside <= outside ? top : next[this.last[top]];
    for (let left = Math.min(inside, outside); left > 0; left--) {
      potential[node] += change;
      node = next[node];
    }
  }

  /** Puts the root's potential back to zero. */
  level(): void {
    const { potential, root } = this;
    const offset = potential[root];
    for (let node = 0; node <= root; node++) potential[node] -= offset;
  }

  /** Reorders the subtree under `top` as it is seen from `handle`, and returns its new last node. */
  private threadFrom(handle: number, top: number): number {
    const { parent, last, next, previous } = this;
    let end = last[handle];
    let beforeChild = previous[handle];
    let afterChild = next[end];
    for (let child = handle; child !== top; child = parent[child]) {
      const node = parent[child];
      const beforeNode = previous[node];
      this.link(end, node);
      end = beforeChild;
      if (last[node] !== last[child]) {
        const afterNode = next[last[node]];
        this.link(end, afterChild);
        end = last[node];
        afterChild = afterNode;
      }
      beforeChild = beforeNode;
    }
    return end;
  }

  /** Reverses the path from `handle` up to `top`. */
  private turnOver(handle: number, top: number, newLast: number): void {
    const { parent, parentArc, roomUp, roomDown, size, last } = this;
    const moved = size[top];
    let below = NONE;
    let arc = NONE;
    let up = 0;
    let down = 0;
    let sizeBelow = 0;
    for (let node = handle; below !== top;) {
      const above = parent[node];
      const oldArc = parentArc[node];
      const oldUp = roomUp[node];
      const oldDown = roomDown[node];
      const oldSize = size[node];
      parent[node] = below;
      parentArc[node] = arc;
      roomUp[node] = down;
      roomDown[node] = up;
      size[node] = moved - sizeBelow;
      last[node] = newLast;
      below = node;
      node = above;
      arc = oldArc;
      up = oldUp;
      down = oldDown;
      sizeBelow = oldSize;
    }
  }

  private link(first: number, second: number): void {
    this.next[first] = second;
    this.previous[second] = first;
  }
}
