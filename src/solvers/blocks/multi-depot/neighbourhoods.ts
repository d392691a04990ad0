// Ways to choose the blocks of a plan whose trips may change group. The other trips keep theirs, but not their links.
import type { Random } from "../../random.js";
import type { GroupBlock } from "../problem/problem.js";
import type { ArcNetwork } from "./arc-network.js";

/** Gives `count` of the blocks. `core` holds the flow of the relaxation. */
export type Neighbourhood = (
  blocks: GroupBlock[],
  count: number,
  core: ArcNetwork,
  random: Random,
) => GroupBlock[];

/** The blocks whose trips the relaxation would rather give to other groups. */
const disputed: Neighbourhood = (blocks, count, core, random) => {
  const shares = core.shares();
  const agreement = ({ group, trips }: GroupBlock): number =>
    trips.reduce((sum, trip) => sum + shares[trip * core.groupCount + group], 0) / trips.length;
  return lowest(blocks, count, (block) => agreement(block) + 0.7 * random.share());
};

/** The blocks of a few groups. */
const fewGroups: Neighbourhood = (blocks, count, core, random) => {
  const rank = random.shuffled([...Array(core.groupCount).keys()]);
  return lowest(blocks, count, ({ group }) => rank[group] + random.share());
};

/** One block, and then those to which the relaxation sends most buses from the blocks chosen so far. */
const entangled: Neighbourhood = (blocks, count, core, random) => {
  const ties = tiesBetween(blocks, core);
  const pull = blocks.map(() => 0.01 * random.share());
  return Array.from({ length: count }, () => {
    const blurred = pull.map((strength) => strength * (0.3 + random.share()));
    const chosen = blurred.reduce((best, strength, block) => (strength > blurred[best] ? block : best), 0);
    pull[chosen] = -Infinity;
    for (const { other, flow } of ties[chosen]) pull[other] += flow;
    return blocks[chosen];
  });
};

export const NEIGHBOURHOODS = [disputed, entangled, fewGroups];

function lowest(blocks: GroupBlock[], count: number, scoreOf: (block: GroupBlock) => number): GroupBlock[] {
  return blocks
    .map((block) => ({ block, score: scoreOf(block) }))
    .sort((first, second) => first.score - second.score)
    .slice(0, count)
    .map(({ block }) => block);
}

function tiesBetween(
  blocks: GroupBlock[],
  { count, tail, head, flow, tripCount }: ArcNetwork,
): { other: number; flow: number }[][] {
  const blockOf = new Int32Array(tripCount);
  blocks.forEach(({ trips }, block) => trips.forEach((trip) => (blockOf[trip] = block)));
  const ties = blocks.map((): { other: number; flow: number }[] => []);
  for (let arc = 0; arc < count; arc++) {
    if (flow[arc] === 0 || tail[arc] >= tripCount || head[arc] >= tripCount) continue;
    const [from, to] = [blockOf[tail[arc]], blockOf[head[arc]]];
    ties[from].push({ other: to, flow: flow[arc] });
    ties[to].push({ other: from, flow: flow[arc] });
  }
  return ties;
}
