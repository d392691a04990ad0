import type { Deadline } from "../../deadline.js";
import { withProgram } from "../../lp/linear-program.js";
import type { Highs } from "../../lp/load-highs.js";
import { Random } from "../../random.js";
import { planCost } from "../problem/evaluate.js";
import { wholeBound, type Incumbent } from "../problem/incumbent.js";
import type { BlocksProblem, GroupBlock } from "../problem/problem.js";
import { chooseBranches } from "./choose-branches.js";
import { ColumnGeneration, type SolvedNode } from "./column-generation.js";
import type { MasterSolution } from "./master-program.js";
import { fixing, type Decision } from "./restrictions.js";
import type { SoftMaster } from "./soft-master.js";

const ROOT_STEPS_PER_TRIP = 3;
const NODE_STEPS = 30;
const NODES_PER_DIVE = 12;
/** After each dive, so many more start from a part of the best plan. */
const REPAIRS_PER_DIVE = 4;
/** A dive tries so many blocks for one that leaves the LP's cost as it is. */
const TRIES_PER_STEP = 3;

/** The exact method for rules on whole blocks: branch and bound on an LP whose columns are blocks. */
export function branchAndPrice(
  highs: Highs,
  problem: BlocksProblem,
  incumbent: Incumbent,
  deadline: Deadline,
): void {
  withProgram(highs, (program) =>
    new BlockTree(problem, new ColumnGeneration(problem, program, deadline), incumbent).search(),
  );
}

interface OpenNode {
  decisions: Decision[];
  bound: number;
}

class BlockTree {
  private readonly random = new Random(1);

  constructor(
    private readonly problem: BlocksProblem,
    private readonly generation: ColumnGeneration,
    private readonly incumbent: Incumbent,
  ) {}

  private get cutoff(): number {
    return Math.min(this.incumbent.cost, this.generation.ceiling);
  }

  /** Takes the open node of least bound, and among equals the newest. */
  search(): void {
    const { incumbent, generation } = this;
    const start = generation.startFrom(incumbent.blocks ?? []);
    const softSteps = ROOT_STEPS_PER_TRIP * this.problem.trips.count;
    const root = generation.solve({
      decisions: [],
      bound: incumbent.bound,
      cutoff: this.cutoff,
      start,
      softSteps,
      exact: true,
    });
    let open: OpenNode[] = [];
    for (let node = root, visits = 0; ; visits++) {
      const { decisions, bound, solution } = node;
      incumbent.prove(
        open.reduce((least, other) => Math.min(least, other.bound), bound < this.cutoff ? bound : Infinity),
      );
      if (solution === null && bound < this.cutoff) return;
      const branches = solution === null ? [] : this.branchesOrOffer(solution);
      for (const decision of branches.toReversed()) open.push({ decisions: [...decisions, decision], bound });
      if (branches.length > 0 && visits % NODES_PER_DIVE === 0) this.lookForPlans(node, root);
      open = open.filter((other) => other.bound < this.cutoff);
      if (open.length === 0) return incumbent.prove(Infinity);
      const next = open.reduce((best, other) => (other.bound <= best.bound ? other : best));
      open = open.filter((other) => other !== next);
      const isChild = branches.includes(next.decisions[next.decisions.length - 1]);
      node = this.solveFrom(isChild ? node.soft : root.soft, next, true);
    }
  }

  private solveFrom(start: SoftMaster, { decisions, bound }: OpenNode, exact: boolean): SolvedNode {
    const softSteps = Math.min(NODE_STEPS, this.problem.trips.count);
    return this.generation.solve({ decisions, bound, cutoff: this.cutoff, start, softSteps, exact });
  }

  private lookForPlans(node: SolvedNode, root: SolvedNode): void {
    const { incumbent, random } = this;
    this.dive(node);
    for (
      let repair = 0;
      repair < REPAIRS_PER_DIVE && incumbent.blocks !== null && !incumbent.settled;
      repair++
    ) {
      const kept = random
        .shuffled(incumbent.blocks)
        .slice(0, incumbent.blocks.length * random.between(0.3, 0.7));
      this.dive(this.withBlocks(root, kept));
    }
  }

  /** Fixes one block after another, until it has a plan or a dead end. */
  private dive(start: SolvedNode): void {
    let node: SolvedNode | null = start;
    while (node?.solution && this.branchesOrOffer(node.solution).length > 0)
      node = this.bestStep(node, node.solution);
  }

  /** Of the blocks that the LP favours most, fixes the one that raises its cost least. */
  private bestStep(node: SolvedNode, { used, cost }: MasterSolution): SolvedNode | null {
    const favourites = used
      .filter(({ share }) => share < 1 - 1e-6)
      .sort((first, second) => second.share - first.share);
    let best: SolvedNode | null = null;
    for (const { block } of favourites.slice(0, TRIES_PER_STEP)) {
      const tried = this.withBlocks(node, [block]);
      if (tried.solution === null || tried.solution.cost >= (best?.solution?.cost ?? Infinity)) continue;
      best = tried;
      if (wholeBound(tried.solution.cost) <= Math.max(node.bound, wholeBound(cost))) break;
    }
    return best;
  }

  private withBlocks({ decisions, bound, soft }: SolvedNode, blocks: GroupBlock[]): SolvedNode {
    return this.solveFrom(soft, { decisions: [...decisions, ...blocks.flatMap(fixing)], bound }, false);
  }

  private branchesOrOffer(solution: MasterSolution): Decision[] {
    const branches = chooseBranches(solution, this.generation.busRows);
    if (branches !== null) return branches;
    const blocks = solution.used.filter(({ share }) => share > 0.5).map(({ block }) => block);
    this.incumbent.offer({ blocks, cost: planCost(this.problem, blocks) });
    return [];
  }
}
