import { listOf } from "../../../model/wording.js";
import { busesOf, describeBlockRules, describeLimit } from "../causes/wording.js";
import { NoPlan } from "../problem/no-plan.js";
import { hasWholeBlockRules, type BlocksProblem, type FleetLimit } from "../problem/problem.js";

/** Throws NoPlan if the fleet's size, the depots together or the bus types together cannot supply so many buses. */
export function requireRoomFor(problem: BlocksProblem, buses: number): void {
  if (!hasWholeBlockRules(problem)) return;
  const kinds = [
    ({ depot, busType }: FleetLimit): boolean => depot === null && busType === null,
    ({ depot, busType }: FleetLimit): boolean => depot !== null && busType === null,
    ({ depot, busType }: FleetLimit): boolean => depot === null && busType !== null,
  ];
  for (const isOfKind of kinds) {
    const limits = problem.limits.filter(isOfKind);
    const coversAll = problem.groups.every((_, group) =>
      limits.some((limit) => limit.groups.includes(group)),
    );
    if (!coversAll || limits.reduce((sum, limit) => sum + limit.most, 0) >= buses) continue;
    const ceilings = limits.map((limit) =>
      describeLimit(limit.depot === null ? limit : { ...limit, least: 0 }),
    );
    throw new NoPlan(
      `No plan fits: since ${listOf(describeBlockRules(problem))}, the trips need at least ${busesOf(buses)}, ` +
        `but ${listOf(ceilings, 8)}. Allow more buses, or ease a rule.`,
    );
  }
}
