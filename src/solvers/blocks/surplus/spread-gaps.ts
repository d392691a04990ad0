// The paper's swapping algorithm: blocks that meet at a terminus exchange their ends, to share out the gaps.
import { SECONDS_PER_DAY, type Seconds } from "../../../model/units.js";
import type { Deadline } from "../../deadline.js";
import { NONE, type BlocksProblem } from "../problem/problem.js";
import { compareRanks } from "../retiming/score.js";
import type { DayBlock } from "../retiming/timed-plan.js";
import { morningAfter, overdueBlocks } from "../rotations/rotation-cycles.js";

/** The paper's classes of block, by their gaps: none, one, and more. */
const [UNMAINTAINABLE, MAINTAINABLE, RICH] = [0, 1, 2];

/** The place between a block's trip at this position and whatever its bus runs next. */
type Joint = [block: DayBlock, position: number];

/** Takes blocks at their final times, and gives the best that it finds, each with its maintenance marked. */
export function spreadGaps(
  problem: BlocksProblem,
  blocks: DayBlock[],
  depotPlace: number,
  deadline: Deadline,
): DayBlock[] {
  const swapper = new Swapper(problem, blocks, depotPlace, deadline);
  let best = swapper.linkOvernight();
  for (let hasImproved = true; hasImproved;) {
    hasImproved = false;
    for (const block of blocks) {
      if (deadline.passed || !swapper.swapWithNeighbour(block)) continue;
      const found = swapper.linkOvernight();
      if (compareRanks(found.rank, best.rank) < 0) [best, hasImproved] = [found, true];
    }
  }
  return best.blocks;
}

class Swapper {
  constructor(
    private readonly problem: BlocksProblem,
    private readonly blocks: DayBlock[],
    private readonly depotPlace: number,
    private readonly deadline: Deadline,
  ) {
    for (const block of blocks) this.classify(block);
  }

  /** A swap between a rich block and an unmaintainable one gains a maintenance. The others open new neighbours. */
  swapWithNeighbour(block: DayBlock): boolean {
    const kind = this.classify(block);
    if (kind === MAINTAINABLE) return false;
    const opposite = kind === RICH ? UNMAINTAINABLE : RICH;
    return this.swapWithClass(block, opposite, 1) || this.swapWithClass(block, MAINTAINABLE, 0);
  }

  /** Exchanges the next days of buses that sleep at the same terminus, while that leaves fewer overdue. */
  linkOvernight(): { blocks: DayBlock[]; rank: number[] } {
    const { blocks } = this;
    const nights = blocks.filter(({ trips }) => trips.length > 0).map(lastJoint);
    let rank = this.rank();
    const isBetter = (): boolean => compareRanks(this.rank(), rank) < 0;
    while (rank[0] > 0 && !this.deadline.passed) {
      const needy = nights.filter(([block]) => block.maintenanceAfter === NONE);
      if (!needy.some((night) => nights.some((other) => this.trySwap(night, other, isBetter)))) break;
      rank = this.rank();
    }
    return { blocks: blocks.map((block) => ({ ...block })), rank };
  }

  private rank(): number[] {
    const { blocks, problem } = this;
    const unmaintainable = blocks.filter(({ maintenanceAfter }) => maintenanceAfter === NONE);
    return [overdueBlocks(blocks, problem.options.maintenanceEveryDays).length, unmaintainable.length];
  }

  private swapWithClass(block: DayBlock, kind: number, leastGain: number): boolean {
    return this.blocks.some((other) => {
      if (other === block || this.classify(other) !== kind) return false;
      const maintained = (): number => [block, other].filter((each) => each.maintenanceAfter !== NONE).length;
      const wanted = maintained() + leastGain;
      return dayJoints(block).some((joint) =>
        dayJoints(other).some((otherJoint) => this.trySwap(joint, otherJoint, () => maintained() >= wanted)),
      );
    });
  }

  /** Two joints are neighbours if both buses arrive there before either leaves. */
  private trySwap(first: Joint, second: Joint, isWanted: () => boolean): boolean {
    const { to, layover } = this.problem.trips;
    const tripOf = ([block, position]: Joint): number => block.trips[position];
    if (first[0] === second[0] || to[tripOf(first)] !== to[tripOf(second)]) return false;
    this.swap(first, second);
    if ([first, second].every((joint) => this.wait(joint) >= layover[tripOf(joint)]) && isWanted())
      return true;
    this.swap(first, second);
    return false;
  }

  private swap([first, firstCut]: Joint, [second, secondCut]: Joint): void {
    [first.trips, second.trips] = [
      [...first.trips.slice(0, firstCut + 1), ...second.trips.slice(secondCut + 1)],
      [...second.trips.slice(0, secondCut + 1), ...first.trips.slice(firstCut + 1)],
    ];
    [first.next, second.next] = [second.next, first.next];
    this.classify(first);
    this.classify(second);
  }

  /** Also marks its first gap for maintenance. */
  private classify(block: DayBlock): number {
    const { trips, options } = this.problem;
    const gaps = block.trips.filter(
      (trip, position) =>
        trips.to[trip] === this.depotPlace &&
        this.wait([block, position]) >= (options.maintenanceSeconds ?? Infinity),
    );
    block.maintenanceAfter = gaps.at(0) ?? NONE;
    return Math.min(gaps.length, RICH);
  }

  private wait([block, position]: Joint): Seconds {
    const { departs, arrives } = this.problem.trips;
    const { trip, nights } =
      position + 1 < block.trips.length
        ? { trip: block.trips[position + 1], nights: 0 }
        : morningAfter(this.blocks, block);
    return departs[trip] + nights * SECONDS_PER_DAY - arrives[block.trips[position]];
  }
}

function dayJoints(block: DayBlock): Joint[] {
  return block.trips.slice(1).map((_, position) => [block, position]);
}

function lastJoint(block: DayBlock): Joint {
  return [block, block.trips.length - 1];
}
