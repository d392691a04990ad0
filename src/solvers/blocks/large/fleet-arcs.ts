import type { NetworkSimplex } from "../../flow/network-simplex.js";
import type { Random } from "../../random.js";
import type { BlocksProblem, FleetLimit } from "../problem/problem.js";
import type { BusRange } from "../single-depot/depot-hubs.js";

/** For each bus beyond a limit. It outweighs all else, but lets a plan that breaks a limit be mended. */
const LIMIT_WEIGHT = 2 ** 41;

/**
 * Leads new buses from `source` to a node for each group, within the problem's limits. A flow can keep only limits
 * that nest, and those of depots and of bus types cross. So it keeps some, picked at random, and the room left under
 * each of the others is dealt out to its groups.
 *
 * `placed` counts the buses that each group has anyway, and `buses` those that it has now in all.
 */
export function addFleetArcs(
  problem: BlocksProblem,
  network: NetworkSimplex,
  source: number,
  counts: { placed: Int32Array; buses: Int32Array },
  random: Random,
): number[] {
  const singles = problem.groups.map((_, group) => ({ groups: [group], least: 0, most: Infinity }));
  const nested: Pick<FleetLimit, "groups" | "least" | "most">[] = [];
  for (const limit of random.shuffled(problem.limits)) {
    if (nested.every((other) => nests(limit.groups, other.groups))) nested.push(limit);
    else dealOut(limit, singles, counts.buses, random);
  }
  const lowestNode = problem.groups.map(() => source);
  const widestFirst = [
    ...nested.sort((first, second) => second.groups.length - first.groups.length),
    ...singles,
  ];
  widestFirst.forEach(({ groups, least, most }, index) => {
    if (groups.length === 0) return;
    const node = source + 1 + index;
    const placed = sumOver(groups, counts.placed);
    addSoftRange(
      network,
      lowestNode[groups[0]],
      node,
      { least: least - placed, most: most - placed },
      LIMIT_WEIGHT,
    );
    for (const group of groups) lowestNode[group] = node;
  });
  return lowestNode;
}

/** How many nodes `addFleetArcs` uses, from `source` up. */
export function fleetNodeCount({ limits, groups }: BlocksProblem): number {
  return 1 + limits.length + groups.length;
}

/** Parallel arcs that charge `weight` for each unit of flow outside a range. */
export function addSoftRange(
  network: NetworkSimplex,
  tail: number,
  head: number,
  range: BusRange,
  weight: number,
): void {
  const least = Math.max(0, range.least);
  const most = Math.max(least, range.most);
  if (least > 0) network.addArc(tail, head, -weight, least);
  if (most > least) network.addArc(tail, head, 0, most - least);
  if (most < Infinity) network.addArc(tail, head, weight);
}

function dealOut(limit: FleetLimit, ranges: BusRange[], buses: Int32Array, random: Random): void {
  const total = sumOver(limit.groups, buses);
  const above = shares(limit.most - total, limit.groups.length, random);
  const below = shares(limit.least === 0 ? Infinity : total - limit.least, limit.groups.length, random);
  limit.groups.forEach((group, index) => {
    ranges[group].most = Math.min(ranges[group].most, buses[group] + above[index]);
    ranges[group].least = Math.max(ranges[group].least, buses[group] - below[index]);
  });
}

/** Whole shares of an amount, which may be negative or Infinity. */
function shares(amount: number, count: number, random: Random): number[] {
  if (amount === Infinity) return new Array<number>(count).fill(Infinity);
  const even = Math.trunc(amount / count);
  const dealt = new Array<number>(count).fill(even);
  for (let left = Math.abs(amount - even * count); left > 0; left--) {
    dealt[random.integer(0, count - 1)] += Math.sign(amount);
  }
  return dealt;
}

function nests(first: number[], second: number[]): boolean {
  const common = first.filter((group) => second.includes(group)).length;
  return common === 0 || common === Math.min(first.length, second.length);
}

function sumOver(groups: number[], counts: Int32Array): number {
  return groups.reduce((sum, group) => sum + counts[group], 0);
}
