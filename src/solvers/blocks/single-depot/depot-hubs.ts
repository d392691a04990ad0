import { MAX_PATH_COST, type NetworkSimplex } from "../../flow/network-simplex.js";
import type { BlocksProblem } from "../problem/problem.js";

export interface BusRange {
  least: number;
  most: number;
}

interface Hub extends BusRange {
  /** From the evening to the morning of the same depot. */
  ownArc: number;
  /** To and from the pool. */
  poolArcs: number[];
}

/**
 * The night: buses flow from each group's evening node to a morning node, through arcs that count and limit
 * them. A flow can keep either each depot's buses in balance or their total in a range, so the second is a mode.
 */
export class DepotHubs {
  /** What the flow pays for a bus beyond its cost: more than any plan costs, if buses rank first. */
  readonly busWeight: number;
  /** The limits on all buses together. */
  readonly total: BusRange;
  /** The limits contradict each other. */
  readonly impossible: boolean;
  private readonly hubs: Hub[];
  private readonly groupLimits: { arc: number; most: number }[] = [];
  private readonly poolArc: number;

  /** An evening and a morning for each group, for each depot at most, and for the pool. */
  static nodeCount(problem: BlocksProblem): number {
    return 4 * problem.groups.length + 2;
  }

  constructor(
    problem: BlocksProblem,
    private readonly network: NetworkSimplex,
    private readonly firstNode: number,
  ) {
    const { groups } = problem;
    const depots = [...new Set(groups.map((group) => group.place))].map((place) =>
      [...groups.keys()].filter((group) => groups[group].place === place),
    );
    // A path passes each depot's evening and morning at most once.
    const heaviest = Math.floor(MAX_PATH_COST / (2 * depots.length + 2));
    this.busWeight = problem.options.objective === "fleet" ? heaviest : 0;
    this.total = rangeOf(problem, [...groups.keys()]);
    const ranges = [this.total, ...depots.map((members) => rangeOf(problem, members))];
    this.impossible =
      ranges.some(({ least, most }) => least > most) ||
      problem.limits.some((limit) => limit.groups.length === 0 && limit.least > 0);

    const pool = firstNode + 4 * groups.length;
    this.poolArc = network.addArc(pool, pool + 1, this.busWeight, 0);
    this.hubs = depots.map((members, depot) => {
      const evening = firstNode + 2 * (groups.length + depot);
      for (const group of members) {
        const most = members.length === 1 ? Infinity : rangeOf(problem, [group]).most;
        const home = network.addArc(this.evening(group), evening, 0);
        const out = network.addArc(evening + 1, this.morning(group), 0);
        network.startWith(this.evening(group), home);
        network.startWith(this.morning(group), out);
        this.groupLimits.push({ arc: home, most }, { arc: out, most });
      }
      const { least, most } = ranges[depot + 1];
      const ownArc = network.addArc(evening, evening + 1, 0);
      network.startWith(evening + 1, ownArc);
      return {
        least,
        most,
        ownArc,
        poolArcs: [network.addArc(evening, pool, 0, 0), network.addArc(pool + 1, evening + 1, 0, 0)],
      };
    });
  }

  evening(group: number): number {
    return this.firstNode + 2 * group;
  }

  morning(group: number): number {
    return this.firstNode + 2 * group + 1;
  }

  /** Sets what the flow pays for each bus. */
  weigh(weight: number): void {
    for (const { ownArc } of this.hubs) this.network.setCost(ownArc, weight);
  }

  /** Until this is called, a depot has any number of buses. */
  applyLimits(): void {
    for (const { arc, most } of this.groupLimits) if (most < Infinity) this.network.setBounds(arc, 0, most);
    for (const { ownArc, least, most } of this.hubs) {
      if (least > 0 || most < Infinity) this.network.setBounds(ownArc, least, most);
    }
  }

  /** Holds the total in a range. A bus may then leave from another depot than it came to. */
  pool({ least, most }: BusRange): void {
    this.network.setBounds(this.poolArc, least, most);
    for (const hub of this.hubs) {
      this.network.setBounds(hub.ownArc, 0, 0);
      for (const arc of hub.poolArcs) this.network.setBounds(arc, hub.least, hub.most);
    }
  }

  /** In the flow as last solved. */
  buses(): number {
    return this.hubs.reduce(
      (sum, hub) => sum + this.network.flow(hub.ownArc),
      this.network.flow(this.poolArc),
    );
  }
}

/** What the limits imply for the buses of these groups together. */
function rangeOf({ limits }: BlocksProblem, groups: number[]): BusRange {
  const range = { least: 0, most: Infinity };
  for (const limit of limits) {
    const common = limit.groups.filter((group) => groups.includes(group)).length;
    if (common === groups.length) range.most = Math.min(range.most, limit.most);
    if (common === limit.groups.length) range.least = Math.max(range.least, limit.least);
  }
  return range;
}
