import type { GroupBlock } from "./problem.js";

export interface CostedPlan {
  blocks: GroupBlock[];
  cost: number;
}

/** The cheapest plan that a search has, and what it has proven about the rest. */
export class Incumbent {
  blocks: GroupBlock[] | null = null;
  /** Only plans under this cost are of interest. */
  cost = Infinity;
  /** No plan costs less. Infinity means that there is none. */
  bound = 0;

  constructor(private readonly onChange: () => void = () => {}) {}

  /** Nothing is left to search for. */
  get settled(): boolean {
    return this.bound >= this.cost;
  }

  offer(plan: CostedPlan | null): void {
    if (plan === null || plan.cost >= this.cost) return;
    this.blocks = plan.blocks;
    this.cost = plan.cost;
    this.onChange();
  }

  prove(bound: number): void {
    if (Math.min(bound, this.cost) <= this.bound) return;
    this.bound = Math.min(bound, this.cost);
    this.onChange();
  }
}

/** Costs are whole, so a bound may be rounded up, once the rounding error of its sums is allowed for. */
export function wholeBound(bound: number): number {
  return Number.isFinite(bound) ? Math.ceil(bound - 1e-5 - 1e-11 * Math.abs(bound)) : bound;
}
