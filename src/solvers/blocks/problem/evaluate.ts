// The cost and size of whole blocks and plans.
import type { Metres, Seconds } from "../../../model/units.js";
import {
  linkCost,
  linkMetres,
  pullInCost,
  pullInMetres,
  pullInSeconds,
  pullOutCost,
  pullOutMetres,
  pullOutSeconds,
  tripCost,
} from "./links.js";
import type { BlocksProblem, FleetLimit, Found, GroupBlock } from "./problem.js";

/** Infinity if the block breaks any rule. It must have a trip. */
export function blockCost(problem: BlocksProblem, block: GroupBlock): number {
  const { group, trips } = block;
  let cost = pullOutCost(problem, group, trips[0]) + pullInCost(problem, group, trips[trips.length - 1]);
  for (let position = 0; position < trips.length && cost < Infinity; position++) {
    cost += tripCost(problem, group, trips[position]);
    if (position > 0) cost += linkCost(problem, group, trips[position - 1], trips[position]);
  }
  return cost < Infinity && keepsWholeBlockRules(problem, block) ? cost : Infinity;
}

function keepsWholeBlockRules(problem: BlocksProblem, block: GroupBlock): boolean {
  const { rangeMetres } = problem.groups[block.group];
  if (blockSpreadSeconds(problem, block) > problem.maxSpreadSeconds) return false;
  return rangeMetres === Infinity || blockMetres(problem, block) <= rangeMetres;
}

export function blockSpreadSeconds(problem: BlocksProblem, { group, trips }: GroupBlock): Seconds {
  const [first, last] = [trips[0], trips[trips.length - 1]];
  const starts = problem.trips.departs[first] - pullOutSeconds(problem, group, first);
  return problem.trips.arrives[last] + pullInSeconds(problem, group, last) - starts;
}

export function blockDeadMetres(problem: BlocksProblem, { group, trips }: GroupBlock): Metres {
  let metres =
    pullOutMetres(problem, group, trips[0]) + pullInMetres(problem, group, trips[trips.length - 1]);
  for (let position = 1; position < trips.length; position++) {
    metres += linkMetres(problem, group, trips[position - 1], trips[position]);
  }
  return metres;
}

/** Trips and dead runs together, which is what a range limits. */
export function blockMetres(problem: BlocksProblem, block: GroupBlock): Metres {
  return block.trips.reduce((sum, trip) => sum + problem.trips.metres[trip], blockDeadMetres(problem, block));
}

/** Infinity if a block breaks any rule. */
export function planCost(problem: BlocksProblem, blocks: GroupBlock[]): number {
  return blocks.reduce((sum, block) => sum + blockCost(problem, block), 0);
}

export function brokenLimits(problem: BlocksProblem, blocks: GroupBlock[]): FleetLimit[] {
  const buses = new Int32Array(problem.groups.length);
  for (const { group } of blocks) buses[group]++;
  return problem.limits.filter(({ groups, least, most }) => {
    const total = groups.reduce((sum, group) => sum + buses[group], 0);
    return total < least || total > most;
  });
}

export function isProvenOptimal(problem: BlocksProblem, { blocks, fleetBound, costBound }: Found): boolean {
  if (problem.options.objective === "fleet" && blocks.length > fleetBound) return false;
  return planCost(problem, blocks) <= costBound;
}
