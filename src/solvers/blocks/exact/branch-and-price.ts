import type { Deadline } from "../../deadline.js";
import { withProgram } from "../../lp/linear-program.js";
import type { Highs } from "../../lp/load-highs.js";
import { planCost } from "../problem/evaluate.js";
import type { Incumbent } from "../problem/incumbent.js";
import type { BlocksProblem } from "../problem/problem.js";
import { chooseBranches } from "./choose-branches.js";
import { ColumnGeneration } from "./column-generation.js";
import type { MasterSolution } from "./master-program.js";
import { fixing, type Decision } from "./restrictions.js";
import { T } from "../multi-depot/price-sweeper.js";

const NODES_PER_DIVE = T.npd ?? 25;

interface OpenNode {
  decisions: Decision[];
  bound: number;
}

/** The exact method for rules on whole blocks: branch and bound on an LP whose columns are blocks. */
export function branchAndPrice(
  highs: Highs,
  problem: BlocksProblem,
  incumbent: Incumbent,
  deadline: Deadline,
): void {
  withProgram(highs, (program) => {
    const generation = new ColumnGeneration(problem, program, deadline);
    for (const block of incumbent.blocks ?? []) generation.master.add(block);
    new BlockTree(problem, generation, incumbent).search();
  });
}

class BlockTree {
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
    let open: OpenNode[] = [{ decisions: [], bound: this.incumbent.bound }];
    for (let visits = 0; open.length > 0; visits++) {
      const node = open.reduce((best, other) => (other.bound <= best.bound ? other : best));
      open = open.filter((other) => other !== node);
      const { bound, solution } = this.generation.solve(node.decisions, node.bound, this.cutoff, true);
      if (T.log && (visits < 3 || visits % 25 === 0))
        console.log(
          "node",
          visits,
          open.length,
          bound,
          solution?.cost,
          this.incumbent.cost,
          T.iters,
          process.cpuUsage().user / 1e6,
        );
      if (bound < this.cutoff)
        this.incumbent.prove(open.reduce((least, other) => Math.min(least, other.bound), bound));
      if (solution === null && bound < this.cutoff) return;
      if (solution !== null) {
        const branches = this.branchesOrOffer(solution);
        for (const decision of branches.toReversed())
          open.push({ decisions: [...node.decisions, decision], bound });
        if (branches.length > 0 && visits % NODES_PER_DIVE === 0) this.dive({ ...node, bound }, solution);
      }
      open = open.filter((other) => other.bound < this.cutoff);
    }
    this.incumbent.prove(Infinity);
  }

  /** Fixes the blocks that the LP favours most, one solve after another, until it has a plan or a dead end. */
  private dive({ decisions, bound }: OpenNode, start: MasterSolution): void {
    let fixed = decisions;
    for (let solution: MasterSolution | null = start; solution !== null;) {
      if (this.branchesOrOffer(solution).length === 0) return;
      const divided = solution.used.filter(({ share }) => share < 1 - 1e-6);
      const favourite = divided.reduce((best, other) => (other.share > best.share ? other : best));
      fixed = [...fixed, ...fixing(favourite.block)];
      solution = this.generation.solve(fixed, bound, this.cutoff, false).solution;
      if (solution !== null && solution.cost > this.cutoff) return;
    }
  }

  private branchesOrOffer(solution: MasterSolution): Decision[] {
    const branches = chooseBranches(solution, this.generation.master.busRows);
    if (branches !== null) return branches;
    const blocks = solution.used.filter(({ share }) => share > 0.5).map(({ block }) => block);
    this.incumbent.offer({ blocks, cost: planCost(this.problem, blocks) });
    return [];
  }
}
