import { linkCost, pullInCost, pullOutCost, tripCost } from "../problem/links.js";
import type { BlocksProblem } from "../problem/problem.js";
import { ArcNetwork } from "./arc-network.js";

/** Picks the promising arcs out of all that a problem has, which are too many to store. */
export class ArcScanner {
  private readonly groupCount: number;
  /** By trip × group. */
  private readonly tripCosts: Float64Array;
  /** For each group, the first that has the same cost on every link. */
  private readonly likeGroup: number[];
  /** By trip × group: what an arc's head adds to its reduced cost. */
  private readonly headTerms: Float64Array;
  /** By trip × group: the tail from which the new network already has an arc. */
  private readonly keptFrom: Int32Array;

  constructor(private readonly problem: BlocksProblem) {
    const { groups, trips, maxLayoverSeconds } = problem;
    this.groupCount = groups.length;
    this.tripCosts = Float64Array.from({ length: trips.count * groups.length }, (_, node) =>
      tripCost(problem, node % groups.length, Math.floor(node / groups.length)),
    );
    this.headTerms = new Float64Array(this.tripCosts.length);
    this.keptFrom = new Int32Array(this.tripCosts.length);
    this.likeGroup = groups.map(({ costPerMetre, costPerSecond, place }) =>
      groups.findIndex(
        (other) =>
          other.costPerMetre === costPerMetre &&
          other.costPerSecond === costPerSecond &&
          (other.place === place || maxLayoverSeconds === Infinity),
      ),
    );
  }

  emptyNetwork(): ArcNetwork {
    return new ArcNetwork(this.problem.trips.count, this.groupCount, this.problem.limits);
  }

  /**
   * Every pull-out and pull-in, the arcs of `kept` with their flows, and for each trip and group the `width` further
   * links of least reduced cost that are under `limit`. With no limit, the network's bound at these prices holds for
   * the whole problem.
   */
  scan(prices: Float64Array, kept: ArcNetwork, width: number, limit = Infinity): ArcNetwork {
    const { groupCount, tripCosts } = this;
    const network = this.emptyNetwork();
    const { stride, enterOffset, tripCount } = network;
    for (let node = 0; node < tripCosts.length; node++) {
      const row = Math.floor(node / groupCount) * stride;
      this.headTerms[node] = tripCosts[node] - prices[row + (node % groupCount)] - prices[row + enterOffset];
    }
    this.keptFrom.fill(-1);
    let nextKept = this.copyKept(kept, 0, network.depotTail, network).next;
    this.addPullOuts(network);
    const shortlists = Array.from({ length: groupCount }, () => new Shortlist(width, limit));
    for (let trip = 0; trip < tripCount; trip++) {
      const { next, pulledIn } = this.copyKept(kept, nextKept, trip, network);
      nextKept = next;
      this.shortlistLinks(trip, prices, network, shortlists);
      shortlists.forEach((shortlist, group) => {
        if (tripCosts[trip * groupCount + group] === Infinity) return;
        const pullIn = pullInCost(this.problem, group, trip);
        if (pullIn < Infinity && !pulledIn.includes(group))
          network.add(trip, network.depotHead, group, pullIn);
        for (let rank = 0; rank < shortlist.size; rank++)
          network.add(trip, shortlist.heads[rank], group, shortlist.costs[rank]);
      });
    }
    return network;
  }

  private copyKept(
    kept: ArcNetwork,
    from: number,
    tail: number,
    network: ArcNetwork,
  ): { next: number; pulledIn: number[] } {
    const pulledIn: number[] = [];
    let arc = from;
    for (; arc < kept.count && kept.tail[arc] === tail; arc++) {
      network.add(tail, kept.head[arc], kept.group[arc], kept.cost[arc], kept.flow[arc]);
      if (kept.head[arc] === kept.depotHead) pulledIn.push(kept.group[arc]);
      else this.keptFrom[kept.head[arc] * this.groupCount + kept.group[arc]] = tail;
    }
    return { next: arc, pulledIn };
  }

  private addPullOuts(network: ArcNetwork): void {
    this.tripCosts.forEach((ownCost, node) => {
      if (ownCost === Infinity || this.keptFrom[node] === network.depotTail) return;
      const [trip, group] = [Math.floor(node / this.groupCount), node % this.groupCount];
      const cost = ownCost + pullOutCost(this.problem, group, trip);
      if (cost < Infinity) network.add(network.depotTail, trip, group, cost);
    });
  }

  private shortlistLinks(
    trip: number,
    prices: Float64Array,
    network: ArcNetwork,
    shortlists: Shortlist[],
  ): void {
    const { problem, groupCount, tripCosts, headTerms, likeGroup, keptFrom } = this;
    const { departs, arrives, layover, count } = problem.trips;
    const row = trip * network.stride;
    const tailTerms = Float64Array.from(shortlists, (shortlist, group) => {
      shortlist.clear();
      return tripCosts[trip * groupCount + group] === Infinity
        ? Infinity
        : prices[row + group] - prices[row + network.leaveOffset];
    });
    const linkCosts = new Float64Array(groupCount);
    const costedHead = new Int32Array(groupCount).fill(-1);
    let head = trip + 1;
    while (head < count && departs[head] < arrives[trip] + layover[trip]) head++;
    for (; head < count; head++) {
      for (let group = 0, node = head * groupCount; group < groupCount; group++, node++) {
        // No link costs less than nothing, so most need not be looked at.
        const withoutLink = tailTerms[group] + headTerms[node];
        const shortlist = shortlists[group];
        if (withoutLink >= shortlist.threshold) continue;
        const like = likeGroup[group];
        if (costedHead[like] !== head) {
          costedHead[like] = head;
          linkCosts[like] = linkCost(problem, like, trip, head);
        }
        const reduced = withoutLink + linkCosts[like];
        if (reduced < shortlist.threshold && keptFrom[node] !== trip)
          shortlist.insert(head, linkCosts[like] + tripCosts[node], reduced);
      }
    }
  }
}

/** The few links of least reduced cost, best first. Among equals the earlier stays, which is the shorter wait. */
class Shortlist {
  size = 0;
  /** A link must be under this to get on. */
  threshold = Infinity;
  readonly heads: Int32Array;
  readonly costs: Float64Array;
  private readonly reducedCosts: Float64Array;

  constructor(
    private readonly width: number,
    private readonly limit: number,
  ) {
    this.heads = new Int32Array(width);
    this.costs = new Float64Array(width);
    this.reducedCosts = new Float64Array(width);
  }

  clear(): void {
    this.size = 0;
    this.threshold = this.limit;
  }

  insert(head: number, cost: number, reducedCost: number): void {
    const { heads, costs, reducedCosts, width } = this;
    let rank = this.size < width ? this.size++ : width - 1;
    for (; rank > 0 && reducedCosts[rank - 1] > reducedCost; rank--) {
      heads[rank] = heads[rank - 1];
      costs[rank] = costs[rank - 1];
      reducedCosts[rank] = reducedCosts[rank - 1];
    }
    heads[rank] = head;
    costs[rank] = cost;
    reducedCosts[rank] = reducedCost;
    if (this.size === width) this.threshold = reducedCosts[width - 1];
  }
}
