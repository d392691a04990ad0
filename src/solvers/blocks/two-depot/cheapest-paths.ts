import { NetworkSimplex } from "../../flow/network-simplex.js";
import { linkCost, pullInCost, pullOutCost, tripCost } from "../problem/links.js";
import { NONE, mayRun, type BlocksProblem } from "../problem/problem.js";

/** The cheapest given number of blocks for one group, which may leave any trip that the other group can run. */
export class CheapestPaths {
  private readonly network: NetworkSimplex;
  private readonly busArc: number;
  private readonly source: number;
  private readonly sink: number;

  /** Trip t is an arc from node 2t to node 2t + 1. */
  constructor(
    private readonly problem: BlocksProblem,
    group: number,
    otherGroup: number,
  ) {
    const { count, departs, arrives } = problem.trips;
    [this.source, this.sink] = [2 * count, 2 * count + 1];
    this.network = new NetworkSimplex(2 * count + 2);
    this.busArc = this.network.addArc(this.sink, this.source, 0, 0);
    const add = (tail: number, head: number, cost: number, least = 0): void => {
      if (cost < Infinity) this.network.addArc(tail, head, cost, 1, least);
    };
    for (let trip = 0; trip < count; trip++) {
      if (!mayRun(problem, group, trip)) continue;
      add(2 * trip, 2 * trip + 1, tripCost(problem, group, trip), Number(!mayRun(problem, otherGroup, trip)));
      add(this.source, 2 * trip, pullOutCost(problem, group, trip));
      add(2 * trip + 1, this.sink, pullInCost(problem, group, trip));
      for (let after = trip + 1; after < count; after++) {
        if (arrives[after] - departs[trip] > problem.maxSpreadSeconds) continue;
        add(2 * trip + 1, 2 * after, linkCost(problem, group, trip, after));
      }
    }
  }

  /** Each block's trips; null if there are not so many. */
  find(buses: number): number[][] | null {
    const { network, source, sink } = this;
    network.setBounds(this.busArc, buses, buses);
    if (network.solve() !== "optimal") return null;
    const next = new Int32Array(this.problem.trips.count).fill(NONE);
    const paths: number[][] = [];
    for (let arc = 0; arc < network.arcCount; arc++) {
      const [tail, head] = [network.tail(arc), network.head(arc)];
      if (network.flow(arc) === 0 || tail === sink || head === sink) continue;
      if (tail === source) paths.push([head / 2]);
      else if (tail % 2 === 1) next[(tail - 1) / 2] = head / 2;
    }
    for (const path of paths) {
      for (let trip = next[path[0]]; trip !== NONE; trip = next[trip]) path.push(trip);
    }
    return paths;
  }
}
