import type { Deadline } from "../../deadline.js";
import type { ArcNetwork } from "./arc-network.js";
import { wholeBound, type Incumbent } from "../problem/incumbent.js";
import { planWithGroups } from "./pooled-flow.js";
import { T, type PriceSweeper } from "./price-sweeper.js";
import type { Relaxation } from "./relaxation.js";

const NODE_EFFORT = { rounds: T.rounds ?? 6, tolerance: T.tol ?? 0.2 };
const LEAF_EFFORT = { rounds: 20, tolerance: 0.01 };
const NEARLY_WHOLE = 0.95;

export class TreeSearch {
  nodes = 0;
  constructor(
    private readonly sweeper: PriceSweeper,
    private readonly incumbent: Incumbent,
    private readonly deadline: Deadline,
    private readonly random: () => number,
  ) {}

  dive(start: Relaxation, batch: number, noise = 0): void {
    let node = start;
    while (!this.deadline.passed) {
      this.nodes++;
      this.sweeper.solve(node, this.incumbent.cost, NODE_EFFORT);
      if (wholeBound(node.bound) >= this.incumbent.cost) return;
      const { network } = node;
      const leaders = leadersOf(network);
      const split = leaders.contested.filter((trip) => leaders.share[trip] < NEARLY_WHOLE);
      if (split.length === 0) return this.incumbent.offer(planWithGroups(network, leaders.group));
      const score = leaders.share.map((share) => share + noise * this.random());
      split.sort((a, b) => score[b] - score[a]);
      const barred = new Uint8Array(network.tripCount * network.groupCount);
      for (const trip of split.slice(0, Math.ceil(batch * split.length)))
        barOthers(barred, network, trip, leaders.group[trip]);
      node = node.narrowedTo(node.arcsBelow(this.incumbent.cost).without(barred));
    }
  }

  private gains = new Map<number, number[]>();
  /** Returns whether it has seen the whole tree. */
  search(node: Relaxation, nodeLimit: number): boolean {
    if (this.nodes >= nodeLimit || this.deadline.passed) return false;
    this.nodes++;
    const { incumbent } = this;
    this.sweeper.solve(node, incumbent.cost, NODE_EFFORT);
    if (wholeBound(node.bound) >= incumbent.cost) return true;
    const { network } = node;
    const leaders = leadersOf(network);
    let split = leaders.contested.filter((trip) => leaders.share[trip] < NEARLY_WHOLE);
    if (split.length === 0) {
      incumbent.offer(planWithGroups(network, leaders.group));
      if (leaders.contested.length === 0) return true;
      this.sweeper.solve(node, incumbent.cost, LEAF_EFFORT);
      if (wholeBound(node.bound) >= incumbent.cost) return true;
      split = leaders.contested;
    }
    const target = T.target ?? 1;
    const trip = split.reduce((a, b) =>
      Math.abs(leaders.share[a] - target) <= Math.abs(leaders.share[b] - target) ? a : b,
    );
    const barred = new Uint8Array(network.tripCount * network.groupCount);
    barOthers(barred, network, trip, leaders.group[trip]);
    if (!this.search(node.narrowedTo(node.arcsBelow(incumbent.cost).without(barred)), nodeLimit))
      return false;
    barred.fill(0)[trip * network.groupCount + leaders.group[trip]] = 1;
    return this.search(node.narrowedTo(node.arcsBelow(incumbent.cost).without(barred)), nodeLimit);
  }
}

export function leadersOf(network: ArcNetwork): {
  group: Int32Array;
  share: Float64Array;
  contested: number[];
} {
  const { tripCount, groupCount } = network;
  const shares = network.shares();
  const leaders = {
    group: new Int32Array(tripCount),
    share: new Float64Array(tripCount).fill(-1),
    contested: [] as number[],
  };
  for (let trip = 0; trip < tripCount; trip++) {
    let open = 0;
    for (let group = 0; group < groupCount; group++) {
      const share = shares[trip * groupCount + group];
      if (share >= 0) open++;
      if (share <= leaders.share[trip]) continue;
      leaders.share[trip] = share;
      leaders.group[trip] = group;
    }
    if (open > 1) leaders.contested.push(trip);
  }
  return leaders;
}

export function barOthers(barred: Uint8Array, { groupCount }: ArcNetwork, trip: number, group: number): void {
  barred.fill(1, trip * groupCount, (trip + 1) * groupCount)[trip * groupCount + group] = 0;
}
