import { Random } from "../../random.js";
import { Incumbent, type CostedPlan } from "../problem/incumbent.js";
import type { GroupBlock } from "../problem/problem.js";
import { dive } from "./dive.js";
import { GroupChoices } from "./group-choices.js";
import { NEIGHBOURHOODS } from "./neighbourhoods.js";
import type { ArcRelaxation } from "./arc-relaxation.js";
import { TreeSearch, type SearchTools } from "./tree-search.js";

const NODES_PER_NEIGHBOURHOOD = 30;
const NODES_PER_MERGER = 300;
/** A line of plans is given up after one fruitless neighbourhood for so many trips. */
const TRIPS_PER_ATTEMPT = 20;
const KEPT_PLANS = 4;
/** A neighbourhood grows while it is searched to the end, and settles where about seven in ten are. */
const GROWTH = 1.04;
const SHRINKAGE = 0.9;

/**
 * Looks for good plans on the core arcs. A dive starts a line of plans, which tree searches of its neighbourhoods
 * improve. When that stalls, the plan is merged with the best of earlier lines, and another dive begins.
 */
export class PlanSearch {
  finishedLines = 0;
  private readonly random = new Random(1);
  private readonly sizes = NEIGHBOURHOODS.map(() => 0.4);
  private kept: CostedPlan[] = [];
  private line = this.newLine();
  private attempts = 0;
  private fruitless = 0;

  constructor(
    private readonly core: ArcRelaxation,
    private readonly incumbent: Incumbent,
    private readonly tools: SearchTools,
  ) {}

  /** The cost of the best plan that this search has found itself. */
  get bestCost(): number {
    return Math.min(this.line.cost, this.kept.at(0)?.cost ?? Infinity);
  }

  step(): void {
    const { core, line, tools } = this;
    if (line.blocks === null) line.offer(dive(core, tools.sweeper, this.random, tools.deadline));
    else if (this.fruitless * TRIPS_PER_ATTEMPT < core.network.tripCount)
      this.searchNeighbourhood(line.blocks);
    else this.merge({ blocks: line.blocks, cost: line.cost });
  }

  private newLine(): Incumbent {
    const line: Incumbent = new Incumbent(() => {
      this.fruitless = 0;
      this.incumbent.offer(line.blocks && { blocks: line.blocks, cost: line.cost });
    });
    return line;
  }

  private searchNeighbourhood(blocks: GroupBlock[]): void {
    const { core, sizes } = this;
    const kind = this.attempts++ % NEIGHBOURHOODS.length;
    const freed = new Set(
      NEIGHBOURHOODS[kind](blocks, Math.ceil(sizes[kind] * blocks.length), core.network, this.random),
    );
    const choices = new GroupChoices(core.network);
    for (const block of blocks) {
      if (!freed.has(block)) for (const trip of block.trips) choices.fix(trip, block.group);
    }
    this.fruitless++;
    const finished = this.searchTree(choices, this.line, NODES_PER_NEIGHBOURHOOD);
    sizes[kind] = Math.min(1, sizes[kind] * (finished ? GROWTH : SHRINKAGE));
  }

  /** Each trip may have any group that it has in a kept plan. A plan that beats them all carries the line on. */
  private merge(plan: CostedPlan): void {
    this.finishedLines++;
    const others = this.kept.filter(({ cost }) => cost !== plan.cost);
    this.kept = [...others, plan].sort((first, second) => first.cost - second.cost).slice(0, KEPT_PLANS);
    const choices = new GroupChoices(this.core.network);
    for (const { group, trips } of plan.blocks) for (const trip of trips) choices.fix(trip, group);
    for (const { group, trips } of others.flatMap(({ blocks }) => blocks))
      for (const trip of trips) choices.allow(trip, group);
    const [best] = this.kept;
    this.line = this.newLine();
    this.line.offer(best);
    this.searchTree(choices, this.line, NODES_PER_MERGER);
    if (this.line.cost === best.cost) this.line = this.newLine();
  }

  private searchTree(choices: GroupChoices, line: Incumbent, nodes: number): boolean {
    const tree = new TreeSearch("explore", this.core.narrowedTo(choices.remainingArcs()), line, this.tools);
    tree.advance(nodes);
    return tree.finished;
  }
}
