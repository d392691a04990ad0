import type { Deadline } from "../../../deadline.js";
import { NONE, mayRun, type BlocksProblem } from "../../problem/problem.js";
import { BusCounts } from "../../rotations/bus-counts.js";
import type { ScoredPlan } from "../score.js";
import type { DayBlock } from "../timed-plan.js";
import { Mending } from "./mending.js";
import type { SearchSpace } from "./search-space.js";
import { blocksToRetire } from "./shed-buses.js";

const HASTY_PATIENCE = 6;
/** The share of the blocks at fault that get a further bus when mending stalls. */
const RELIEVED_SHARE = 1 / 3;

/**
 * Mends a plan, and changes its fleet whenever that stalls: toward the limits if it breaks one, and otherwise
 * upward. Each round that gets no further doubles the patience. Returns the plan nearest to keeping the rules.
 */
export function reachFirstPlan(space: SearchSpace, start: ScoredPlan, deadline: Deadline): ScoredPlan {
  let [latest, nearest] = [start, start];
  let patience = HASTY_PATIENCE;
  for (let round = 0; nearest.score.violation > 0 && patience <= 2 * space.patience; round++) {
    const excess = new BusCounts(space.problem, latest.blocks).excess;
    const mending = round === 0 ? new Mending(space, start) : withOtherFleet(space, latest);
    mending.run(patience, deadline);
    latest = mending.best;
    if (latest.score.violation < nearest.score.violation) nearest = latest;
    else if (new BusCounts(space.problem, latest.blocks).excess >= excess) patience *= 2;
    if (deadline.passed) break;
  }
  space.offer(nearest);
  return nearest;
}

function withOtherFleet(space: SearchSpace, plan: ScoredPlan): Mending {
  const { problem, random } = space;
  const counts = new BusCounts(problem, plan.blocks);
  const surplus = blocksToRetire(space, plan).find((index) => counts.trial(plan.blocks[index].group, -1) < 0);
  if (surplus !== undefined) return new Mending(space, plan, surplus);
  const blocks = plan.blocks.map((block) => ({ ...block }));
  const addBus = (group: number, after: number): void => {
    counts.add(group, 1);
    addIdleBlock(problem, blocks, group, after);
  };
  for (const group of problem.groups.keys()) {
    while (counts.trial(group, 1) < 0)
      addBus(
        group,
        blocks.findIndex((block) => block.group === group),
      );
  }
  const atFault = [...new Set(plan.score.troubles.map(({ block }) => block))].filter(
    (block) => block !== NONE,
  );
  for (let added = 0; added < atFault.length * RELIEVED_SHARE; added++) {
    const index = random.pick(atFault);
    const { trips } = blocks[index];
    const trip = trips.length > 0 ? random.pick(trips) : NONE;
    const suited = [...problem.groups.keys()].filter(
      (group) => (trip === NONE || mayRun(problem, group, trip)) && counts.trial(group, 1) <= 0,
    );
    if (suited.length > 0) addBus(random.pick(suited), index);
  }
  return new Mending(space, { blocks, moves: plan.moves });
}

/** Where buses rotate, the new day follows block `after` if that is of the same group. */
export function addIdleBlock(problem: BlocksProblem, blocks: DayBlock[], group: number, after: number): void {
  const block = { group, trips: [], next: blocks.length, maintenanceAfter: NONE };
  if (problem.options.overnight === "terminus" && after !== NONE && blocks[after].group === group) {
    [block.next, blocks[after].next] = [blocks[after].next, block.next];
  }
  blocks.push(block);
}
