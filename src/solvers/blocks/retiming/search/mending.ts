import type { Deadline } from "../../../deadline.js";
import { NONE } from "../../problem/problem.js";
import type { ScoredPlan } from "../score.js";
import { Sweeper } from "../sweep/sweeper.js";
import type { Weights } from "../sweep/timing.js";
import type { TimedPlan } from "../timed-plan.js";
import { costOfKilometre, type SearchSpace } from "./search-space.js";

/** In minutes of lateness: about one exchange in a thousand that adds a minute is taken. */
const TEMPERATURE = 0.14;
/**
 * Short deadheads leave slack for others to use, so a price on them speeds the search. A long one may still be the
 * only cure, so the price fades to nothing in each cycle of sweeps.
 */
const MINUTES_PER_DEAD_KM = 0.06;
const SWEEPS_PER_CYCLE = 6;
/** Spare maintenances give the overdue buses something to exchange for. */
const MINUTES_PER_UNMAINTAINED = 0.2;

/** Sweeps a plan until it breaks no rule. It can be left and taken up again, so that several can race. */
export class Mending {
  /** The plan with the least violation so far. */
  best: ScoredPlan;
  private sweepsSinceBest = 0;
  private sweeps = 0;
  private readonly weights: Weights;
  private readonly highestCostWeight: number;
  private readonly sweeper: Sweeper;

  constructor({ problem, tolerances, random }: SearchSpace, start: TimedPlan, retired = NONE) {
    const cost = (this.highestCostWeight = MINUTES_PER_DEAD_KM / costOfKilometre(problem));
    // Under a longest layover, moves that nothing asks for would only break links.
    const movedMinute = problem.maxLayoverSeconds < Infinity ? 0.001 : 0;
    this.weights = { violation: 1, unmaintained: MINUTES_PER_UNMAINTAINED, movedTrip: 0, movedMinute, cost };
    this.sweeper = new Sweeper(problem, tolerances, start, this.weights, random);
    this.best = this.sweeper.sweep(TEMPERATURE, retired);
  }

  get isMended(): boolean {
    return this.best.score.violation === 0;
  }

  /** Goes on until `patience` sweeps in a row have made no progress. */
  run(patience: number, deadline: Deadline): void {
    while (!this.isMended && this.sweepsSinceBest < patience && !deadline.passed) {
      const phase = (++this.sweeps % SWEEPS_PER_CYCLE) / (SWEEPS_PER_CYCLE - 1);
      this.weights.cost = this.highestCostWeight * (1 - phase);
      const plan = this.sweeper.sweep(TEMPERATURE);
      this.sweepsSinceBest++;
      if (plan.score.violation >= this.best.score.violation) continue;
      this.best = plan;
      this.sweepsSinceBest = 0;
    }
  }
}
