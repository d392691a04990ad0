// What may follow what, and at what cost. Every function here gives Infinity for what is not allowed.
import type { Metres, Seconds } from "../../../model/units.js";
import { FREE, NONE, mayRun, type BlocksProblem } from "./problem.js";
import { IMPOSSIBLE } from "./run-table.js";

const NO_LINK = 0;
const DIRECT = 1;
const VIA_DEPOT = 2;
type LinkKind = typeof NO_LINK | typeof DIRECT | typeof VIA_DEPOT;

/** How a bus of the group gets from one trip to the next, whether or not the group may run them. */
function linkKind(problem: BlocksProblem, group: number, before: number, after: number): LinkKind {
  const { trips, runs } = problem;
  const gap = trips.departs[after] - trips.arrives[before];
  const spare = gap - trips.layover[before];
  if (spare < 0 || !mayFollow(problem, before, after)) return NO_LINK;
  const seconds = runs.secondsAt(trips.to[before], trips.from[after], trips.arrives[before]);
  const directAllowed = seconds < Infinity && seconds <= problem.maxDeadheadSeconds;
  if (directAllowed && gap - seconds <= problem.maxLayoverSeconds) return seconds <= spare ? DIRECT : NO_LINK;
  if (problem.maxLayoverSeconds === Infinity || problem.groups[group].place === NONE) return NO_LINK;
  const viaDepot = pullInSeconds(problem, group, before) + pullOutSeconds(problem, group, after);
  return viaDepot <= spare ? VIA_DEPOT : NO_LINK;
}

/** The rules on two consecutive trips that do not depend on time or distance. */
export function mayFollow(problem: BlocksProblem, before: number, after: number): boolean {
  const { next, previous, departs } = problem.trips;
  if (next[before] !== after && (next[before] !== FREE || previous[after] !== FREE)) return false;
  // Trips that last no time could otherwise follow each other in a circle.
  if (before >= after && departs[before] === departs[after]) return false;
  return problem.routeChangeCost < Infinity || !changesRoute(problem, before, after);
}

/** The dead running and penalties between two trips. */
export function linkCost(problem: BlocksProblem, group: number, before: number, after: number): number {
  const kind = linkKind(problem, group, before, after);
  if (kind === NO_LINK) return Infinity;
  const { costPerMetre, costPerSecond } = problem.groups[group];
  const metres = metresOfKind(problem, kind, group, before, after);
  const seconds = costPerSecond === 0 ? 0 : secondsOfKind(problem, kind, group, before, after);
  return metres * costPerMetre + seconds * costPerSecond + linkPenalty(problem, before, after);
}

export function linkMetres(problem: BlocksProblem, group: number, before: number, after: number): Metres {
  const kind = linkKind(problem, group, before, after);
  return kind === NO_LINK ? Infinity : metresOfKind(problem, kind, group, before, after);
}

export function linkPenalty(problem: BlocksProblem, before: number, after: number): number {
  const routePenalty = changesRoute(problem, before, after) ? problem.routeChangeCost : 0;
  return routePenalty + (problem.trips.nearNext[before] === after ? 0 : problem.changeCost);
}

/** Of running the trip itself. */
export function tripCost(problem: BlocksProblem, group: number, trip: number): number {
  if (!mayRun(problem, group, trip)) return Infinity;
  const { metres, departs, arrives } = problem.trips;
  const { costPerTripMetre, costPerSecond } = problem.groups[group];
  return metres[trip] * costPerTripMetre + (arrives[trip] - departs[trip]) * costPerSecond;
}

/** Of starting a block with the trip: the bus's fixed cost, the pull-out, and any penalty for a change of depot. */
export function pullOutCost(problem: BlocksProblem, group: number, trip: number): number {
  const metres = pullOutMetres(problem, group, trip);
  if (metres === Infinity || problem.trips.previous[trip] >= 0) return Infinity;
  const { place, fixedCost, costPerMetre, costPerSecond } = problem.groups[group];
  const nearDepot = problem.trips.nearDepot[trip];
  const penalty = nearDepot === NONE || nearDepot === place ? 0 : problem.changeCost;
  return fixedCost + metres * costPerMetre + pullOutSeconds(problem, group, trip) * costPerSecond + penalty;
}

/** Of ending a block with the trip. */
export function pullInCost(problem: BlocksProblem, group: number, trip: number): number {
  const metres = pullInMetres(problem, group, trip);
  if (metres === Infinity || problem.trips.next[trip] >= 0) return Infinity;
  const { costPerMetre, costPerSecond } = problem.groups[group];
  return metres * costPerMetre + pullInSeconds(problem, group, trip) * costPerSecond;
}

/** Of a link, a pull-out or a pull-in: NONE stands for the depot. */
export function joinCost(problem: BlocksProblem, group: number, before: number, after: number): number {
  if (before === NONE) return pullOutCost(problem, group, after);
  return after === NONE ? pullInCost(problem, group, before) : linkCost(problem, group, before, after);
}

export function pullOutMetres({ groups, runs, trips }: BlocksProblem, group: number, trip: number): Metres {
  const { place } = groups[group];
  const metres = place === NONE ? 0 : runs.metres(place, trips.from[trip]);
  return metres === IMPOSSIBLE ? Infinity : metres;
}

export function pullInMetres({ groups, runs, trips }: BlocksProblem, group: number, trip: number): Metres {
  const { place } = groups[group];
  const metres = place === NONE ? 0 : runs.metres(trips.to[trip], place);
  return metres === IMPOSSIBLE ? Infinity : metres;
}

export function pullOutSeconds({ groups, runs, trips }: BlocksProblem, group: number, trip: number): Seconds {
  const { place } = groups[group];
  return place === NONE ? 0 : runs.secondsAt(place, trips.from[trip], trips.departs[trip]);
}

export function pullInSeconds({ groups, runs, trips }: BlocksProblem, group: number, trip: number): Seconds {
  const { place } = groups[group];
  return place === NONE ? 0 : runs.secondsAt(trips.to[trip], place, trips.arrives[trip]);
}

function changesRoute({ trips: { route } }: BlocksProblem, before: number, after: number): boolean {
  return route[before] !== route[after] && route[before] !== NONE && route[after] !== NONE;
}

function metresOfKind(
  problem: BlocksProblem,
  kind: LinkKind,
  group: number,
  before: number,
  after: number,
): Metres {
  if (kind === VIA_DEPOT) return pullInMetres(problem, group, before) + pullOutMetres(problem, group, after);
  return problem.runs.metres(problem.trips.to[before], problem.trips.from[after]);
}

function secondsOfKind(
  problem: BlocksProblem,
  kind: LinkKind,
  group: number,
  before: number,
  after: number,
): Seconds {
  if (kind === VIA_DEPOT)
    return pullInSeconds(problem, group, before) + pullOutSeconds(problem, group, after);
  const { runs, trips } = problem;
  return runs.secondsAt(trips.to[before], trips.from[after], trips.arrives[before]);
}
