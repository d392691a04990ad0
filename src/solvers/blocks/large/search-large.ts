import type { Deadline } from "../../deadline.js";
import { mayRun, type BlocksProblem, type Found, type GroupBlock } from "../problem/problem.js";
import { Relaxation } from "../single-depot/relaxation.js";
import { chainsOf } from "../single-depot/trace-links.js";
import { BestPlan } from "./best-plan.js";
import { Draft } from "./draft.js";
import { requireRoomFor } from "./room.js";
import { along, roundLengths, stepsOf, type Course } from "./rounds.js";

/** In metres of dead running. It is more than any saving, so that none pays for a breach or, if they rank first, a bus. */
const FORBIDDING = 1e7;
const MENDING_WEIGHT: Course = [0.7, 30];
const MENDING_NOISE: Course = [3000, 1000];
/** Little more than breaks ties: the flow's links are the best, and exchanges cannot always win back one that is lost. */
const COOLING_NOISE: Course = [100, 5];
const EXCHANGES_PER_RESOLVE = 100;
const FIRST_PLAN_WEIGHT = 6;
const FIRST_ROUND = 50;

/** Of the time left: for saving buses; within that, for a round at a fixed fleet; and for ending one that overruns. */
const SHARE_FOR_FLEET = 0.75;
const SHARE_AT_FIXED_FLEET = 0.6;
const SHARE_TO_OVERRUN = 0.4;

/** Mending has stalled when so many exchanges leave more than this share of the breach. */
const LEAST_PATIENCE = 6;
const STALLED_SHARE = 0.8;
/** A long round is worth ending with care. */
const PATIENCE_PER_STEP = 1 / 16;
/** After a stall, one bus is added for each such amount of breach, and more with each further stall. */
const BREACH_PER_BUS = 400_000;
const HASTE_GROWTH = 1.3;
const MOST_HASTE = 1000;

/**
 * A search for problems of any size and rules. It starts from the flow relaxation, mends its blocks, takes buses away
 * while it still can, and spends the rest of its time on cost. It ends at the deadline or with a proof.
 * Null means that it found no plan. It throws NoPlan if spread or range need more buses than the limits allow.
 */
export function searchLarge(
  problem: BlocksProblem,
  deadline: Deadline,
  onImproved: (found: Found) => void,
  start?: GroupBlock[],
): Found | null {
  const relaxation = new Relaxation(problem);
  const relaxed = relaxation.solve();
  if (relaxed === null) return null;
  const flowBlocks = chainsOf(relaxed.next).map((trips) => ({
    group: problem.groups.findIndex((_, group) => mayRun(problem, group, trips[0])),
    trips,
  }));
  const best = new BestPlan(problem, relaxation, relaxed, onImproved);
  requireRoomFor(problem, best.fleetBound);
  const search = new LargeSearch(problem, best, flowBlocks);
  if (!search.begin(start ?? flowBlocks, deadline)) return null;
  search.saveBuses(deadline);
  search.lowerCost(deadline);
  return best.finish();
}

class LargeSearch {
  private readonly draft: Draft;
  private readonly metreCost: number;

  constructor(
    private readonly problem: BlocksProblem,
    private readonly best: BestPlan,
    private readonly flowBlocks: GroupBlock[],
  ) {
    this.draft = new Draft(problem);
    this.metreCost = metreCostOf(problem);
  }

  /** Says whether a first plan was found in time. */
  begin(blocks: GroupBlock[], deadline: Deadline): boolean {
    this.draft.load(blocks);
    const buses = Math.max(blocks.length, this.best.fleetBound);
    return this.mendAtAnyFleet(buses, FIRST_PLAN_WEIGHT, LEAST_PATIENCE, deadline);
  }

  /** Each round aims below the fewest buses so far, and less far below when the round before gained nothing. */
  saveBuses(deadline: Deadline): void {
    const { draft, best } = this;
    const ownTime = deadline.share(SHARE_FOR_FLEET);
    let fewest = draft.blocks.length;
    let step = Infinity;
    for (const length of roundLengths(2 * FIRST_ROUND, ownTime)) {
      if (fewest <= best.fleetAim) return;
      step = Math.min(step, Math.ceil((fewest - best.fleetAim) / 2));
      const buses = fewest - step;
      const before = draft.exchanges;
      this.mendAtFleet(buses, length, ownTime.share(SHARE_AT_FIXED_FLEET));
      const patience = Math.max(LEAST_PATIENCE, (draft.exchanges - before) * PATIENCE_PER_STEP);
      const isMended =
        this.mendAtAnyFleet(buses, MENDING_WEIGHT[1], patience, ownTime) ||
        this.mendAtAnyFleet(
          Math.max(buses, draft.blocks.length),
          MENDING_WEIGHT[1],
          LEAST_PATIENCE,
          deadline.share(SHARE_TO_OVERRUN),
        );
      if (!isMended) return;
      if (draft.blocks.length >= fewest) step = Math.ceil(step / 2);
      fewest = Math.min(fewest, draft.blocks.length);
    }
  }

  /** Anneals the best plan, which keeps every rule throughout. */
  lowerCost(deadline: Deadline): void {
    const { draft, best, metreCost } = this;
    const ranksBuses = this.problem.options.objective === "fleet";
    for (const length of roundLengths(FIRST_ROUND, deadline)) {
      draft.load(best.blocks ?? []);
      for (const progress of stepsOf(length, deadline)) {
        if (best.isOptimal) return;
        draft.exchange({
          metreCost,
          busScore: ranksBuses ? FORBIDDING : 0,
          breachWeight: 4 * FORBIDDING,
          noise: along(COOLING_NOISE, progress),
          mostBuses: ranksBuses ? draft.blocks.length : Infinity,
        });
        if (draft.exchanges % EXCHANGES_PER_RESOLVE === 0) draft.resolveGroups();
        best.consider(draft);
      }
    }
  }

  /** Weighs the breach ever more heavily until it is gone or the round is over. */
  private mendAtFleet(buses: number, length: number, deadline: Deadline): void {
    const { draft } = this;
    for (let step = 0; step < LEAST_PATIENCE && draft.blocks.length > buses; step++) {
      this.mend(buses, MENDING_WEIGHT[0], MENDING_NOISE[0]);
    }
    // An exchange saves a bus only where one block ends before another starts. Failing that, the flow has fewer.
    if (draft.blocks.length > buses) draft.load(this.flowBlocks);
    for (const progress of stepsOf(length, deadline)) {
      if (this.mend(buses, along(MENDING_WEIGHT, progress), along(MENDING_NOISE, progress))) return;
    }
  }

  /** Turns the draft into a plan, allowing more buses whenever mending stalls. False if time runs out first. */
  private mendAtAnyFleet(firstBuses: number, weight: number, patience: number, deadline: Deadline): boolean {
    const { draft } = this;
    let buses = firstBuses;
    for (let haste = 1; !this.best.consider(draft);) {
      const before = draft.breach;
      for (let step = 0; step < patience; step++) {
        if (deadline.passed) return false;
        if (this.mend(buses, weight * haste, MENDING_NOISE[1])) return true;
      }
      if (draft.breach < before * STALLED_SHARE) continue;
      haste = haste < MOST_HASTE ? haste * HASTE_GROWTH : 1;
      if (draft.blocks.length < buses) continue;
      buses = draft.blocks.length + Math.ceil((haste * draft.breach) / BREACH_PER_BUS);
    }
    return true;
  }

  /** One exchange toward a plan of at most so many buses. It says whether the draft now keeps every rule. */
  private mend(mostBuses: number, breachWeight: number, noise: number): boolean {
    const { draft, metreCost } = this;
    draft.exchange({ metreCost, busScore: 0, breachWeight, noise, mostBuses });
    return this.best.consider(draft);
  }
}

/** What a metre of dead running costs, roughly; but not so little that a bus's fixed cost would be forbidding. */
function metreCostOf({ groups }: BlocksProblem): number {
  const SECONDS_PER_METRE = 0.15;
  const rates = groups.map(({ costPerMetre, costPerSecond, fixedCost }) =>
    Math.max(costPerMetre + costPerSecond * SECONDS_PER_METRE, fixedCost / FORBIDDING),
  );
  return Math.max(...rates) || 1;
}
