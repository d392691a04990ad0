import { NetworkSimplex } from "../../flow/network-simplex.js";
import type { FleetLimit } from "../problem/problem.js";
import type { ArcNetwork } from "./arc-network.js";

/**
 * A network as one min-cost flow, in which a bus may change its group at any trip. That is a relaxation in general,
 * and exact when each trip has only one group.
 *
 * Buses leave a hub through the fleet's limit, a depot's and its places for a type, and return through a type's.
 */
export class PooledFlow {
  private readonly simplex: NetworkSimplex;
  private readonly limitArcs: number[] = [];
  /** By group: the nodes from which its buses pull out, and to which they pull in. */
  private readonly outNodes: number[];
  private readonly inNodes: number[];
  private readonly arcOfLink = new Map<number, number>();

  constructor(private readonly shape: ArcNetwork) {
    const { tripCount, groupCount, limits } = shape;
    const hub = 2 * tripCount;
    this.simplex = new NetworkSimplex(hub + 1 + limits.length);
    for (let trip = 0; trip < tripCount; trip++) {
      this.simplex.addSupply(trip, 1);
      this.simplex.addSupply(tripCount + trip, -1);
    }
    this.outNodes = new Array<number>(groupCount).fill(hub);
    this.inNodes = new Array<number>(groupCount).fill(hub);
    for (const limit of [...limits.keys()].sort(
      (first, second) => depthOf(limits[first]) - depthOf(limits[second]),
    )) {
      const { groups, least, most, depot, busType } = limits[limit];
      const node = hub + 1 + limit;
      const isInward = depot === null && busType !== null;
      const ends = isInward ? this.inNodes : this.outNodes;
      const [tail, head] = isInward ? [node, hub] : [ends[groups[0]], node];
      this.limitArcs[limit] = this.simplex.addArc(tail, head, 0, most, least);
      for (const group of groups) ends[group] = node;
    }
  }

  /** Adds the arcs that are new or cheaper than their twins of other groups. */
  add(network: ArcNetwork): void {
    for (let arc = 0; arc < network.count; arc++) {
      const [tail, head] = this.endsOf(network, arc);
      const key = tail * this.simplex.nodeCount + head;
      const known = this.arcOfLink.get(key);
      if (known !== undefined && this.simplex.cost(known) <= network.cost[arc]) continue;
      if (known === undefined) this.arcOfLink.set(key, this.simplex.addArc(tail, head, network.cost[arc]));
      else this.simplex.setCost(known, network.cost[arc]);
    }
  }

  solve(): { feasible: boolean; pivots: number } {
    const before = this.simplex.pivots;
    return { feasible: this.simplex.solve() === "optimal", pivots: this.simplex.pivots - before };
  }

  /** The flow's duals as prices of the network's rows. */
  prices(): Float64Array {
    const { tripCount, groupCount, stride, enterOffset, leaveOffset, firstLimitRow } = this.shape;
    const prices = this.shape.zeroPrices();
    const { potentials } = this.simplex;
    const hub = potentials[2 * tripCount];
    for (let trip = 0; trip < tripCount; trip++) {
      for (let group = 0; group < groupCount; group++)
        prices[trip * stride + group] = hub - potentials[this.inNodes[group]];
      prices[trip * stride + enterOffset] = potentials[tripCount + trip] - hub;
      prices[trip * stride + leaveOffset] = hub - potentials[trip];
    }
    this.limitArcs.forEach((arc, limit) => (prices[firstLimitRow + limit] = this.simplex.reducedCost(arc)));
    return prices;
  }

  /** The arcs of a network that carry a bus, in any group. */
  usedArcs(network: ArcNetwork): ArcNetwork {
    return network.filter((arc) => this.carrierOf(network, arc) !== undefined);
  }

  /** Sets the network's flows to this one, each bus shared evenly among the groups that have its arc. */
  spreadOver(network: ArcNetwork): void {
    const carriers = Array.from({ length: network.count }, (_, arc) => this.carrierOf(network, arc));
    const twins = new Int32Array(this.simplex.arcCount);
    for (const carrier of carriers) if (carrier !== undefined) twins[carrier]++;
    carriers.forEach((carrier, arc) => (network.flow[arc] = carrier === undefined ? 0 : 1 / twins[carrier]));
  }

  private carrierOf(network: ArcNetwork, arc: number): number | undefined {
    const [tail, head] = this.endsOf(network, arc);
    const known = this.arcOfLink.get(tail * this.simplex.nodeCount + head);
    return known !== undefined && this.simplex.flow(known) > 0 ? known : undefined;
  }

  private endsOf(
    { tail, head, group, tripCount, depotTail, depotHead }: ArcNetwork,
    arc: number,
  ): [number, number] {
    return [
      tail[arc] === depotTail ? this.outNodes[group[arc]] : tail[arc],
      head[arc] === depotHead ? this.inNodes[group[arc]] : tripCount + head[arc],
    ];
  }
}

/** The whole fleet comes before a depot, and a depot before its places for one type. */
function depthOf({ depot, busType }: FleetLimit): number {
  return Number(depot !== null) + Number(busType !== null);
}
