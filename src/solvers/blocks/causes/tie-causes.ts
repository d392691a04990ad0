// Reasons for having no plan that lie in next trips and locked blocks.
import { formatClock } from "../../../model/units.js";
import { blockCost } from "../problem/evaluate.js";
import { linkCost, mayFollow } from "../problem/links.js";
import { DEPOT, mayRun, type BlocksProblem } from "../problem/problem.js";
import { tiedChains } from "../problem/ties.js";
import { faultOfBlock, minutesOf, nameTrips } from "./wording.js";

/** A trip that cannot be followed by its next trip at the problem's times. */
export function brokenTie(problem: BlocksProblem): string | null {
  const { trips, groups } = problem;
  for (let before = 0; before < trips.count; before++) {
    const after = trips.next[before];
    if (after < 0 || groups.some((_, group) => linkCost(problem, group, before, after) < Infinity)) continue;
    const [first, second] = [trips.source[before], trips.source[after]];
    return `Trip ${second.code} must follow trip ${first.code}, but ${obstacleTo(problem, before, after)}. Change the rule, clear the next trip or unlock the block.`;
  }
  return null;
}

function obstacleTo(problem: BlocksProblem, before: number, after: number): string {
  const { trips, runs } = problem;
  const [first, second] = [trips.source[before], trips.source[after]];
  const seconds = runs.secondsAt(trips.to[before], trips.from[after], first.arrivesSeconds);
  const wait = second.departsSeconds - first.arrivesSeconds - seconds;
  const noDetour = problem.maxLayoverSeconds < Infinity ? ", and no visit to a depot fits" : "";
  if (seconds === Infinity) return `there is no deadhead from ${first.to} to ${second.from}${noDetour}`;
  if (seconds > problem.maxDeadheadSeconds) {
    return `the deadhead takes ${minutesOf(seconds)} and the longest allowed is ${minutesOf(problem.maxDeadheadSeconds)}${noDetour}`;
  }
  if (wait > problem.maxLayoverSeconds) {
    return `the wait lasts ${minutesOf(wait)} and the longest allowed is ${minutesOf(problem.maxLayoverSeconds)}${noDetour}`;
  }
  if (wait >= trips.layover[before] && first.route !== second.route && !mayFollow(problem, before, after)) {
    return `it changes from route ${first.route} to route ${second.route}, and route changes are forbidden`;
  }
  return (
    `it leaves at ${formatClock(second.departsSeconds)}, and the bus, which arrives at ${formatClock(first.arrivesSeconds)}, ` +
    `needs ${minutesOf(trips.layover[before])} of layover and ${minutesOf(seconds)} of dead running`
  );
}

/** Next trips that lead back to where they began. No retiming mends that. */
export function circularTies(problem: BlocksProblem): string | null {
  if (!hasTies(problem)) return null;
  const { next } = problem.trips;
  const chained = new Set(tiedChains(problem).flat());
  const first = next.findIndex((_, trip) => !chained.has(trip));
  if (first < 0) return null;
  const circle = [first];
  for (let trip = next[first]; trip !== first; trip = next[trip]) circle.push(trip);
  return `The next trips of ${nameTrips(problem, circle)} form a circle, so none can be run first. Clear one of them.`;
}

/** Tied trips that no one group may run. No retiming mends that. */
export function unsuitedChain(problem: BlocksProblem): string | null {
  if (!hasTies(problem)) return null;
  const chain = tiedChains(problem).find((trips) => groupsFor(problem, trips).length === 0);
  if (chain === undefined) return null;
  return `One bus must run ${nameTrips(problem, chain)}, but no depot and bus type suits them all. Change a trip's depot or bus types.`;
}

/** A locked block that breaks a rule in every group that suits it, given that one does. */
export function brokenLock(problem: BlocksProblem): string | null {
  const { trips, inputs } = problem;
  if (inputs.lockedBlocks.length === 0) return null;
  for (const chain of tiedChains(problem)) {
    if (trips.previous[chain[0]] !== DEPOT) continue;
    const groups = groupsFor(problem, chain);
    if (groups.some((group) => blockCost(problem, { group, trips: chain }) < Infinity)) continue;
    const first = trips.source[chain[0]].code;
    const lock = inputs.lockedBlocks.find((block) => block.trips.at(0)?.trip === first);
    return `Locked block ${lock?.code} cannot be run: ${faultOfBlock(problem, groups[0], chain)}. Unlock it, or change the rule.`;
  }
  return null;
}

function hasTies({ trips }: BlocksProblem): boolean {
  return trips.next.some((after) => after >= 0);
}

function groupsFor(problem: BlocksProblem, trips: number[]): number[] {
  return [...problem.groups.keys()].filter((group) => trips.every((trip) => mayRun(problem, group, trip)));
}
