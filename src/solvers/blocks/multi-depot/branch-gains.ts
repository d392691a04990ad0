import type { Leaders } from "./leaders.js";

/** Giving a trip to its leading group, or taking it away. */
export interface Branch {
  trip: number;
  group: number;
  taken: boolean;
  /** The group's share of the trip before the decision. */
  share: number;
}

/** How far each decision has raised the relaxation before, per share of a trip moved: pseudo-costs. */
export class BranchGains {
  /** By trip × group × side. */
  private readonly sums: Float64Array;
  private readonly counts: Float64Array;
  private readonly totals = [1, 1];
  private readonly totalCounts = [1, 1];

  constructor(
    tripCount: number,
    private readonly groupCount: number,
  ) {
    this.sums = new Float64Array(2 * tripCount * groupCount);
    this.counts = new Float64Array(this.sums.length);
  }

  record({ trip, group, taken, share }: Branch, gain: number): void {
    const moved = taken ? 1 - share : share;
    if (moved < 0.05 || !Number.isFinite(gain)) return;
    const side = Number(taken);
    const slot = 2 * (trip * this.groupCount + group) + side;
    const rate = Math.max(0, gain) / moved;
    this.sums[slot] += rate;
    this.counts[slot]++;
    this.totals[side] += rate;
    this.totalCounts[side]++;
  }

  /** The trip whose two branches promise most, when multiplied. */
  choose(trips: number[], { group, share }: Leaders): number {
    const promise = (trip: number): number => {
      const node = trip * this.groupCount + group[trip];
      return this.rate(node, 0) * share[trip] * this.rate(node, 1) * (1 - share[trip]);
    };
    return trips.reduce((best, trip) => (promise(trip) > promise(best) ? trip : best));
  }

  /** The mean of all decisions stands in for half an observation of each. */
  private rate(node: number, side: number): number {
    const mean = this.totals[side] / this.totalCounts[side];
    return (this.sums[2 * node + side] + mean / 2) / (this.counts[2 * node + side] + 1 / 2);
  }
}
