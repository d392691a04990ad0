import type { BlocksSolution } from "../../../model/blocks.js";
import { SECONDS_PER_MINUTE } from "../../../model/units.js";
import { NONE, type BlocksProblem, type GroupBlock } from "../problem/problem.js";
import { toSolution } from "../problem/to-solution.js";

/** One bus's day. It has no trips only where the bus sleeps at a terminus and stands idle. */
export interface DayBlock extends GroupBlock {
  /** The index of the block that its bus runs next day: its own, when buses sleep at depots. */
  next: number;
  /** A trip, or NONE. */
  maintenanceAfter: number;
}

export interface TimedPlan {
  blocks: DayBlock[];
  /** By trip: whole minutes later than the timetable. */
  moves: Int32Array;
}

/** Blocks that each bus repeats daily. */
export function repeatedDaily(blocks: GroupBlock[]): DayBlock[] {
  return blocks.map(({ group, trips }, next) => ({ group, trips, next, maintenanceAfter: NONE }));
}

/** The blocks of several plans as those of one. */
export function joinBlocks(lists: DayBlock[][]): DayBlock[] {
  const joined: DayBlock[] = [];
  for (const blocks of lists) {
    const offset = joined.length;
    for (const block of blocks) joined.push({ ...block, next: block.next + offset });
  }
  return joined;
}

/** Leaves out the blocks that are not wanted; a bus that would have run one goes on to the block after it. */
export function keepBlocks(blocks: DayBlock[], isWanted: (index: number) => boolean): DayBlock[] {
  const kept = [...blocks.keys()].filter(isWanted);
  const positions = new Int32Array(blocks.length).fill(NONE);
  kept.forEach((index, position) => (positions[index] = position));
  return kept.map((index) => {
    let next = blocks[index].next;
    while (positions[next] === NONE) next = blocks[next].next;
    return { ...blocks[index], next: positions[next] };
  });
}

/** The same problem, with its trips at their retimed times. */
export function retimedProblem(problem: BlocksProblem, moves: Int32Array): BlocksProblem {
  const moved = (time: number, trip: number): number => time + moves[trip] * SECONDS_PER_MINUTE;
  const { trips } = problem;
  return {
    ...problem,
    trips: { ...trips, departs: trips.departs.map(moved), arrives: trips.arrives.map(moved) },
  };
}

/** Working blocks are coded as in any plan, and idle days come last, as IDLE1, IDLE2 and so on. */
export function solutionOfTimedPlan(problem: BlocksProblem, { blocks, moves }: TimedPlan): BlocksSolution {
  const { source } = problem.trips;
  const working = blocks.filter(({ trips }) => trips.length > 0).sort((a, b) => a.trips[0] - b.trips[0]);
  const codes = new Map(toSolution(problem, working).blocks.map(({ code }, index) => [working[index], code]));
  const taken = new Set(codes.values());
  let serial = 0;
  for (const block of blocks.filter(({ trips }) => trips.length === 0)) {
    do serial++;
    while (taken.has(`IDLE${serial}`));
    codes.set(block, `IDLE${serial}`);
  }
  return {
    blocks: [...codes].map(([{ group, trips, next, maintenanceAfter }, code]) => ({
      code,
      depot: problem.groups[group].depot?.code ?? null,
      busType: problem.groups[group].busType?.code ?? null,
      trips: trips.map((trip) => ({
        trip: source[trip].code,
        retimeSeconds: moves[trip] * SECONDS_PER_MINUTE,
      })),
      next: problem.options.overnight === "terminus" ? (codes.get(blocks[next]) ?? null) : null,
      maintenanceAfter: maintenanceAfter === NONE ? null : source[maintenanceAfter].code,
    })),
  };
}
