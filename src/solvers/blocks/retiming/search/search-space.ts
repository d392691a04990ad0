import { METRES_PER_KM, SECONDS_PER_HOUR } from "../../../../model/units.js";
import type { Random } from "../../../random.js";
import type { BlocksProblem } from "../../problem/problem.js";
import type { ScoredPlan } from "../score.js";
import type { Tolerances } from "../tolerances.js";

/** What every stage of the search on one problem shares. */
export interface SearchSpace {
  problem: BlocksProblem;
  tolerances: Tolerances;
  random: Random;
  /** The sweeps that may pass without progress before a stage gives up. No clock sets it, so a search repeats. */
  patience: number;
  /** Is shown every plan, and keeps the best one that breaks no rule. */
  offer(plan: ScoredPlan): void;
}

/** About what a kilometre of dead running costs, in the problem's cost units. */
export function costOfKilometre({ groups, inputs }: BlocksProblem): number {
  const seconds = SECONDS_PER_HOUR / inputs.settings.deadheadSpeedKmh;
  const running = Math.max(
    ...groups.map((group) => group.costPerMetre * METRES_PER_KM + group.costPerSecond * seconds),
  );
  return running > 0 ? running : Math.max(1, ...groups.map(({ fixedCost }) => fixedCost / 100));
}
