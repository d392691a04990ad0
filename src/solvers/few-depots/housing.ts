import { BY_BUS, DepotPaths } from "./depot-paths.js";
import { entryNode, type HousingProblem, type Outlet } from "./housing-problem.js";
import { Occupancy } from "./occupancy.js";

/** As a share of the prices. Whole costs give exact prices; this only absorbs the rounding of others. */
const PRICE_TOLERANCE = 1e-13;

/**
 * A least-cost housing, by successive shortest paths from given prices. Throughout, each bus is where its cost
 * plus the node's price is least, and an outlet is full if it gains by the prices and at its minimum if it loses.
 * So once no node has an excess, the prices prove the housing optimal.
 */
export class Housing {
  /** Sets of nodes that hold more buses than can leave them. Empty if the housing is feasible. */
  readonly overfull: number[][] = [];
  private readonly occupancy: Occupancy;
  private readonly outlets: Outlet[];
  private readonly flows: Float64Array;
  private readonly excess: Float64Array;
  private readonly paths: DepotPaths;

  constructor(
    readonly problem: HousingProblem,
    readonly prices: Float64Array,
  ) {
    const busCount = problem.rowOfBus.length;
    this.outlets = problem.outlets.map((outlet) => ({
      ...outlet,
      upper: Math.min(outlet.upper, outlet.lower + busCount + 1),
    }));
    this.occupancy = new Occupancy(problem);
    this.flows = new Float64Array(this.outlets.length);
    this.excess = new Float64Array(prices.length);
    this.paths = new DepotPaths(this.occupancy, this.outlets, this.flows, prices);
    for (let bus = 0; bus < busCount; bus++) this.occupancy.enter(bus, this.cheapestNode(bus));
    this.openOutlets();
    for (let node = 0; node < prices.length; node++) this.drain(node);
  }

  get feasible(): boolean {
    return this.overfull.length === 0;
  }

  depotOfBus(): Int32Array {
    return this.occupancy.nodeOfBus.map((node) => this.problem.graph.depotOfNode[node]);
  }

  /** The least by which putting a bus at a depot raises the total cost. */
  reducedCost(bus: number, depot: number): number {
    const { problem, prices } = this;
    const { depotCount, depotOfNode } = problem.graph;
    const [row, node] = [problem.rowOfBus[bus], this.occupancy.nodeOfBus[bus]];
    const there = problem.costs[row * depotCount + depot] + prices[entryNode(problem, row, depot)];
    return there - problem.costs[row * depotCount + depotOfNode[node]] - prices[node];
  }

  busesAt(node: number): readonly number[] {
    return this.occupancy.members[node];
  }

  /** What one more free place at each depot would save: the best chain of moves that ends by filling it. */
  placeValues(): number[] {
    const { prices, paths } = this;
    const sink = this.problem.graph.depotCount;
    paths.search(sink, this.excess);
    return Array.from({ length: sink }, (_, depot) =>
      Math.max(0, prices[depot] - prices[sink] - paths.distance[depot]),
    );
  }

  /** Buses that are alike tie, so a tie goes to the emptier node. */
  private cheapestNode(bus: number): number {
    const { prices } = this;
    const { members } = this.occupancy;
    const { costs, rowOfBus, typeOfRow } = this.problem;
    const { depotCount, entryNodes } = this.problem.graph;
    const rowStart = rowOfBus[bus] * depotCount;
    const typeStart = typeOfRow[rowOfBus[bus]] * depotCount;
    let found = 0;
    let least = Infinity;
    for (let depot = 0; depot < depotCount; depot++) {
      const node = entryNodes[typeStart + depot];
      const cost = costs[rowStart + depot] + prices[node];
      if (cost <= least && (cost < least || members[node].length < members[found].length)) {
        least = cost;
        found = node;
      }
    }
    return found;
  }

  private openOutlets(): void {
    const { excess, prices } = this;
    this.occupancy.members.forEach((buses, node) => (excess[node] = buses.length));
    excess[this.problem.graph.depotCount] = -this.problem.rowOfBus.length;
    this.outlets.forEach(({ from, to, lower, upper, cost }, outlet) => {
      const loss = cost + prices[to] - prices[from];
      const isEven = Math.abs(loss) <= PRICE_TOLERANCE * (prices[to] + prices[from]);
      const wanted = isEven ? excess[from] : loss < 0 ? upper : lower;
      this.flows[outlet] = Math.max(lower, Math.min(upper, wanted));
      excess[from] -= this.flows[outlet];
      excess[to] += this.flows[outlet];
    });
  }

  private drain(source: number): void {
    const { paths, prices, excess } = this;
    while (excess[source] > 0) {
      const target = paths.search(source, excess);
      if (target < 0) {
        this.overfull.push([...paths.order.subarray(0, paths.settledCount)]);
        return;
      }
      for (let position = 0; position < paths.settledCount; position++) {
        const node = paths.order[position];
        prices[node] += paths.distance[target] - paths.distance[node];
      }
      this.sendOne(source, target);
    }
  }

  /** Goes backward, so that no step's bus is changed by an arrival before it has left. */
  private sendOne(source: number, target: number): void {
    const { previous, step } = this.paths;
    for (let node = target; node !== source; node = previous[node]) {
      if (step[node] === BY_BUS) {
        this.occupancy.move(this.occupancy.mover[previous[node] * this.prices.length + node], node);
      } else {
        this.flows[step[node]] += this.outlets[step[node]].to === node ? 1 : -1;
      }
    }
    this.excess[source]--;
    this.excess[target]++;
  }
}
