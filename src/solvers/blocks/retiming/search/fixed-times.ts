import type { Deadline } from "../../../deadline.js";
import { solveAuto } from "../../auto/solve-auto.js";
import { describeStranded } from "../../causes/stranded-trips.js";
import { NoPlan } from "../../problem/no-plan.js";
import { hasWholeBlockRules, type BlocksProblem } from "../../problem/problem.js";
import { subProblemOf } from "../../problem/sub-problem.js";
import { chooseGroups } from "../../rotations/choose-groups.js";
import { FleetFlow } from "../bounds/fleet-flow.js";
import { repeatedDaily, retimedProblem, type DayBlock, type TimedPlan } from "../timed-plan.js";

/** Blocks that repeat daily can serve as rotations too, where the flow misses a rule and every bus could go home. */
export function suitsDepots(problem: BlocksProblem): boolean {
  const { options, groups } = problem;
  if (options.overnight === "depot") return true;
  const hasRulesBeyondFlow =
    groups.length > 1 ||
    hasWholeBlockRules(problem) ||
    options.maintenanceSeconds !== null ||
    options.maxLayoverSeconds !== null;
  return hasRulesBeyondFlow && describeStranded(problem) === null;
}

/** The best blocks that the solvers for fixed times find at these moves, with any maintenance at night. */
export async function planAtDepots(
  problem: BlocksProblem,
  moves: Int32Array,
  deadline: Deadline,
): Promise<TimedPlan | null> {
  const retimed = retimedProblem(problem, moves);
  const { departs, arrives } = retimed.trips;
  const order = [...moves.keys()].sort((a, b) => departs[a] - departs[b] || arrives[a] - arrives[b]);
  const sorted = subProblemOf(retimed, order, [...problem.groups.keys()]).problem;
  try {
    const found = await solveAuto(sorted, deadline, () => {});
    if (found === null) return null;
    const blocks = found.blocks.map(({ group, trips }) => ({
      group,
      trips: trips.map((trip) => order[trip]),
    }));
    return { blocks: withNightlyMaintenance(problem, repeatedDaily(blocks)), moves };
  } catch (error) {
    if (error instanceof NoPlan) return null;
    throw error;
  }
}

/** The blocks of the fleet flow at these moves. They may break the rules that a flow cannot express. */
export function planByFlow(problem: BlocksProblem, moves: Int32Array, deadline: Deadline): TimedPlan | null {
  const retimed = retimedProblem(problem, moves);
  const { departs, arrives, layover } = retimed.trips;
  // A trip that takes no time at all could otherwise follow itself.
  retimed.trips.layover = layover.map((seconds, trip) =>
    Math.max(seconds, departs[trip] + 1 - arrives[trip]),
  );
  const flow = new FleetFlow(retimed, true);
  return flow.solve(deadline) === "optimal"
    ? { blocks: chooseGroups(problem, flow.toBlocks()), moves }
    : null;
}

/** A bus for each trip: far from good, but there when no flow is. */
export function planOfSingleTrips(problem: BlocksProblem): TimedPlan {
  const moves = new Int32Array(problem.trips.count);
  const blocks = repeatedDaily(Array.from(moves.keys(), (trip) => ({ group: 0, trips: [trip] })));
  return { blocks: chooseGroups(problem, blocks), moves };
}

function withNightlyMaintenance({ options }: BlocksProblem, blocks: DayBlock[]): DayBlock[] {
  if (options.maintenanceSeconds === null) return blocks;
  return blocks.map((block) => ({ ...block, maintenanceAfter: block.trips[block.trips.length - 1] }));
}
