import type { Deadline } from "../../../deadline.js";
import { DEPOT, NONE } from "../../problem/problem.js";
import { BusCounts } from "../../rotations/bus-counts.js";
import type { ScoredPlan } from "../score.js";
import { Mending } from "./mending.js";
import type { SearchSpace } from "./search-space.js";

/** Each runner in a race holds the whole plan, so their trips together are kept under this. */
const MOST_TRIPS_IN_RACE = 50_000;
const MOST_RUNNERS = 40;

/** Takes away one bus after another, for as long as the plan can be mended. Returns the last plan that was. */
export function shedBuses(
  space: SearchSpace,
  start: ScoredPlan,
  fewest: number,
  deadline: Deadline,
): ScoredPlan {
  let plan = start;
  while (plan.score.buses > fewest && !deadline.passed) {
    const counts = new BusCounts(space.problem, plan.blocks);
    const { blocks } = plan;
    const candidates = blocksToRetire(space, plan).filter(
      (index) => counts.trial(blocks[index].group, -1) <= 0,
    );
    const smaller = race(space, plan, candidates, deadline);
    if (smaller === null) break;
    space.offer((plan = smaller));
  }
  return plan;
}

/**
 * One block for each kind of bus that a plan might do without, in random order. Exchanges make blocks of one group
 * interchangeable, but they seldom change how many buses sleep at each terminus.
 */
export function blocksToRetire({ problem, random }: SearchSpace, { blocks }: ScoredPlan): number[] {
  const { from, previous } = problem.trips;
  const shortest = new Map<string, number>();
  blocks.forEach(({ group, trips }, index) => {
    if (blocks.length === 1 || previous[trips[0]] === DEPOT) return;
    const place = problem.options.overnight === "terminus" && trips.length > 0 ? from[trips[0]] : NONE;
    const kind = `${group} ${place}`;
    if (trips.length <= blocks[shortest.get(kind) ?? index].trips.length) shortest.set(kind, index);
  });
  return [...shortest.values()]
    .map((index) => ({ index, lot: random.share() }))
    .sort((a, b) => a.lot - b.lot)
    .map(({ index }) => index);
}

/** Tries retiring each block. Every round drops the worse half and doubles the patience of the rest. */
function race(
  space: SearchSpace,
  plan: ScoredPlan,
  candidates: number[],
  deadline: Deadline,
): ScoredPlan | null {
  const room = Math.min(MOST_RUNNERS, Math.ceil(MOST_TRIPS_IN_RACE / space.problem.trips.count));
  let runners: Mending[] = [];
  for (const retired of candidates.slice(0, room)) {
    if (deadline.passed) return null;
    const runner = new Mending(space, plan, retired);
    runner.run(1, deadline);
    if (runner.isMended) return runner.best;
    runners.push(runner);
  }
  for (let patience = 4; runners.length > 0 && !deadline.passed; patience *= 2) {
    runners.sort((a, b) => a.best.score.violation - b.best.score.violation);
    runners = runners.slice(0, Math.ceil(runners.length / 2));
    for (const runner of runners) {
      runner.run(Math.min(patience, space.patience), deadline);
      if (runner.isMended) return runner.best;
    }
    if (patience >= space.patience) break;
  }
  return null;
}
