import type { Block, BlocksSolution } from "../../../model/blocks.js";
import type { BlocksProblem, GroupBlock } from "./problem.js";

/**
 * Blocks in order of first departure, coded B1, B2 and so on. A locked block keeps its code, and so does a block
 * of the plan to stay near, as long as its first trip still starts one.
 */
export function toSolution(problem: BlocksProblem, blocks: GroupBlock[]): BlocksSolution {
  const ordered = blocks.toSorted((first, second) => first.trips[0] - second.trips[0]);
  const codeOf = blockCoder(problem, ordered);
  return {
    blocks: ordered.map(({ group, trips }): Block => ({
      code: codeOf(trips[0]),
      depot: problem.groups[group].depot?.code ?? null,
      busType: problem.groups[group].busType?.code ?? null,
      trips: trips.map((trip) => ({ trip: problem.trips.source[trip].code, retimeSeconds: 0 })),
      next: null,
      maintenanceAfter: null,
    })),
  };
}

function blockCoder({ inputs, trips }: BlocksProblem, blocks: GroupBlock[]): (firstTrip: number) => string {
  const firstTrips = new Set(blocks.map((block) => trips.source[block.trips[0]].code));
  const inherited = new Map<string, string>();
  const taken = new Set<string>();
  for (const block of [...inputs.lockedBlocks, ...(inputs.nearBlocks ?? [])]) {
    if (block.trips.length === 0) continue;
    const first = block.trips[0].trip;
    if (!firstTrips.has(first) || inherited.has(first) || taken.has(block.code)) continue;
    inherited.set(first, block.code);
    taken.add(block.code);
  }
  let serial = 0;
  const freshCode = (): string => {
    do serial++;
    while (taken.has(`B${serial}`));
    return `B${serial}`;
  };
  return (firstTrip) => inherited.get(trips.source[firstTrip].code) ?? freshCode();
}
