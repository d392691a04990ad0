import type { Deadline } from "../../deadline.js";
import type { LinearProgram } from "../../lp/linear-program.js";
import { wholeBound } from "../problem/incumbent.js";
import type { BlocksProblem, GroupBlock } from "../problem/problem.js";
import { BlockPricer } from "./block-pricer.js";
import { MasterProgram, type MasterSolution } from "./master-program.js";
import { Restrictions, type BusRow, type Decision, type Scope } from "./restrictions.js";
import { SoftMaster } from "./soft-master.js";

/** The weight of the earlier prices in those that are used. An LP's own prices swing from corner to corner. */
const SMOOTHING = 0.7;
/** The program sees a dear block as about this much, which suits its absolute tolerances. */
const PROGRAM_BLOCK_COST = 1e4;
const PROGRAM_TOLERANCE = 1e-6;
/** The soft master's stiffness, as a share of a dear block's cost. */
const STIFFNESS = 0.3;
const STEPS_PER_BOUND = 20;
/** The soft master is at rest within this much cover for each trip, when no block saves this share of its stiffness. */
const RESTING_IMBALANCE = 0.002;
const RESTING_SAVING = 0.01;

export interface NodeRequest {
  decisions: Decision[];
  /** One that already holds. */
  bound: number;
  /** Only plans under this cost are of interest. */
  cutoff: number;
  /** Where the soft master starts. It is left unchanged. */
  start: SoftMaster;
  softSteps: number;
  /** Without it, generation stops when the quick search finds nothing, and the solution bounds nothing. */
  exact: boolean;
}

export interface SolvedNode {
  decisions: Decision[];
  /** No plan under these decisions costs less. */
  bound: number;
  /** A mix of real blocks; null if the bound reached the cutoff or time ran out. */
  solution: MasterSolution | null;
  soft: SoftMaster;
}

/**
 * Solves the LP over all blocks that keep every rule, by generating only those that its prices call for. The soft
 * master does the many steps to near the optimum, and the simplex the few that remain.
 */
export class ColumnGeneration {
  /** More than any plan can cost. */
  readonly ceiling: number;
  private readonly master: MasterProgram;
  private readonly pricer: BlockPricer;
  private readonly blockScale: number;
  private readonly tolerance: number;

  constructor(
    private readonly problem: BlocksProblem,
    program: LinearProgram,
    private readonly deadline: Deadline,
  ) {
    this.pricer = new BlockPricer(problem);
    this.ceiling = this.pricer.dearestVisits.reduce((sum, cost) => sum + cost, 1);
    this.blockScale = Math.max(1, ...this.pricer.dearestVisits);
    const unit = this.blockScale / PROGRAM_BLOCK_COST;
    this.tolerance = PROGRAM_TOLERANCE * unit;
    this.master = new MasterProgram(problem, program, unit, this.blockScale);
  }

  get busRows(): BusRow[] {
    return this.master.busRows;
  }

  /** Before the first solve. */
  startFrom(blocks: GroupBlock[]): SoftMaster {
    const soft = new SoftMaster(this.problem, this.busRows, STIFFNESS * this.blockScale);
    for (const block of blocks) {
      this.master.add(block);
      soft.add(block);
    }
    return soft;
  }

  solve(request: NodeRequest): SolvedNode {
    const { decisions, bound, start } = request;
    const restrictions = new Restrictions(this.problem.trips.count, this.problem.groups.length, decisions);
    const scope = { restrictions, busRows: this.master.busRowsUnder(decisions) };
    const node: SolvedNode = { decisions, bound, solution: null, soft: start.narrowedTo(scope) };
    this.approach(node, scope, request);
    if (node.bound < request.cutoff) node.solution = this.finish(node, scope, request);
    return node;
  }

  private approach(node: SolvedNode, scope: Scope, { softSteps, cutoff }: NodeRequest): void {
    const { pricer, deadline } = this;
    const { soft } = node;
    for (let step = 1; step <= softSteps && node.bound < cutoff && !deadline.passed; step++) {
      soft.step();
      const blocks = pricer.price(scope, soft.raised, false);
      for (const block of pricer.choose(scope, blocks, soft.raised, this.tolerance)) soft.add(block);
      if (step % STEPS_PER_BOUND === 0) {
        node.bound = Math.max(
          node.bound,
          pricer.boundAt(scope, soft.prices, pricer.price(scope, soft.prices, true), cutoff),
        );
      }
      const saving = -(blocks.at(0)?.reducedCost ?? 0);
      if (
        soft.imbalance < RESTING_IMBALANCE * this.problem.trips.count &&
        saving < RESTING_SAVING * soft.stiffness
      )
        return;
    }
  }

  private finish(node: SolvedNode, scope: Scope, { cutoff, exact }: NodeRequest): MasterSolution | null {
    const { master, pricer, deadline } = this;
    master.restrict(scope);
    for (const block of node.soft.blocks) master.add(block);
    let centre = node.soft.prices;
    while (node.bound < cutoff && !deadline.passed) {
      const solution = master.solve(deadline);
      if (solution === null || (!solution.incomplete && wholeBound(solution.cost) <= node.bound))
        return solution;
      master.thin();
      centre = centre.map((price, row) => SMOOTHING * price + (1 - SMOOTHING) * solution.prices[row]);
      const growsAt = (prices: Float64Array, isExact: boolean): boolean => {
        const blocks = pricer.price(scope, prices, isExact);
        if (isExact) node.bound = Math.max(node.bound, pricer.boundAt(scope, prices, blocks, cutoff));
        return (
          pricer.choose(scope, blocks, solution.prices, this.tolerance).filter((block) => master.add(block))
            .length > 0
        );
      };
      if (growsAt(centre, false) || growsAt(solution.prices, false)) continue;
      if (!exact) return solution.incomplete || wholeBound(solution.cost) >= cutoff ? null : solution;
      if (growsAt(centre, true) || growsAt(solution.prices, true) || node.bound >= cutoff) continue;
      if (!solution.incomplete) return solution;
      master.raiseStandInCost();
    }
    return null;
  }
}
