import type { HousingProblem } from "./housing-problem.js";

/** Which buses are at each node, and the cheapest move of one of them to each other node. */
export class Occupancy {
  readonly nodeOfBus: Int32Array;
  readonly members: number[][];
  /**
   * By node left, then node entered. A departure does not update this, so an entry is only a lower bound until
   * `confirm` has looked at it. Few entries ever lie on a shortest path, which saves most of the rescanning.
   */
  readonly moveCost: Float64Array;
  readonly mover: Int32Array;
  private readonly positionOfBus: Int32Array;
  private readonly nodeCount: number;

  constructor(private readonly problem: HousingProblem) {
    this.nodeCount = problem.graph.depotOfNode.length;
    this.nodeOfBus = new Int32Array(problem.rowOfBus.length);
    this.positionOfBus = new Int32Array(problem.rowOfBus.length);
    this.members = Array.from({ length: this.nodeCount }, () => []);
    this.moveCost = new Float64Array(this.nodeCount ** 2).fill(Infinity);
    this.mover = new Int32Array(this.nodeCount ** 2);
  }

  enter(bus: number, node: number): void {
    const { moveCost, mover } = this;
    const { costs, rowOfBus, typeOfRow } = this.problem;
    const { depotCount, entryNodes, depotOfNode } = this.problem.graph;
    this.nodeOfBus[bus] = node;
    this.positionOfBus[bus] = this.members[node].push(bus) - 1;
    const rowStart = rowOfBus[bus] * depotCount;
    const typeStart = typeOfRow[rowOfBus[bus]] * depotCount;
    const nodeStart = node * this.nodeCount;
    const own = costs[rowStart + depotOfNode[node]];
    for (let depot = 0; depot < depotCount; depot++) {
      const cell = nodeStart + entryNodes[typeStart + depot];
      const change = costs[rowStart + depot] - own;
      if (change < moveCost[cell]) {
        moveCost[cell] = change;
        mover[cell] = bus;
      }
    }
  }

  move(bus: number, node: number): void {
    const left = this.members[this.nodeOfBus[bus]];
    const last = left[left.length - 1];
    left[this.positionOfBus[bus]] = last;
    this.positionOfBus[last] = this.positionOfBus[bus];
    left.pop();
    this.enter(bus, node);
  }

  /** Makes one finite entry exact, and says whether its cost stood. */
  confirm(from: number, to: number): boolean {
    const cell = from * this.nodeCount + to;
    if (this.nodeOfBus[this.mover[cell]] === from) return true;
    const { costs, rowOfBus, typeOfRow } = this.problem;
    const { depotCount, entryNodes, depotOfNode } = this.problem.graph;
    const members = this.members[from];
    const fromDepot = depotOfNode[from];
    const toDepot = depotOfNode[to];
    const bound = this.moveCost[cell];
    let least = Infinity;
    for (let index = members.length - 1; index >= 0 && least > bound; index--) {
      const row = rowOfBus[members[index]];
      const change = costs[row * depotCount + toDepot] - costs[row * depotCount + fromDepot];
      if (change < least && entryNodes[typeOfRow[row] * depotCount + toDepot] === to) {
        least = change;
        this.mover[cell] = members[index];
      }
    }
    this.moveCost[cell] = least;
    return least === bound;
  }
}
