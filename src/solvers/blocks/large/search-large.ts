import type { Deadline } from "../../deadline.js";
import { mayRun, type BlocksProblem, type Found, type GroupBlock } from "../problem/problem.js";
import { Relaxation } from "../single-depot/relaxation.js";
import { chainsOf } from "../single-depot/trace-links.js";
import { Draft } from "./draft.js";
import type { Aims } from "./exchange.js";
import { Incumbent } from "./incumbent.js";

const X = (name: string, value: number): number => Number(process.env[name] ?? value);
/** What one more bus is taken to mend, in metres of breach. */
const BREACH_PER_BUS = 200_000;
/** Mending has stalled when so many exchanges leave more than this share of the breach. */
const HASTY_PATIENCE = 8;
const FIRST_PATIENCE = X("PAT", 40);
const STALLED_SHARE = X("STALL", 0.85);
const LEAST_BREACH_WEIGHT = X("W", 4);
const MENDING_NOISE = X("MNOISE", 2000);
const SHARE_FOR_FLEET = 0.75;
const HOT_NOISE = X("HOT", 2000);
const COLD_NOISE = X("COLD", 20);
const FIRST_COOLING = 50;
/** High enough that no saving pays for a breach, or under objective `fleet` for a bus. */
const FORBIDDING = 1e7;

/**
 * A search for problems of any size and rules. It starts from the flow relaxation, mends its blocks, takes buses away
 * while it still can, and spends the rest of its time on cost. It ends at the deadline or with a proof.
 * Null means that it found no plan.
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
  const incumbent = new Incumbent(problem, relaxation, relaxed, onImproved);
  const search = new LargeSearch(problem, incumbent);
  const firstGroup = (trip: number): number =>
    problem.groups.findIndex((_, group) => mayRun(problem, group, trip));
  search.begin(
    start ?? chainsOf(relaxed.next).map((trips) => ({ group: firstGroup(trips[0]), trips })),
    deadline,
  );
  if (incumbent.blocks === null) return null;
  search.shedBuses(deadline.share(SHARE_FOR_FLEET));
  search.lowerCost(deadline);
  return incumbent.finish();
}

class LargeSearch {
  private readonly draft: Draft;
  private readonly metreCost: number;

  constructor(
    private readonly problem: BlocksProblem,
    private readonly incumbent: Incumbent,
  ) {
    this.draft = new Draft(problem);
    this.metreCost = metreCostOf(problem);
  }

  /** Reaches a first plan in haste, by adding ever more buses whenever mending stalls. */
  begin(blocks: GroupBlock[], deadline: Deadline): void {
    const { draft, problem } = this;
    draft.load(blocks);
    let buses = Math.max(blocks.length, this.incumbent.fleetBound);
    for (
      let haste = 1;
      !this.mend(buses, HASTY_PATIENCE, LEAST_BREACH_WEIGHT * haste, deadline);
      haste *= 1.5
    ) {
      if (deadline.passed) return;
      buses = Math.min(problem.trips.count, buses + Math.ceil((haste * draft.breach) / BREACH_PER_BUS / 2));
      if (haste > FORBIDDING) haste = 1;
    }
  }

  /** Aims ever closer to the last fleet that worked, and with ever more patience for the last bus. */
  shedBuses(deadline: Deadline): void {
    const { draft, incumbent } = this;
    let reached = draft.blocks.length;
    let step = Infinity;
    let patience = FIRST_PATIENCE;
    while (reached > incumbent.fleetAim && !deadline.passed) {
      step = Math.min(step, Math.ceil((reached - incumbent.fleetAim) / 2));
      const ok = this.mend(reached - step, patience, LEAST_BREACH_WEIGHT, deadline);
      if (process.env.VV)
        console.log(
          "mend",
          reached - step,
          ok,
          draft.blocks.length,
          draft.breach,
          draft.exchanges,
          draft.cost,
          deadline.remainingSeconds | 0,
        );
      if (ok) reached = draft.blocks.length;
      else if (step > 1) step = Math.ceil(step / 2);
      else patience *= 2;
    }
  }

  /** Anneals in ever longer rounds. The last is shortened so that it is cold by the deadline. */
  lowerCost(deadline: Deadline): void {
    const { draft, incumbent, metreCost } = this;
    const ranksBuses = this.problem.options.objective === "fleet";
    for (let length = FIRST_COOLING; !deadline.passed && !incumbent.isOptimal; length *= 3) {
      draft.load(incumbent.blocks ?? []);
      const seconds = deadline.remainingSeconds;
      for (let step = 0; step < length && !deadline.passed && !incumbent.isOptimal; step++) {
        const progress = Math.max(step / length, 1 - deadline.remainingSeconds / seconds);
        draft.exchange({
          metreCost,
          busScore: ranksBuses ? FORBIDDING : 0,
          breachWeight: 4 * FORBIDDING,
          noise: HOT_NOISE * (COLD_NOISE / HOT_NOISE) ** progress,
          mostBuses: ranksBuses ? draft.blocks.length : Infinity,
        });
        incumbent.consider(draft);
      }
      if (process.env.VV) console.log("cooled", length, draft.cost, deadline.remainingSeconds | 0);
    }
  }

  /** Works toward a plan of at most so many buses until it stalls, and says whether it got there. */
  private mend(mostBuses: number, patience: number, weight: number, deadline: Deadline): boolean {
    const { draft, metreCost } = this;
    const aims: Aims = { metreCost, busScore: 0, breachWeight: weight, noise: MENDING_NOISE, mostBuses };
    for (let before = Infinity; ; before = draft.breach) {
      for (let step = 0; step < patience; step++) {
        draft.exchange(aims);
        if (this.incumbent.consider(draft) && draft.blocks.length <= mostBuses) return true;
        if (deadline.passed) return false;
      }
      if (draft.breach >= before * STALLED_SHARE) return false;
      aims.breachWeight *= X("RAMP", 1.2);
    }
  }
}

/** What a metre of dead running costs, roughly; not so little that a fixed cost comes to over 10,000 km. */
function metreCostOf({ groups }: BlocksProblem): number {
  const SECONDS_PER_METRE = 0.15;
  const rates = groups.map(({ costPerMetre, costPerSecond, fixedCost }) =>
    Math.max(costPerMetre + costPerSecond * SECONDS_PER_METRE, fixedCost / FORBIDDING),
  );
  return Math.max(...rates) || 1;
}
