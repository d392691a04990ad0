import type { MasterSolution } from "./master-program.js";
import type { BusRow, Decision } from "./restrictions.js";

const WHOLE_TOLERANCE = 1e-5;

/**
 * Two decisions that between them keep every plan and neither of which keeps this mix of blocks; the likelier comes
 * first. Null if the mix is a plan. Numbers of buses are settled first, then trips' groups, then links.
 */
export function chooseBranches({ used }: MasterSolution, busRows: BusRow[]): [Decision, Decision] | null {
  for (const [row, { groups }] of busRows.entries()) {
    const buses = used.reduce((sum, { block, share }) => sum + (groups.includes(block.group) ? share : 0), 0);
    if (distanceToWhole(buses) <= WHOLE_TOLERANCE) continue;
    const fewer: Decision = { on: "buses", row, least: 0, most: Math.floor(buses) };
    const more: Decision = { on: "buses", row, least: Math.ceil(buses), most: Infinity };
    return buses % 1 < 0.5 ? [fewer, more] : [more, fewer];
  }
  const grouped = mostDivided(used, ({ group, trips }) => trips.map((trip) => [trip, group]));
  if (grouped !== null) return bothWays({ on: "group", trip: grouped[0], group: grouped[1], taken: true });
  const linked = mostDivided(used, ({ trips }) =>
    trips.slice(1).map((after, position) => [trips[position], after]),
  );
  return linked && bothWays({ on: "link", before: linked[0], after: linked[1], taken: true });
}

function bothWays(decision: Exclude<Decision, { on: "buses" }>): [Decision, Decision] {
  return [decision, { ...decision, taken: false }];
}

/** Of the pairs that blocks hold, the one whose total share is nearest to a half. */
function mostDivided(
  used: MasterSolution["used"],
  pairsOf: (block: MasterSolution["used"][number]["block"]) => number[][],
): number[] | null {
  const totals = new Map<string, { pair: number[]; share: number }>();
  for (const { block, share } of used) {
    for (const pair of pairsOf(block))
      totals.set(pair.join(), { pair, share: share + (totals.get(pair.join())?.share ?? 0) });
  }
  let best: number[] | null = null;
  let bestDistance = WHOLE_TOLERANCE;
  for (const { pair, share } of totals.values()) {
    if (distanceToWhole(share) > bestDistance) [best, bestDistance] = [pair, distanceToWhole(share)];
  }
  return best;
}

function distanceToWhole(value: number): number {
  return Math.abs(value - Math.round(value));
}
