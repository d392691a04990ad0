import type { BlocksProblem, FleetLimit, GroupBlock } from "../problem/problem.js";

/** The buses under each of a problem's limits. */
export class BusCounts {
  private readonly buses = new Map<FleetLimit, number>();
  private readonly limitsOf: FleetLimit[][];

  constructor({ groups, limits }: BlocksProblem, blocks: GroupBlock[] = []) {
    this.limitsOf = groups.map(() => []);
    for (const limit of limits) {
      this.buses.set(limit, 0);
      for (const group of limit.groups) this.limitsOf[group].push(limit);
    }
    for (const { group } of blocks) this.add(group, 1);
  }

  /** Buses over a limit's most, or short of its least, all told. */
  get excess(): number {
    let total = 0;
    for (const [limit, buses] of this.buses) total += excessOver(limit, buses);
    return total;
  }

  /** Returns the change in the excess. */
  add(group: number, added: number): number {
    let change = 0;
    for (const limit of this.limitsOf[group]) {
      const buses = this.buses.get(limit) ?? 0;
      this.buses.set(limit, buses + added);
      change += excessOver(limit, buses + added) - excessOver(limit, buses);
    }
    return change;
  }

  /** The change in the excess that adding so many buses would make. */
  trial(group: number, added: number): number {
    const change = this.add(group, added);
    this.add(group, -added);
    return change;
  }
}

function excessOver({ least, most }: FleetLimit, buses: number): number {
  return Math.max(0, least - buses, buses - most);
}
