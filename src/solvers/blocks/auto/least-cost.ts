import type { Deadline } from "../../deadline.js";
import type { Highs } from "../../lp/load-highs.js";
import { branchAndPrice } from "../exact/branch-and-price.js";
import { searchArcs } from "../multi-depot/search-arcs.js";
import type { Incumbent } from "../problem/incumbent.js";
import { hasWholeBlockRules, type BlocksProblem } from "../problem/problem.js";

/** The root takes some pricings for each trip, and each looks at every link. About this many fit in a second. */
const TRIP_LINKS_PER_SECOND = 3e6;
const LEAST_SECONDS_TO_PRICE = 10;
/** The links are kept in memory. */
const MOST_LINKS_TO_PRICE = 2e6;
/** A scan of this many links takes about a second, and a search needs some dozens. */
const MOST_LINKS_TO_SCAN = 1.5e8;
const CROWDED_TRIPS_PER_TERMINUS = 4;
const MOST_CROWDED_TRIPS = 1500;

/** Whether the methods that prove their way to the optimum can take on the problem. */
export function suitsProof(problem: BlocksProblem): boolean {
  const { count } = problem.trips;
  const links = (count * count * problem.groups.length) / 2;
  if (hasWholeBlockRules(problem)) {
    const seconds = Math.max(LEAST_SECONDS_TO_PRICE, problem.options.timeLimitSeconds);
    return links <= MOST_LINKS_TO_PRICE && count * links <= TRIP_LINKS_PER_SECOND * seconds;
  }
  return links <= MOST_LINKS_TO_SCAN && (count <= MOST_CROWDED_TRIPS || !hasCrowdedTermini(problem));
}

/** Many trips at one terminus make many equally good links, which help a local search and slow a relaxation. */
export function hasCrowdedTermini({ trips }: BlocksProblem): boolean {
  return trips.count > CROWDED_TRIPS_PER_TERMINUS * new Set(trips.from).size;
}

/** Searches for the plan of least cost, whatever its fleet, until it is proven or time runs out. */
export function searchLeastCost(
  highs: Highs,
  problem: BlocksProblem,
  incumbent: Incumbent,
  deadline: Deadline,
): void {
  if (incumbent.settled || deadline.passed) return;
  if (hasWholeBlockRules(problem)) branchAndPrice(highs, problem, incumbent, deadline);
  else searchArcs(highs, problem, incumbent, deadline);
}
