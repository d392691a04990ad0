import { tidied } from "../large/best-plan.js";
import { brokenLimits, planCost } from "../problem/evaluate.js";
import type { BlocksProblem, Found, GroupBlock } from "../problem/problem.js";

/** The best plan and bounds that any method has found for a problem, under the problem's own objective. */
export class Standing {
  blocks: GroupBlock[] | null = null;
  cost = Infinity;
  /** Infinity means that there is no plan. */
  fleetBound = 0;
  private readonly ranksFleetFirst: boolean;
  /** By number of buses, under objective `fleet`; otherwise one bound for all, at 0. */
  private readonly costBounds = new Map<number, number>();

  constructor(
    readonly problem: BlocksProblem,
    private readonly onChange: () => void,
  ) {
    this.ranksFleetFirst = problem.options.objective === "fleet";
  }

  /** Infinity without a plan. */
  get buses(): number {
    return this.blocks?.length ?? Infinity;
  }

  get found(): Found | null {
    const { blocks, fleetBound } = this;
    return blocks && { blocks, fleetBound, costBound: this.costBoundAt(blocks.length) };
  }

  get settled(): boolean {
    if (this.ranksFleetFirst && this.buses > this.fleetBound) return false;
    return this.cost <= this.costBoundAt(this.buses);
  }

  costBoundAt(buses: number): number {
    return this.costBounds.get(this.keyOf(buses)) ?? 0;
  }

  /** Takes a plan that keeps every rule and is better. */
  offer(blocks: GroupBlock[]): void {
    if (blocks === this.blocks) return;
    const cost = planCost(this.problem, blocks);
    if (cost === Infinity || brokenLimits(this.problem, blocks).length > 0) return;
    const moreBuses = this.ranksFleetFirst ? blocks.length - this.buses : 0;
    if (moreBuses > 0 || (moreBuses === 0 && cost >= this.cost)) return;
    this.blocks = blocks;
    this.cost = cost;
    this.onChange();
  }

  /** Takes what a search has found, bounds and all. */
  adopt(found: Found): void {
    this.fleetBound = Math.max(this.fleetBound, found.fleetBound);
    this.offer(found.blocks);
    this.proveCost(found.blocks.length, found.costBound);
  }

  /** Chooses among plans of equal cost. */
  tidy(): void {
    if (this.blocks === null) return;
    this.blocks = tidied(this.problem, this.blocks);
    this.cost = planCost(this.problem, this.blocks);
  }

  proveFleet(buses: number): void {
    if (buses <= this.fleetBound) return;
    this.fleetBound = buses;
    this.onChange();
  }

  proveCost(buses: number, bound: number): void {
    if (bound <= this.costBoundAt(buses)) return;
    this.costBounds.set(this.keyOf(buses), bound);
    this.onChange();
  }

  private keyOf(buses: number): number {
    return this.ranksFleetFirst ? buses : 0;
  }
}
