import type { Outlet } from "./housing-problem.js";
import type { Occupancy } from "./occupancy.js";

/** In place of an outlet's index: the step moves a bus. */
export const BY_BUS = -1;

/** Dijkstra's search on the residual depot graph, whose arcs are not negative once prices are counted. */
export class DepotPaths {
  readonly distance: Float64Array;
  readonly previous: Int32Array;
  /** The outlet by which each node was reached, or BY_BUS. */
  readonly step: Int32Array;
  /** The nodes, with those that the last search settled first. */
  readonly order: Int32Array;
  settledCount = 0;
  private readonly nodeCount: number;
  private readonly isSettled: Uint8Array;
  private readonly outletsAt: number[][];

  constructor(
    private readonly occupancy: Occupancy,
    private readonly outlets: Outlet[],
    private readonly flows: Float64Array,
    private readonly prices: Float64Array,
  ) {
    this.nodeCount = prices.length;
    this.distance = new Float64Array(this.nodeCount);
    this.previous = new Int32Array(this.nodeCount);
    this.step = new Int32Array(this.nodeCount);
    this.order = Int32Array.from(prices.keys());
    this.isSettled = new Uint8Array(this.nodeCount);
    this.outletsAt = Array.from(prices, () => []);
    outlets.forEach(({ from, to }, outlet) => {
      this.outletsAt[from].push(outlet);
      this.outletsAt[to].push(outlet);
    });
  }

  /** The nearest node with a negative excess; or −1, having settled all that can be reached. */
  search(source: number, excess: Float64Array): number {
    const { order, distance } = this;
    distance.fill(Infinity);
    this.isSettled.fill(0);
    distance[source] = 0;
    this.settledCount = 0;
    let position = order.indexOf(source);
    while (position >= 0) {
      const node = order[position];
      order[position] = order[this.settledCount];
      order[this.settledCount++] = node;
      this.isSettled[node] = 1;
      if (excess[node] < 0) return node;
      this.relaxOutlets(node);
      position = this.nearestConfirmed(node, excess);
    }
    return -1;
  }

  /** Returns the position of the nearest unsettled node, or −1. Among equals, one that ends the search wins. */
  private relaxMoves(from: number, excess: Float64Array): number {
    const { order, distance, prices, nodeCount } = this;
    const { moveCost } = this.occupancy;
    const base = distance[from] - prices[from];
    let nearest = -1;
    let least = Infinity;
    for (let position = this.settledCount; position < nodeCount; position++) {
      const to = order[position];
      const length = base + moveCost[from * nodeCount + to] + prices[to];
      if (length < distance[to]) this.reach(to, length, from, BY_BUS);
      if (distance[to] <= least && (distance[to] < least || (nearest >= 0 && excess[to] < 0))) {
        least = distance[to];
        nearest = position;
      }
    }
    return nearest;
  }

  private relaxOutlets(node: number): void {
    for (const outlet of this.outletsAt[node]) this.relaxOutlet(outlet, node);
  }

  private relaxOutlet(outlet: number, node: number): void {
    const { from, to, lower, upper, cost } = this.outlets[outlet];
    const forward = from === node;
    const other = forward ? to : from;
    if (this.isSettled[other] || this.flows[outlet] === (forward ? upper : lower)) return;
    const length = this.distance[node] + (forward ? cost : -cost) + this.prices[other] - this.prices[node];
    if (length < this.distance[other]) this.reach(other, length, node, outlet);
  }

  private reach(node: number, length: number, from: number, step: number): void {
    this.distance[node] = length;
    this.previous[node] = from;
    this.step[node] = step;
  }

  private nearestConfirmed(lastSettled: number, excess: Float64Array): number {
    for (;;) {
      const position = this.relaxMoves(lastSettled, excess);
      if (position < 0) return -1;
      const node = this.order[position];
      if (this.step[node] !== BY_BUS || this.occupancy.confirm(this.previous[node], node)) return position;
      this.relabel(node);
    }
  }

  /** Labels a node afresh, as the move that had reached it turned out dearer. */
  private relabel(node: number): void {
    const { order, distance, prices, nodeCount } = this;
    const { moveCost } = this.occupancy;
    distance[node] = Infinity;
    for (const outlet of this.outletsAt[node]) {
      const { from, to } = this.outlets[outlet];
      const other = from === node ? to : from;
      if (this.isSettled[other]) this.relaxOutlet(outlet, other);
    }
    for (let position = 0; position < this.settledCount; position++) {
      const from = order[position];
      const length = distance[from] - prices[from] + moveCost[from * nodeCount + node] + prices[node];
      if (length < distance[node]) this.reach(node, length, from, BY_BUS);
    }
  }
}
