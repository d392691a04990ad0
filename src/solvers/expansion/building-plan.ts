import type { Money } from "../../model/units.js";
import type { Housing } from "../few-depots/housing.js";
import type { ExpansionProblem } from "./expansion-problem.js";

/** Within this share of the cost, a bound counts as met. It covers HiGHS's tolerances and binary sums. */
const PROOF_TOLERANCE = 1e-9;
const BUDGET_TOLERANCE = 1e-13;

interface BuildingPlan {
  /** By group, then depot. */
  sent: Int32Array;
  added: number[];
  capitalCost: Money;
  runningCost: Money;
}

/** Builds just the places that a housing fills. */
export function planOf(problem: ExpansionProblem, housing: Housing): BuildingPlan {
  const { sites, rowOfBus, costs } = problem;
  const sent = new Int32Array(costs.length);
  const parked = sites.map(() => 0);
  let runningCost = 0;
  housing.depotOfBus().forEach((depot, bus) => {
    const cell = rowOfBus[bus] * sites.length + depot;
    sent[cell]++;
    parked[depot]++;
    runningCost += costs[cell];
  });
  const added = sites.map(({ capacity }, depot) => Math.max(0, parked[depot] - capacity));
  const capitalCost = sites.reduce(
    (sum, site, depot) => sum + (added[depot] === 0 ? 0 : site.fixedCost + site.costPerPlace * added[depot]),
    0,
  );
  return { sent, added, capitalCost, runningCost };
}

/** The best plan so far within the budget, and the best bound. */
export class Incumbent {
  plan: BuildingPlan | null = null;
  /** Infinity once it is proven that there is no plan. */
  lowerBound = 0;

  constructor(
    private readonly problem: ExpansionProblem,
    private readonly improved: (incumbent: Incumbent) => void,
  ) {}

  get cost(): Money {
    return this.plan === null ? Infinity : this.plan.capitalCost + this.plan.runningCost;
  }

  get proven(): boolean {
    return this.lowerBound >= this.cost * (1 - PROOF_TOLERANCE);
  }

  offer(plan: BuildingPlan): void {
    const affordable = plan.capitalCost <= this.problem.budget * (1 + BUDGET_TOLERANCE);
    if (!affordable || plan.capitalCost + plan.runningCost >= this.cost) return;
    this.plan = plan;
    this.improved(this);
  }

  raiseBound(bound: number): void {
    this.lowerBound = Math.max(this.lowerBound, bound);
  }
}
