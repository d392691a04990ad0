import type { ArcList } from "./arc-list.js";
import { NONE, type SpanningTree } from "./spanning-tree.js";

const BLOCK_SIZE = 128;

/**
 * Picks the arc to enter the tree: the best of those that it has noted, and when they run out, of the next block of
 * arcs. Scarce good arcs mostly arise beside the subtree that the last pivot moved, so it looks there as well, for
 * as long as a scan would take.
 */
export class ArcSearch {
  private readonly noted = new Int32Array(BLOCK_SIZE);
  private notedCount = 0;
  private position = 0;
  /** How many arcs a scan has lately passed before it found one. */
  private effort = 0;

  constructor(
    private readonly arcs: ArcList,
    private readonly tree: SpanningTree,
  ) {}

  /** NONE proves that no arc would improve the flow. */
  next(): number {
    const arc = this.bestNoted();
    if (arc !== NONE) return arc;
    this.scan();
    return this.bestNoted();
  }

  /** Notes the arcs that became worth entering when `entered`, of this reduced cost, moved the subtree at `top`. */
  lookAround(top: number, entered: number, reducedCost: number): void {
    const { arcs, tree, noted } = this;
    let budget = this.effort;
    if (top === NONE || tree.size[top] > budget) return;
    const { tail, head, cost, state } = arcs;
    const { potential, next } = tree;
    const raised = (top === head[entered]) === reducedCost > 0;
    const first = raised ? arcs.firstIn : arcs.firstOut;
    const following = raised ? arcs.nextIn : arcs.nextOut;
    for (let node = top, left = tree.size[top]; left > 0; node = next[node], left--) {
      for (let arc = first[node]; arc !== NONE; arc = following[arc]) {
        if (--budget < 0 || this.notedCount === BLOCK_SIZE) return;
        if (state[arc] * (cost[arc] + potential[tail[arc]] - potential[head[arc]]) < 0)
          noted[this.notedCount++] = arc;
      }
    }
  }

  private bestNoted(): number {
    const { tail, head, cost, state } = this.arcs;
    const { potential } = this.tree;
    const { noted, notedCount } = this;
    let best = NONE;
    let bestChange = 0;
    let kept = 0;
    for (let index = 0; index < notedCount; index++) {
      const arc = noted[index];
      const change = state[arc] * (cost[arc] + potential[tail[arc]] - potential[head[arc]]);
      if (change < 0) noted[kept++] = arc;
      if (change < bestChange) {
        bestChange = change;
        best = arc;
      }
    }
    this.notedCount = kept;
    return best;
  }

  /** Notes the good arcs of the next block that has any. */
  private scan(): void {
    const { count, tail, head, cost, state } = this.arcs;
    const { potential } = this.tree;
    const { noted } = this;
    let found = 0;
    let arc = this.position;
    let searched = 0;
    while (searched < count && found === 0) {
      const end = Math.min(count, arc + BLOCK_SIZE);
      searched += end - arc;
      for (; arc < end; arc++) {
        if (state[arc] * (cost[arc] + potential[tail[arc]] - potential[head[arc]]) < 0) noted[found++] = arc;
      }
      if (arc === count) arc = 0;
    }
    this.position = arc;
    this.notedCount = found;
    this.effort += (searched - this.effort) >> 3;
  }
}
