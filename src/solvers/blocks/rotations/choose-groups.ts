import { NONE, mayRun, type BlocksProblem } from "../problem/problem.js";
import { Connection } from "../retiming/connection.js";
import { compareRanks } from "../retiming/score.js";
import type { DayBlock } from "../retiming/timed-plan.js";
import { BusCounts } from "./bus-counts.js";
import { rotationsOf } from "./rotation-cycles.js";

/** Gives each rotation, longest first, the nearest group that may run its trips and has room. */
export function chooseGroups(problem: BlocksProblem, blocks: DayBlock[]): DayBlock[] {
  const counts = new BusCounts(problem);
  const connection = new Connection(problem);
  const chosen = blocks.map((block) => ({ ...block }));
  for (const rotation of rotationsOf(blocks).sort((a, b) => b.length - a.length)) {
    const trips = rotation.flatMap((index) => blocks[index].trips);
    const ranks = problem.groups.map(({ place }, group) => {
      const strangers = trips.reduce((sum, trip) => sum + Number(!mayRun(problem, group, trip)), 0);
      if (place === NONE) return [strangers, counts.trial(group, rotation.length)];
      const { faults, metres } = connection.viaMaintenance(group, trips[trips.length - 1], trips[0], 1);
      return [strangers, counts.trial(group, rotation.length), faults, metres];
    });
    const group = ranks.reduce(
      (best, rank, index) => (compareRanks(rank, ranks[best]) < 0 ? index : best),
      0,
    );
    counts.add(group, rotation.length);
    for (const index of rotation) chosen[index].group = group;
  }
  return chosen;
}
