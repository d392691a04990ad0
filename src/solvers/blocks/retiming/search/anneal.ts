import type { Deadline } from "../../../deadline.js";
import { aimsOf, compareRanks, type Aim, type Score, type ScoredPlan } from "../score.js";
import { Sweeper } from "../sweep/sweeper.js";
import type { Weights } from "../sweep/timing.js";
import { countChoices } from "../tolerances.js";
import { costOfKilometre, type SearchSpace } from "./search-space.js";

export type AnnealedAim = Extract<Aim, "unmaintained" | "movedTrips" | "cost">;

const X = (name: string, value: number): number => Number(process.env[name] ?? value);
/** The first and last temperatures, in units of the aim: buses unmaintained, trips moved, or kilometres. */
const TEMPERATURES: Record<AnnealedAim, [number, number]> = {
  unmaintained: [X("UH", 0.3), 0.08],
  movedTrips: [X("VH", 0.3), X("VC", 0.04)],
  cost: [X("CH", 1), 0.01],
};
const LEAST_PRESSURE = X("LP", 1.5);
const MOST_PRESSURE = 1e4;

/**
 * Simulated annealing on one aim, until it is down to `floor`. The price of breaking a rule, or of giving up a
 * higher aim, rises after each sweep that does so and falls after each that does not.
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
  const sweeps = Math.ceil(space.patience / 2);
  let pressure = 10 * LEAST_PRESSURE;
  const weights = weightsFor(space, aim, pressure);
  const sweeper = new Sweeper(problem, tolerances, start, weights, random);
  for (let sweep = 1; sweep <= sweeps && !deadline.passed; sweep++) {
    // The clock has a say only once half the time is gone, and then it hurries the cooling.
    const progress = Math.max(sweep / sweeps, 1 - (2 * deadline.remainingSeconds) / seconds);
    const plan = sweeper.sweep(hot * (cold / hot) ** progress);
    space.offer(plan);
    const holds = compareRanks(higherAims(plan.score), higherAims(start.score)) <= 0;
    if (process.env.VV && sweep % 50 === 0)
      console.log(aim, sweep, pressure.toFixed(1), JSON.stringify({ ...plan.score, troubles: 0 }));
    if (holds && plan.score[aim] <= floor) return;
    pressure = holds
      ? Math.max(LEAST_PRESSURE, pressure / 1.1)
      : Math.min(MOST_PRESSURE, pressure * (1.02 + progress / 5));
    Object.assign(weights, weightsFor(space, aim, pressure));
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
  const cost = perKilometre * (isCostFirst ? 100 * pressure : 0.002);
  const violation = isCostFirst ? 1e4 * pressure : pressure;
  return aim === "unmaintained"
    ? { violation, unmaintained: 1, ...moves(0), cost }
    : { violation, unmaintained: pressure / 2, ...moves(1), cost };
}
