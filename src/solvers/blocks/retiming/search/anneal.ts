import type { Deadline } from "../../../deadline.js";
import { aimsOf, compareRanks, type Aim, type Score, type ScoredPlan } from "../score.js";
import { Sweeper } from "../sweep/sweeper.js";
import type { Weights } from "../sweep/timing.js";
import { countChoices } from "../tolerances.js";
import { costOfKilometre, type SearchSpace } from "./search-space.js";

export type AnnealedAim = Extract<Aim, "unmaintained" | "movedTrips" | "cost">;

/** The first and last temperatures, in units of the aim: buses unmaintained, trips moved, or kilometres. */
const TEMPERATURES: Record<AnnealedAim, [number, number]> = {
  unmaintained: [0.3, 0.08],
  movedTrips: [0.25, 0.04],
  cost: [1, 0.01],
};
const FIRST_PRESSURE = 8;
const MOST_SWEEPS_ASTRAY = 10;
const MOST_PRESSURE = 1e4;
/** The weight of a kilometre while a higher aim is sought, which keeps deadheads short at little loss. */
const TIE_BREAKING_KM = 0.008;

/**
 * Simulated annealing on one aim, until it is down to `floor`. It may break a rule or give up a higher aim, at a
 * price. If it stays astray, it returns to the last sound plan and that price doubles.
 */
export function anneal(
  space: SearchSpace,
  start: ScoredPlan,
  aim: AnnealedAim,
  floor: number,
  deadline: Deadline,
): void {
  if (start.score[aim] <= floor || deadline.passed) return;
  const { problem, tolerances, random } = space;
  const aims = aimsOf(problem);
  const higherAims = (score: Score): number[] => [
    score.violation,
    ...aims.slice(0, aims.indexOf(aim)).map((each) => score[each]),
  ];
  const [hot, cold] = TEMPERATURES[aim];
  const seconds = deadline.remainingSeconds;
  const sweeps = aim === "movedTrips" ? space.patience : Math.ceil(space.patience / 2);
  let pressure = FIRST_PRESSURE;
  const weights = weightsFor(space, aim, pressure);
  let sweeper = new Sweeper(problem, tolerances, start, weights, random);
  let [lastSound, soundAt] = [start, 0];
  for (let sweep = 1; sweep <= sweeps && !deadline.passed; sweep++) {
    // The clock has a say only once half the time is gone, and then it hurries the cooling.
    const progress = Math.max(sweep / sweeps, 1 - (2 * deadline.remainingSeconds) / seconds);
    const plan = sweeper.sweep(hot * (cold / hot) ** progress);
    space.offer(plan);
    if (compareRanks(higherAims(plan.score), higherAims(start.score)) <= 0) {
      if (plan.score[aim] <= floor) return;
      [lastSound, soundAt] = [plan, sweep];
    } else if (sweep >= soundAt + MOST_SWEEPS_ASTRAY) {
      Object.assign(weights, weightsFor(space, aim, (pressure = Math.min(MOST_PRESSURE, 2 * pressure))));
      sweeper = new Sweeper(problem, tolerances, lastSound, weights, random);
      soundAt = sweep;
    }
  }
}

function weightsFor({ problem, tolerances }: SearchSpace, aim: AnnealedAim, pressure: number): Weights {
  const perKilometre = 1 / costOfKilometre(problem);
  // A trip's whole window weighs less than moving one more trip.
  const choices = countChoices(tolerances) / problem.trips.count;
  const moves = (movedTrip: number): Pick<Weights, "movedTrip" | "movedMinute"> =>
    choices === 1 ? { movedTrip: 0, movedMinute: 0 } : { movedTrip, movedMinute: movedTrip / (choices + 3) };
  const isCostFirst = problem.options.objective === "cost";
  if (aim === "cost") {
    return isCostFirst
      ? { violation: pressure, unmaintained: 1e-3, ...moves(1e-4), cost: perKilometre }
      : { violation: 1e5, unmaintained: 1e4, ...moves(1e3), cost: perKilometre };
  }
  const cost = perKilometre * (isCostFirst ? 100 * pressure : TIE_BREAKING_KM);
  const violation = isCostFirst ? 1e4 * pressure : pressure;
  return aim === "unmaintained"
    ? { violation, unmaintained: 1, ...moves(0), cost }
    : { violation, unmaintained: pressure / 2, ...moves(1), cost };
}
