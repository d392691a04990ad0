import { Random } from "../../random.js";
import { brokenLimits } from "../problem/evaluate.js";
import { hasWholeBlockRules, type BlocksProblem, type GroupBlock } from "../problem/problem.js";
import { subProblemOf } from "../problem/sub-problem.js";
import { withFleet } from "../problem/variants.js";
import { Relaxation } from "../single-depot/relaxation.js";
import { chainsOf } from "../single-depot/trace-links.js";
import type { TimeWindow } from "./cut.js";
import { exchangePieces, type Aims, type SearchTools } from "./exchange.js";
import { Neighbours } from "./neighbours.js";
import { alikeGroups, draftBlock, type DraftBlock } from "./tally.js";

const WHOLE_DAY: TimeWindow = { from: -Infinity, until: Infinity };
const WHOLE_DAY_EVERY = 12;
const SHARE_OF_OPEN_WINDOWS = 0.55;

/** The plan that the search works on. It covers every trip, and may break any other rule. */
export class Draft {
  blocks: DraftBlock[] = [];
  cost = 0;
  breach = 0;
  exchanges = 0;
  private readonly tools: SearchTools;

  constructor(private readonly problem: BlocksProblem) {
    this.tools = {
      problem,
      neighbours: new Neighbours(problem),
      random: new Random(1),
      alike: alikeGroups(problem),
    };
  }

  get keepsRules(): boolean {
    return this.breach === 0 && brokenLimits(this.problem, this.blocks).length === 0;
  }

  load(blocks: GroupBlock[]): void {
    this.adopt(blocks.map(({ group, trips }) => draftBlock(this.problem, group, trips)));
  }

  exchange(aims: Aims): void {
    const window = this.exchanges++ % WHOLE_DAY_EVERY === 0 ? WHOLE_DAY : this.randomWindow();
    this.adopt(exchangePieces(this.tools, this.blocks, window, aims));
  }

  /** Gives each group's trips their best blocks, by one flow. Under spread or range that would be wasted. */
  resolveGroups(): void {
    if (hasWholeBlockRules(this.problem)) return;
    for (const group of this.problem.groups.keys()) this.resolveGroup(group);
  }

  private resolveGroup(group: number): void {
    const own = this.blocks.filter((block) => block.group === group);
    if (own.length < 2) return;
    const trips = own.flatMap((block) => block.trips).sort((first, second) => first - second);
    const part = subProblemOf({ ...this.problem, limits: [] }, trips, [group]);
    const relaxed = new Relaxation(withFleet(part.problem, own.length)).solve();
    if (relaxed === null) return;
    const blocks = chainsOf(relaxed.next).map((chain) =>
      draftBlock(
        this.problem,
        group,
        chain.map((trip) => trips[trip]),
      ),
    );
    this.adopt([...this.blocks.filter((block) => block.group !== group), ...blocks]);
  }

  private adopt(blocks: DraftBlock[]): void {
    this.blocks = blocks;
    this.cost = blocks.reduce((sum, block) => sum + block.cost, 0);
    this.breach = blocks.reduce((sum, block) => sum + block.breach, 0);
  }

  /** It starts or ends at a departure. Closed windows are mostly short, as short pieces fit more frames. */
  private randomWindow(): TimeWindow {
    const { random } = this.tools;
    const { count, departs } = this.problem.trips;
    const trip = random.integer(0, count - 1);
    const kind = random.share();
    if (kind < SHARE_OF_OPEN_WINDOWS / 2) return { from: departs[trip], until: Infinity };
    if (kind < SHARE_OF_OPEN_WINDOWS) return { from: -Infinity, until: departs[trip] + 1 };
    const later = Math.min(count - 1, trip + Math.floor(count * 0.7 * 2 ** random.between(-5, 0)));
    return { from: departs[trip], until: departs[later] + 1 };
  }
}
