import { countOfBuses, listOf } from "../../../model/wording.js";
import type { Deadline } from "../../deadline.js";
import { NONE, type BlocksProblem } from "../problem/problem.js";
import { joinBlocks, retimedProblem, type DayBlock, type TimedPlan } from "../retiming/timed-plan.js";
import type { Tolerances } from "../retiming/tolerances.js";
import { chooseGroups } from "../rotations/choose-groups.js";
import { linkEvents } from "./link-events.js";
import { perturb } from "./perturb.js";
import { spreadGaps } from "./spread-gaps.js";
import { SurplusFunctions, poolsOf, type Pool } from "./surplus-function.js";

export interface SurplusPlan extends TimedPlan {
  /** No linking of these times gives more buses a maintenance each day. */
  maintenanceUpperLimit: number;
}

/**
 * The method of Ankolekar, Patel and Saha: perturb, link greedily, swap. It knows of layovers, tolerances and
 * maintenance, and of no other rule. Buses that sleep at termini must not pile up at any.
 */
export function planBySurplus(
  problem: BlocksProblem,
  tolerances: Tolerances,
  deadline: Deadline,
): SurplusPlan {
  const moves = new Int32Array(problem.trips.count);
  const pools = poolsOf(problem).map((pool) => planPool(problem, pool, moves, tolerances, deadline));
  return {
    blocks: chooseGroups(problem, joinBlocks(pools.map(({ blocks }) => blocks))),
    moves,
    maintenanceUpperLimit: pools.reduce((sum, { upperLimit }) => sum + upperLimit, 0),
  };
}

function planPool(
  problem: BlocksProblem,
  pool: Pool,
  moves: Int32Array,
  tolerances: Tolerances,
  deadline: Deadline,
): { blocks: DayBlock[]; upperLimit: number } {
  const functions = new SurplusFunctions(problem, pool.trips, moves);
  perturb(functions, tolerances, deadline);
  const depotPlace = depotTerminusOf(problem, pool);
  const { blocks, gaps } = linkEvents(functions, pool.trips, depotPlace);
  if (problem.options.maintenanceSeconds === null) return { blocks, upperLimit: 0 };
  if (!functions.repeatsDaily) {
    for (const block of blocks) block.maintenanceAfter = block.trips[block.trips.length - 1];
    return { blocks, upperLimit: blocks.length };
  }
  return {
    blocks: spreadGaps(retimedProblem(problem, moves), blocks, depotPlace, deadline),
    upperLimit: Math.min(gaps, blocks.length),
  };
}

/** The place at which a pool's buses can be maintained without a deadhead, or NONE. */
function depotTerminusOf({ groups, runs }: BlocksProblem, { group, hasOneDepot }: Pool): number {
  const terminus = groups[group].depot?.terminus ?? null;
  return terminus === null || !hasOneDepot ? NONE : runs.place(terminus);
}

/** Null unless buses sleep at termini and some pool's trips do not bring them all back. */
export function describePileUp(problem: BlocksProblem): string | null {
  if (problem.options.overnight === "depot") return null;
  const imbalances = poolsOf(problem).map(({ trips }) => describeImbalance(problem, trips));
  return imbalances.find((imbalance) => imbalance !== null) ?? null;
}

/** Names the termini at which the trips leave more buses, or fewer, than they take. */
export function describeImbalance(
  problem: BlocksProblem,
  trips: Iterable<number> = problem.trips.source.keys(),
): string | null {
  const { from, to } = problem.trips;
  const gains = new Int32Array(problem.runs.codes.length);
  for (const trip of trips) {
    gains[from[trip]]--;
    gains[to[trip]]++;
  }
  const named = (sign: number): string[] =>
    [...gains.keys()]
      .filter((place) => gains[place] * sign > 0)
      .sort((a, b) => sign * (gains[b] - gains[a]))
      .map((place) => `${problem.runs.codes[place]} (${countOfBuses(gains[place] * sign)} a day)`);
  if (named(1).length === 0) return null;
  return `Buses pile up at ${listOf(named(1))} and run short at ${listOf(named(-1))}`;
}
