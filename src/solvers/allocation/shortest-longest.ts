import type { Deadline } from "../deadline.js";
import type { AllocationProblem } from "./allocation-problem.js";
import type { Found } from "./flow-allocation.js";
import { leastTotal } from "./least-total.js";

export interface ShortestLongest {
  /** Of least total among the allocations with no longer a dead run. */
  found: Found;
  longestLowerBound: number;
}

/** Bisects on the longest dead run allowed, starting from an allocation of least total. */
export async function shortestLongest(
  problem: AllocationProblem,
  first: Found,
  deadline: Deadline,
  improved: (state: ShortestLongest) => void = () => {},
): Promise<ShortestLongest> {
  const state = { found: first, longestLowerBound: longestUnavoidableRun(problem) };
  // The bound is often met, so it is tried first.
  let limit = state.longestLowerBound;
  let untriedFrom = limit;
  while (untriedFrom < state.found.allocation.longestMetres && !deadline.passed) {
    improved(state);
    const search = await leastTotal({ ...problem, maxDeadRunMetres: limit }, deadline.share(0.5));
    if (typeof search === "string") untriedFrom = nextRunAbove(problem, limit);
    else state.found = search;
    if (search === "infeasible") state.longestLowerBound = untriedFrom;
    limit = Math.floor((untriedFrom + state.found.allocation.longestMetres - 1) / 2);
  }
  return state;
}

/** The dead run of the schedule that is farthest from its nearest depot. */
export function longestUnavoidableRun({ deadMetres, depots }: AllocationProblem): number {
  let longest = 0;
  for (let start = 0; start < deadMetres.length; start += depots.length) {
    let nearest = Infinity;
    for (let depot = 0; depot < depots.length; depot++)
      nearest = Math.min(nearest, deadMetres[start + depot]);
    longest = Math.max(longest, nearest);
  }
  return longest;
}

function nextRunAbove({ deadMetres }: AllocationProblem, limit: number): number {
  return deadMetres.reduce((next, metres) => (metres > limit && metres < next ? metres : next), Infinity);
}
