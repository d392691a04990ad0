import type { FleetSplit } from "../../../model/blocks.js";
import { UserError } from "../../../model/user-error.js";
import { countOf, formatNumber } from "../../../model/wording.js";
import type { Deadline } from "../../deadline.js";
import { brokenLimits, planCost } from "../problem/evaluate.js";
import type { BlocksProblem, Bounds, Found, GroupBlock } from "../problem/problem.js";
import { blocksInWhole, subProblemOf } from "../problem/sub-problem.js";
import { withFleet } from "../problem/variants.js";
import { solveSingleDepot } from "../single-depot/solve-single-depot.js";
import { CheapestPaths } from "./cheapest-paths.js";

/** The method stores an arc for every pair of trips. */
const MOST_TRIPS = 3000;

export function requireTwoDepots({ groups, trips }: BlocksProblem): void {
  const depots = new Set(groups.flatMap(({ depot }) => depot ?? [])).size;
  if (depots !== 2 || groups.length !== 2) {
    const has = depots === 2 ? "a depot with several bus types" : `${countOf(depots, "depot")} with places`;
    const message = `Method two-depot needs two depots with one bus type each, and this network has ${has}. Use method auto.`;
    throw new UserError("INVALID", message, { field: "method" });
  }
  if (trips.count > MOST_TRIPS) {
    const message = `Method two-depot takes up to ${formatNumber(MOST_TRIPS)} trips, and this timetable has ${formatNumber(trips.count)}. Use method auto.`;
    throw new UserError("TOO_LARGE", message, { field: "method" });
  }
}

/**
 * Niksirat's heuristic. For each split of the fleet that the limits allow, the dearer depot takes its cheapest
 * blocks, and the other covers what is left. Without option `fleet` it splits the fewest buses that `bounds` allow.
 */
export function solveTwoDepot(
  problem: BlocksProblem,
  bounds: Bounds,
  deadline: Deadline,
): { found: Found | null; splits: FleetSplit[] } {
  const fleet = bounds.fleetBound;
  const [first, second] = problem.groups;
  const [dearer, cheaper] =
    (second.depot?.costPerMinute ?? 0) > (first.depot?.costPerMinute ?? 0) ? [1, 0] : [0, 1];
  const paths = new CheapestPaths(problem, dearer, cheaper);
  const splits: FleetSplit[] = [];
  let best: { blocks: GroupBlock[]; cost: number } | null = null;
  for (let buses = 0; buses <= fleet && !deadline.passed; buses++) {
    const emptyBlocks = Array.from({ length: fleet }, (_, bus) => ({
      group: bus < buses ? dearer : cheaper,
      trips: [],
    }));
    if (brokenLimits(problem, emptyBlocks).length > 0) continue;
    const taken = paths.find(buses)?.map((trips) => ({ group: dearer, trips }));
    const blocks = taken === undefined ? null : coverRest(problem, taken, cheaper, fleet - buses);
    const cost = blocks === null ? Infinity : planCost(problem, blocks);
    if (blocks !== null && cost < (best?.cost ?? Infinity)) best = { blocks, cost };
    splits.push({
      buses: problem.groups.map(({ depot }, group) => ({
        depot: depot?.code ?? "",
        buses: group === dearer ? buses : fleet - buses,
      })),
      cost: cost < Infinity ? cost / problem.costScale : null,
    });
  }
  return { found: best && { ...bounds, blocks: best.blocks }, splits };
}

function coverRest(
  problem: BlocksProblem,
  taken: GroupBlock[],
  group: number,
  buses: number,
): GroupBlock[] | null {
  const covered = new Set(taken.flatMap(({ trips }) => trips));
  const left = [...problem.trips.source.keys()].filter((trip) => !covered.has(trip));
  if (left.length === 0 || buses === 0) return left.length === buses ? taken : null;
  const rest = subProblemOf({ ...problem, limits: [] }, left, [group]);
  const found = solveSingleDepot(withFleet(rest.problem, buses));
  return found && [...taken, ...blocksInWhole(rest, found.blocks)];
}
