import type { Deadline } from "../../../deadline.js";
import { NONE } from "../../problem/problem.js";
import type { ScoredPlan } from "../score.js";
import { Sweeper } from "../sweep/sweeper.js";
import type { TimedPlan } from "../timed-plan.js";
import { costOfKilometre, type SearchSpace } from "./search-space.js";

const X = (name: string, value: number): number => Number(process.env[name] ?? value);
/** In minutes of lateness: about one exchange in a thousand that adds a minute is taken. */
const TEMPERATURE = X("MT", 0.14);
/** Enough to keep deadheads sensible, and too little to hold up the search. */
const MINUTES_PER_DEAD_KM = X("MK", 0.005);

/** Sweeps a plan until it breaks no rule. It can be left and taken up again, so that several can race. */
export class Mending {
  /** The plan with the least violation so far. */
  best: ScoredPlan;
  private sweepsSinceBest = 0;
  private readonly sweeper: Sweeper;

  constructor({ problem, tolerances, random }: SearchSpace, start: TimedPlan, retired = NONE) {
    const cost = MINUTES_PER_DEAD_KM / costOfKilometre(problem);
    // Under a longest layover, moves that nothing asks for would only break links.
    const movedMinute = problem.maxLayoverSeconds < Infinity ? 0.001 : 0;
    const weights = { violation: 1, unmaintained: X("MU", 0.2), movedTrip: 0, movedMinute, cost };
    this.sweeper = new Sweeper(problem, tolerances, start, weights, random);
    this.best = this.sweeper.sweep(TEMPERATURE, retired);
  }

  get isMended(): boolean {
    return this.best.score.violation === 0;
  }

  /** Goes on until `patience` sweeps in a row have made no progress, and returns the number of sweeps. */
  run(patience: number, deadline: Deadline): number {
    let sweeps = 0;
    for (; !this.isMended && this.sweepsSinceBest < patience && !deadline.passed; sweeps++) {
      const plan = this.sweeper.sweep(TEMPERATURE);
      this.sweepsSinceBest++;
      if (plan.score.violation >= this.best.score.violation) continue;
      this.best = plan;
      this.sweepsSinceBest = 0;
    }
    return sweeps;
  }
}
