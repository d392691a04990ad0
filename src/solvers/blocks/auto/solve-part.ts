// Which method does what for one independent part.
import type { Deadline } from "../../deadline.js";
import type { Highs } from "../../lp/load-highs.js";
import { searchLarge } from "../large/search-large.js";
import { hasWholeBlockRules, isSmall, type BlocksProblem } from "../problem/problem.js";
import type { Standing } from "./standing.js";
import { relaxBlocks } from "../single-depot/relaxation.js";
import { solveSingleDepot } from "../single-depot/solve-single-depot.js";
import { hasCrowdedTermini, suitsProof } from "./least-cost.js";
import { provePart } from "./prove-part.js";

/** The local search reads its deadline about twice for each exchange of trips between blocks. */
const FIRST_PLAN_READINGS = 60;
const HEAD_START_READINGS_PER_TRIP = 10;
const HEAD_START_SHARE = 0.3;
const PRICING_SHARE = 0.7;

/** Bounds, and a first plan if one comes quickly. One flow settles a single group, unless its blocks are too long. */
export function startPart(standing: Standing, deadline: Deadline, isOnlyPart: boolean): void {
  const { problem } = standing;
  if (problem.groups.length === 1) {
    const found = solveSingleDepot(problem);
    if (found === null) return standing.proveFleet(Infinity);
    standing.adopt(found);
  }
  // Where the local search will have all the time anyway, its own first plan comes soonest.
  if (standing.settled || (isOnlyPart && !suitsProof(problem))) return;
  searchLocally(standing, deadline.withinReadings(FIRST_PLAN_READINGS));
}

/** Until the optimum is proven or time runs out. */
export function improvePart(highs: Highs, standing: Standing, deadline: Deadline): void {
  const { problem } = standing;
  if (suitsProof(problem)) {
    if (hasWholeBlockRules(problem) || hasCrowdedTermini(problem)) {
      const readings = HEAD_START_READINGS_PER_TRIP * problem.trips.count;
      searchLocally(standing, deadline.share(HEAD_START_SHARE).withinReadings(readings));
    }
    if (isOpen(standing)) provePart(highs, standing, deadline.share(proofShare(problem)));
  }
  if (isOpen(standing) && !deadline.passed) searchLocally(standing, deadline);
  standing.tidy();
}

/** Beyond the sizes that it proves, branch and price leaves time for the local search to polish its plan. */
function proofShare(problem: BlocksProblem): number {
  return hasWholeBlockRules(problem) && !isSmall(problem) ? PRICING_SHARE : 1;
}

function isOpen(standing: Standing): boolean {
  return !standing.settled && standing.fleetBound < Infinity;
}

function searchLocally(standing: Standing, deadline: Deadline): void {
  const { problem, blocks } = standing;
  const found = searchLarge(problem, deadline, (better) => standing.adopt(better), blocks ?? undefined);
  if (found !== null) return standing.adopt(found);
  if (standing.fleetBound > 0) return;
  const bounds = relaxBlocks(problem);
  standing.proveFleet(bounds?.fleetBound ?? Infinity);
  if (bounds !== null) standing.proveCost(bounds.fleetBound, bounds.costBound);
}
