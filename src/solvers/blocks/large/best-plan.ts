import { NONE, type BlocksProblem, type Found, type GroupBlock } from "../problem/problem.js";
import { planCost } from "../problem/evaluate.js";
import { breakTies } from "../single-depot/break-ties.js";
import { fewestBuses, type Relaxation, type Relaxed } from "../single-depot/relaxation.js";
import { chainsOf } from "../single-depot/trace-links.js";
import type { Draft } from "./draft.js";
import { fleetBoundByFlows } from "./flow-bounds.js";

/** A plan with as many buses as the last one handed over waits this many exchanges, as handing over takes time. */
const EXCHANGES_BETWEEN_REPORTS = 25;

/** The best plan so far, and the bounds. */
export class BestPlan {
  blocks: GroupBlock[] | null = null;
  readonly fleetBound: number;
  /** Fewer buses are impossible, or unlikely to be cheaper. */
  readonly fleetAim: number;
  private cost = Infinity;
  private readonly ranksBuses: boolean;
  private readonly costBounds = new Map<number, number>();
  private reported = { buses: Infinity, cost: Infinity, exchanges: 0 };

  constructor(
    private readonly problem: BlocksProblem,
    private readonly relaxation: Relaxation,
    private readonly relaxed: Relaxed,
    private readonly onImproved: (found: Found) => void,
  ) {
    this.ranksBuses = problem.options.objective === "fleet";
    this.fleetBound = fleetBoundByFlows(problem, fewestBuses(problem, relaxed));
    this.fleetAim = Math.max(this.fleetBound, relaxed.buses);
    this.costBounds.set(relaxed.buses, relaxed.cost);
  }

  get isOptimal(): boolean {
    if (this.blocks === null || (this.ranksBuses && this.blocks.length > this.fleetBound)) return false;
    return this.cost <= this.costBound(this.blocks.length);
  }

  /** Keeps the draft if it is the best plan yet, and says whether it is a plan at all. */
  consider(draft: Draft): boolean {
    const isPlan = draft.keepsRules;
    const moreBuses = this.ranksBuses ? draft.blocks.length - (this.blocks?.length ?? Infinity) : 0;
    if (isPlan && (moreBuses || draft.cost - this.cost) < 0) {
      this.blocks = draft.blocks;
      this.cost = draft.cost;
    }
    const { blocks, cost, reported } = this;
    const isDue = draft.exchanges >= reported.exchanges + EXCHANGES_BETWEEN_REPORTS;
    if (blocks !== null && (blocks.length !== reported.buses || (cost < reported.cost && isDue))) {
      this.reported = { buses: blocks.length, cost, exchanges: draft.exchanges };
      this.onImproved(this.found(blocks));
    }
    return isPlan;
  }

  finish(): Found | null {
    return this.blocks && this.found(tidied(this.problem, this.blocks));
  }

  private found(blocks: GroupBlock[]): Found {
    return {
      blocks: blocks.map(({ group, trips }) => ({ group, trips })),
      fleetBound: this.fleetBound,
      costBound: this.costBound(blocks.length),
    };
  }

  private costBound(buses: number): number {
    if (!this.ranksBuses) return this.relaxed.cost;
    let bound = this.costBounds.get(buses);
    if (bound === undefined) {
      bound = this.relaxation.solveWithin({ least: buses, most: buses })?.cost ?? 0;
      this.costBounds.set(buses, bound);
    }
    return bound;
  }
}

/** With ties broken as for one depot, unless that would break a spread or a range. */
export function tidied(problem: BlocksProblem, blocks: GroupBlock[]): GroupBlock[] {
  const next = new Int32Array(problem.trips.count);
  const groupOf = new Int32Array(problem.trips.count);
  for (const { group, trips } of blocks) {
    trips.forEach((trip, position) => {
      next[trip] = trips[position + 1] ?? NONE;
      groupOf[trip] = group;
    });
  }
  breakTies(problem, next, groupOf);
  const traded = chainsOf(next).map((trips) => ({ group: groupOf[trips[0]], trips }));
  return planCost(problem, traded) < Infinity ? traded : blocks;
}
