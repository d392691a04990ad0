import type { Deadline } from "../../deadline.js";
import { wholeBound, type Incumbent } from "../problem/incumbent.js";
import type { ArcNetwork } from "./arc-network.js";
import type { Branch, BranchGains } from "./branch-gains.js";
import { GroupChoices } from "./group-choices.js";
import { leadersOf } from "./leaders.js";
import { planWithGroups } from "./arc-plans.js";
import { CLOSELY, ROUGHLY, type Effort, type PriceSweeper } from "./price-sweeper.js";
import { ArcRelaxation } from "./arc-relaxation.js";

/** What the searches of one problem share. */
export interface SearchTools {
  sweeper: PriceSweeper;
  gains: BranchGains;
  deadline: Deadline;
}

/** A solved node, less the arcs that it ruled out, and the branch of it that is yet to be searched. */
interface OpenBranch {
  network: ArcNetwork;
  prices: Float64Array;
  estimate: number;
  branch: Branch;
}

/** Depth-first branch and bound on which group runs a trip. It can be paused, and taken up again. */
export class TreeSearch {
  private readonly open: OpenBranch[] = [];

  /** To `explore` is to trust the relaxation's estimate, which settles long before its bound does. */
  constructor(
    private readonly aim: "prove" | "explore",
    private root: ArcRelaxation | null,
    private readonly incumbent: Incumbent,
    private readonly tools: SearchTools,
  ) {}

  /** If the aim is to prove, no plan on the root's arcs is then better than the incumbent. */
  get finished(): boolean {
    return this.root === null && this.open.length === 0;
  }

  advance(nodes: number): void {
    for (let visits = 0; visits < nodes && !this.finished && !this.tools.deadline.passed; visits++) {
      const parent = this.open.pop();
      const node = parent === undefined ? (this.root as ArcRelaxation) : childOf(parent);
      this.root = null;
      const isCutOff = this.isCutOffAfter(node, ROUGHLY);
      const reached = isCutOff ? this.incumbent.cost : Math.min(node.estimate, this.incumbent.cost);
      if (parent !== undefined) this.tools.gains.record(parent.branch, reached - parent.estimate);
      if (!isCutOff) this.expand(node);
    }
  }

  private isCutOffAfter(node: ArcRelaxation, effort: Effort): boolean {
    this.tools.sweeper.solve(node, this.incumbent.cost, effort);
    if (this.aim === "explore" && node.estimate > this.incumbent.cost - 0.5) return true;
    return wholeBound(node.bound) >= this.incumbent.cost;
  }

  private expand(node: ArcRelaxation): void {
    const { incumbent } = this;
    // A node that looks dear enough is cheaper to finish than to divide.
    if (node.estimate > incumbent.cost - 0.5 && this.isCutOffAfter(node, CLOSELY)) return;
    const leaders = leadersOf(node.network);
    const { contested, divided } = leaders;
    if (divided.length === 0) {
      incumbent.offer(planWithGroups(node.network, leaders.group));
      if (this.aim === "explore" || contested.length === 0 || this.isCutOffAfter(node, CLOSELY)) return;
    }
    const trip = this.tools.gains.choose(divided.length > 0 ? divided : contested, leaders);
    const solved = { network: node.arcsBelow(incumbent.cost), prices: node.prices, estimate: node.estimate };
    for (const taken of [false, true]) {
      this.open.push({
        ...solved,
        branch: { trip, group: leaders.group[trip], taken, share: leaders.share[trip] },
      });
    }
  }
}

function childOf({ network, prices, branch }: OpenBranch): ArcRelaxation {
  const choices = new GroupChoices(network);
  if (branch.taken) choices.fix(branch.trip, branch.group);
  else choices.bar(branch.trip, branch.group);
  return new ArcRelaxation(choices.remainingArcs(), prices.slice());
}
