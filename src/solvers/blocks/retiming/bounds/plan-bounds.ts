import type { Metres } from "../../../../model/units.js";
import type { Deadline } from "../../../deadline.js";
import type { Highs } from "../../../lp/load-highs.js";
import { wholeBlockFleetBound } from "../../large/fleet-bound.js";
import { tripCost } from "../../problem/links.js";
import type { BlocksProblem } from "../../problem/problem.js";
import { countChoices, withinSameTraffic, type Tolerances } from "../tolerances.js";
import { FleetFlow, shortenedProblem } from "./fleet-flow.js";
import { timeExpandedBound, type Stretch } from "./time-expanded.js";

/** About what the interior-point method gets through in a second, at the sizes that it is given here. */
const COLUMNS_PER_SECOND = 3000;
const MOST_COLUMNS = 60_000;
/** Every copy of a trip brings at least this many columns with it. */
const COLUMNS_PER_COPY = 3;
const FEWEST_TRIPS_WORTH_AN_LP = 40;

/** What the flow of shortened trips proves. */
export interface FlowBounds {
  buses: number;
  /** For the plans with `flowBuses` buses, the fewest that the flow itself needs. */
  deadMetresAtFewest: Metres;
  flowBuses: number;
  /** For any plan. */
  deadMetres: Metres;
}

/** Null proves that there is no plan. */
export function flowBoundsOf(
  problem: BlocksProblem,
  tolerances: Tolerances,
  deadline: Deadline,
): FlowBounds | null {
  const shortened = shortenedProblem(problem, tolerances);
  const trafficIsKnown = countChoices(withinSameTraffic(problem, tolerances)) === countChoices(tolerances);
  const flow = new FleetFlow(shortened, trafficIsKnown);
  const status = flow.solve(deadline);
  if (status === "infeasible") return null;
  const flowBuses = status === "optimal" ? flow.buses : 0;
  const deadMetresAtFewest = status === "optimal" ? flow.deadMetres : 0;
  flow.makeBusesFree();
  const deadMetres = deadMetresAtFewest > 0 && flow.solve(deadline) === "optimal" ? flow.deadMetres : 0;
  const demanded = problem.limits.reduce((sum, { depot, least }) => sum + (depot === null ? 0 : least), 0);
  const floors = [
    1,
    peakOf(shortened).buses,
    wholeBlockFleetBound(shortened),
    demanded,
    problem.options.fleet ?? 0,
  ];
  return { buses: Math.max(flowBuses, ...floors), deadMetresAtFewest, flowBuses, deadMetres };
}

export function deadMetresBound(bounds: FlowBounds, buses: number): Metres {
  return buses === bounds.flowBuses ? bounds.deadMetresAtFewest : bounds.deadMetres;
}

/** In cost units, with every bus, trip and metre at the lowest rate that any group offers. */
export function costBound(problem: BlocksProblem, buses: number, deadMetres: Metres): number {
  const { groups, trips } = problem;
  const lowest = (rate: (group: number) => number): number =>
    Math.min(...groups.map((_, group) => rate(group)));
  let cost =
    buses * lowest((group) => groups[group].fixedCost) +
    deadMetres * lowest((group) => groups[group].costPerMetre);
  for (let trip = 0; trip < trips.count; trip++) cost += lowest((group) => tripCost(problem, group, trip));
  return cost;
}

/** The bound of the time-expanded LP, on as much of the day around its peak as `seconds` should pay for; else 0. */
export function peakLpBound(
  highs: Highs,
  problem: BlocksProblem,
  tolerances: Tolerances,
  seconds: number,
  deadline: Deadline,
): number {
  const { count } = problem.trips;
  const mostColumns = Math.min(MOST_COLUMNS, seconds * COLUMNS_PER_SECOND);
  const peak = peakOf(shortenedProblem(problem, tolerances));
  let size = Math.min(count, Math.floor((mostColumns / COLUMNS_PER_COPY / countChoices(tolerances)) * count));
  // A stretch that holds little more than the trips under way at the peak shows nothing new.
  const fewest = Math.min(count, Math.max(FEWEST_TRIPS_WORTH_AN_LP, 2 * peak.buses));
  for (; size >= fewest && !deadline.passed; size = Math.floor(size * 0.7)) {
    const start = Math.max(0, Math.min(count - size, peak.trip - Math.floor(size / 2)));
    const stretch: Stretch = { start, end: start + size };
    const bound = timeExpandedBound(highs, problem, tolerances, stretch, { mostColumns, deadline });
    if (bound !== null) return bound;
  }
  return 0;
}

/** The most trips that are under way or in their layover at once, and how many have left by then. */
function peakOf({ trips }: BlocksProblem): { buses: number; trip: number } {
  const starts = trips.departs.toSorted();
  const ends = trips.arrives.map((time, trip) => time + trips.layover[trip]).sort();
  let peak = { buses: 0, trip: 0 };
  for (let trip = 0, ended = 0; trip < trips.count; trip++) {
    while (ended < trips.count && ends[ended] <= starts[trip]) ended++;
    if (trip + 1 - ended > peak.buses) peak = { buses: trip + 1 - ended, trip };
  }
  return peak;
}
