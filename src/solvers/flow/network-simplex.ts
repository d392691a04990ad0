import type { Deadline } from "../deadline.js";
import { ArcList, AT_LOWER, AT_UPPER, IDLE } from "./arc-list.js";
import { ArcSearch } from "./arc-search.js";
import { pivot } from "./pivot.js";
import { NONE, SpanningTree } from "./spanning-tree.js";

/** No path may cost more than this, either way. Every sum then stays a whole number that a double holds. */
export const MAX_PATH_COST = 2 ** 48;
/** The price of a unit of unmet demand, which outweighs any two paths. */
const ARTIFICIAL_COST = 4 * MAX_PATH_COST;
const PIVOTS_PER_CLOCK_READING = 256;

export type FlowStatus = "optimal" | "infeasible" | "unbounded" | "stopped";

/**
 * Minimum-cost flow by the primal network simplex. Costs, bounds and supplies are whole numbers and the
 * arithmetic is exact, so one aim can be ranked above another by a large weight.
 *
 * Anything may be changed between solves, and the next solve goes on from the last basis.
 */
export class NetworkSimplex {
  /** Over all solves. */
  pivots = 0;
  private readonly arcs: ArcList;
  private readonly tree: SpanningTree;
  private readonly search: ArcSearch;
  private readonly supplies: Float64Array;
  private flowsAreStale = true;
  private potentialsAreStale = true;

  /** `expectedArcs` is no limit: it only saves growing the arrays. */
  constructor(
    readonly nodeCount: number,
    expectedArcs = 3 * nodeCount,
  ) {
    this.tree = new SpanningTree(nodeCount);
    this.arcs = new ArcList(nodeCount, expectedArcs);
    this.search = new ArcSearch(this.arcs, this.tree);
    this.supplies = new Float64Array(nodeCount);
  }

  get arcCount(): number {
    return this.arcs.count;
  }

  /**
   * The duals, by node, after a solve. An arc that is not in the network yet would help exactly when
   * cost + potentials[tail] − potentials[head] is negative. That holds after `infeasible` too.
   */
  get potentials(): Readonly<Float64Array> {
    return this.tree.potential;
  }

  /** Returns the arc's number; they count up from 0. */
  addArc(tail: number, head: number, cost: number, upper = Infinity, lower = 0): number {
    requireCost(cost);
    requireBounds(lower, upper);
    if (!(tail >= 0 && tail < this.nodeCount && head >= 0 && head < this.nodeCount)) {
      throw new RangeError(`An arc from ${tail} to ${head} leaves a network of ${this.nodeCount} nodes.`);
    }
    if (lower !== 0) this.flowsAreStale = true;
    return this.arcs.add(tail, head, cost, lower, upper);
  }

  /** Positive where flow starts, negative where it ends. Supplies that do not sum to zero are infeasible. */
  addSupply(node: number, amount: number): void {
    this.supplies[node] += amount;
    this.flowsAreStale = true;
  }

  setCost(arc: number, cost: number): void {
    requireCost(cost);
    this.arcs.cost[arc] = cost;
    if (this.arcs.state[arc] === IDLE) this.potentialsAreStale = true;
  }

  setBounds(arc: number, lower: number, upper: number): void {
    requireBounds(lower, upper);
    this.arcs.lower[arc] = lower;
    this.arcs.upper[arc] = upper;
    if (this.lowerEnd(arc) === NONE) this.arcs.rest(arc, this.arcs.state[arc]);
    this.flowsAreStale = true;
  }

  /**
   * A hint for the first solve: `node`, one end of `arc`, settles its balance over that arc. The hints must
   * not form a cycle. One that would break a bound is dropped.
   */
  startWith(node: number, arc: number): void {
    const { arcs, tree } = this;
    if (tree.parentArc[node] !== NONE) arcs.rest(tree.parentArc[node], AT_LOWER);
    tree.parent[node] = arcs.tail[arc] === node ? arcs.head[arc] : arcs.tail[arc];
    tree.parentArc[node] = arc;
    arcs.state[arc] = IDLE;
    this.flowsAreStale = true;
  }

  /** After `stopped`, another solve carries on. */
  solve(deadline?: Deadline): FlowStatus {
    if (this.flowsAreStale) this.restoreFlows();
    if (this.potentialsAreStale) this.restorePotentials();
    const status = this.pivotUntil(deadline);
    this.tree.level();
    return status === "optimal" && this.hasArtificialFlow() ? "infeasible" : status;
  }

  tail(arc: number): number {
    return this.arcs.tail[arc];
  }

  head(arc: number): number {
    return this.arcs.head[arc];
  }

  cost(arc: number): number {
    return this.arcs.cost[arc];
  }

  flow(arc: number): number {
    const { arcs, tree } = this;
    const node = this.lowerEnd(arc);
    if (node === NONE) return arcs.restingFlow(arc);
    return arcs.lower[arc] + (node === arcs.tail[arc] ? tree.roomDown[node] : tree.roomUp[node]);
  }

  reducedCost(arc: number): number {
    const { arcs, tree } = this;
    return arcs.cost[arc] + tree.potential[arcs.tail[arc]] - tree.potential[arcs.head[arc]];
  }

  /** Of the arcs from `firstArc` on, so that weights which rank another aim can be left out of the sum. */
  totalCost(firstArc = 0): number {
    const { count, cost } = this.arcs;
    let total = 0;
    for (let arc = firstArc; arc < count; arc++) if (cost[arc] !== 0) total += this.flow(arc) * cost[arc];
    return total;
  }

  /** The end of a tree arc that is further from the root; NONE for other arcs. */
  private lowerEnd(arc: number): number {
    const { arcs, tree } = this;
    if (arcs.state[arc] !== IDLE) return NONE;
    if (tree.parentArc[arcs.tail[arc]] === arc) return arcs.tail[arc];
    return tree.parentArc[arcs.head[arc]] === arc ? arcs.head[arc] : NONE;
  }

  private pivotUntil(deadline: Deadline | undefined): FlowStatus {
    const { arcs, tree, search } = this;
    for (let arc = search.next(); arc !== NONE; arc = search.next()) {
      const change = this.reducedCost(arc);
      if (!pivot(arcs, tree, arc)) return "unbounded";
      search.lookAround(this.lowerEnd(arc), arc, change);
      if (Math.abs(tree.potential[tree.root]) > ARTIFICIAL_COST) tree.level();
      if (++this.pivots % PIVOTS_PER_CLOCK_READING === 0 && deadline?.passed) return "stopped";
    }
    return "optimal";
  }

  /** Works the tree's flows out from the supplies. A subtree whose arc cannot carry its share moves to the root. */
  private restoreFlows(): void {
    const { arcs, tree } = this;
    const excess = new Float64Array(this.nodeCount + 1);
    excess.set(this.supplies);
    for (let arc = 0; arc < arcs.count; arc++) {
      const flow = arcs.restingFlow(arc);
      excess[arcs.tail[arc]] -= flow;
      excess[arcs.head[arc]] += flow;
    }
    const order = tree.leavesFirst();
    for (const node of order) {
      if (tree.parentArc[node] !== NONE && this.passUp(node, excess)) continue;
      tree.parent[node] = tree.root;
      tree.parentArc[node] = NONE;
      tree.roomUp[node] = excess[node] >= 0 ? Infinity : -excess[node];
      tree.roomDown[node] = excess[node] >= 0 ? excess[node] : Infinity;
    }
    tree.thread(order);
    this.flowsAreStale = false;
    this.potentialsAreStale = true;
  }

  /** Hands a node's excess to its parent as far as their arc allows, and says whether the arc stays in the tree. */
  private passUp(node: number, excess: Float64Array): boolean {
    const { arcs, tree } = this;
    const arc = tree.parentArc[node];
    const range = arcs.upper[arc] - arcs.lower[arc];
    const pointsUp = arcs.tail[arc] === node;
    const wanted = pointsUp ? excess[node] : -excess[node];
    const flow = Math.max(0, Math.min(range, wanted));
    excess[arcs.tail[arc]] -= flow;
    excess[arcs.head[arc]] += flow;
    tree.roomUp[node] = pointsUp ? range - flow : flow;
    tree.roomDown[node] = pointsUp ? flow : range - flow;
    if (flow === wanted && tree.roomUp[node] > 0) return true;
    arcs.rest(arc, flow > 0 ? AT_UPPER : AT_LOWER);
    return false;
  }

  private restorePotentials(): void {
    const { arcs } = this;
    const { root, next, parent, parentArc, potential, roomUp } = this.tree;
    potential[root] = 0;
    for (let node = next[root]; node !== root; node = next[node]) {
      const arc = parentArc[node];
      if (arc === NONE) potential[node] = roomUp[node] === Infinity ? 0 : ARTIFICIAL_COST;
      else potential[node] = potential[parent[node]] + (arcs.head[arc] === node ? 1 : -1) * arcs.cost[arc];
    }
    this.potentialsAreStale = false;
  }

  private hasArtificialFlow(): boolean {
    const { root, parentArc, roomUp, roomDown } = this.tree;
    for (let node = 0; node < root; node++) {
      if (parentArc[node] === NONE && Math.min(roomUp[node], roomDown[node]) > 0) return true;
    }
    return false;
  }
}

function requireCost(cost: number): void {
  if (!Number.isInteger(cost) || Math.abs(cost) > MAX_PATH_COST) {
    throw new RangeError(`An arc's cost must be a whole number within ±2^48, not ${cost}.`);
  }
}

function requireBounds(lower: number, upper: number): void {
  if (!(Number.isInteger(lower) && lower <= upper)) {
    throw new RangeError(`No whole flow lies between ${lower} and ${upper}.`);
  }
}
