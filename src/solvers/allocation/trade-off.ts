// The two objectives of Prakash and others: total dead km against the longest dead run.
import type { AllocationInputs, AllocationOptions, TradeOff, TradeOffPoint } from "../../model/allocation.js";
import type { Unsolved } from "../../model/plan.js";
import { Deadline } from "../deadline.js";
import { compileAllocation, type Allocation, type AllocationProblem } from "./allocation-problem.js";
import { explainFailure } from "./explain-failure.js";
import { isProven, type Found } from "./flow-allocation.js";
import { leastTotal } from "./least-total.js";
import { shortestLongest } from "./shortest-longest.js";
import { requireAllocatable } from "./solve-allocation.js";

/** Every point of the trade-off if there are at most `mostPoints`; else its ends, and points spread between. */
export async function traceTradeOff(
  inputs: AllocationInputs,
  options: AllocationOptions,
  mostPoints: number,
): Promise<TradeOff | Unsolved> {
  requireAllocatable(inputs, options);
  const deadline = new Deadline(options.timeLimitSeconds);
  const problem = compileAllocation(inputs, options);
  const first = await leastTotal(problem, deadline.share(0.5));
  if (typeof first === "string") return explainFailure(first, inputs, problem, deadline);
  const { found: last, longestLowerBound } = await shortestLongest(problem, first, deadline.share(0.5));
  const tracer = new Tracer(problem, deadline);
  tracer.record(first);
  tracer.record(last);
  const complete = await tracer.fillGaps(mostPoints);
  const proven = tracer.proven && longestLowerBound === last.allocation.longestMetres;
  return { points: tracer.points.map(pointOf), complete: complete && proven, proven };
}

function pointOf({ longestMetres, deadMetres, moves }: Allocation): TradeOffPoint {
  return { longestDeadRunMetres: longestMetres, deadMetres, moves };
}

class Tracer {
  /** By falling longest run. None is as good as another in both respects. */
  points: Allocation[] = [];
  proven = true;
  /** For a point's longest run: the highest limit under which that point is known to be the best. */
  private readonly bestUpTo = new Map<number, number>();

  constructor(
    private readonly problem: AllocationProblem,
    private readonly deadline: Deadline,
  ) {}

  record(found: Found): void {
    this.proven &&= isProven(this.problem, found);
    const sorted = [...this.points, found.allocation].sort(
      (a, b) => a.deadMetres - b.deadMetres || a.longestMetres - b.longestMetres,
    );
    this.points = [];
    for (const point of sorted) {
      if (point.longestMetres < (this.points.at(-1)?.longestMetres ?? Infinity)) this.points.push(point);
    }
  }

  /** Halves the widest range of limits not yet known, and says whether none is left. */
  async fillGaps(mostPoints: number): Promise<boolean> {
    for (;;) {
      const gaps = this.gaps();
      if (gaps.length === 0) return true;
      if (this.deadline.passed) return (this.proven = false);
      if (this.points.length >= mostPoints) return this.confirmPoints();
      const { least, most, barren } = gaps.reduce((a, b) => (b.most - b.least > a.most - a.least ? b : a));
      // Where the lower half held no point, the limit just under the upper point most likely closes the gap.
      if (!(await this.tryLimit(barren ? most : Math.floor((least + most) / 2)))) return false;
    }
  }

  /** A point stands only if no allocation has its total with a shorter longest run. */
  private async confirmPoints(): Promise<boolean> {
    let complete = true;
    for (let index = 0; index < this.points.length - 1;) {
      const [point, next] = this.points.slice(index);
      const search = await this.search(point.longestMetres - 1);
      if (search === null) return false;
      if (search.allocation.deadMetres <= point.deadMetres) {
        this.record(search);
      } else {
        complete &&= search.allocation.deadMetres === next.deadMetres;
        index++;
      }
    }
    return complete;
  }

  private gaps(): { least: number; most: number; barren: boolean }[] {
    return this.points.slice(1).flatMap(({ longestMetres }, before) => {
      const known = this.bestUpTo.get(longestMetres) ?? longestMetres;
      const most = this.points[before].longestMetres - 1;
      return known < most ? [{ least: known + 1, most, barren: known > (longestMetres + most) / 2 - 1 }] : [];
    });
  }

  private async tryLimit(limit: number): Promise<boolean> {
    const search = await this.search(limit);
    if (search === null) return false;
    this.record(search);
    const best = this.points.find((point) => point.longestMetres <= limit)!;
    this.bestUpTo.set(best.longestMetres, limit);
    return true;
  }

  private async search(maxDeadRunMetres: number): Promise<Found | null> {
    const { problem, deadline } = this;
    const search = deadline.passed
      ? "not-found"
      : await leastTotal({ ...problem, maxDeadRunMetres }, deadline.share(0.5));
    this.proven &&= typeof search !== "string" && isProven(problem, search);
    return typeof search === "string" ? null : search;
  }
}
