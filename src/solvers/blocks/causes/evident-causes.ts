// Reasons for having no plan that can be seen without a search.
import { formatClock } from "../../../model/units.js";
import { countOf, listOf } from "../../../model/wording.js";
import { blockCost, blockMetres, blockSpreadSeconds } from "../problem/evaluate.js";
import { linkCost, mayFollow } from "../problem/links.js";
import { DEPOT, FREE, mayRun, type BlocksProblem } from "../problem/problem.js";
import { busesOf, describeLimit, kmOf, minutesOf, nameTrips } from "./wording.js";

export function evidentCause(problem: BlocksProblem): string | null {
  return (
    tripsWithoutBuses(problem) ?? contradictoryLimits(problem) ?? brokenTie(problem) ?? brokenChain(problem)
  );
}

/** Each run of trips that are tied one to the next; an untied trip is a run of one. */
export function tiedChains({ trips }: BlocksProblem): number[][] {
  const chains: number[][] = [];
  for (let first = 0; first < trips.count; first++) {
    if (trips.previous[first] >= 0) continue;
    const chain = [first];
    for (let trip = trips.next[first]; trip >= 0; trip = trips.next[trip]) chain.push(trip);
    chains.push(chain);
  }
  return chains;
}

export function tripsWithoutBuses(problem: BlocksProblem): string | null {
  const { trips, groupSets, groups } = problem;
  if (groups.length === 0 && trips.count > 0) {
    return "No depot has a place for any bus that is available. Raise a depot's capacity or a bus type's count.";
  }
  const emptySet = groupSets.findIndex((set) => !set.includes(1));
  if (emptySet < 0) return null;
  const stranded = [...trips.groupSet.keys()].filter((trip) => trips.groupSet[trip] === emptySet);
  const { code, depot, busTypes } = trips.source[stranded[0]];
  const lock = problem.inputs.lockedBlocks.find((block) => block.trips.some(({ trip }) => trip === code));
  const demands = [
    ...(busTypes.length > 0 ? [`needs a bus of type ${busTypes.join(" or ")}`] : []),
    ...(depot === null ? [] : [`is tied to depot ${depot}`]),
    ...(lock === undefined
      ? []
      : [`is in locked block ${lock.code} (${[lock.depot, lock.busType].filter(Boolean).join(", ")})`]),
  ];
  return (
    `No bus may run ${nameTrips(problem, stranded)}: trip ${code} ${listOf(demands)}, and no such bus is available ` +
    "at a depot with a place for it. Change the trip, or a depot's bus types or capacity."
  );
}

export function contradictoryLimits(problem: BlocksProblem): string | null {
  const { limits, groupSets, trips, options } = problem;
  const remedy = "Lower a depot's least buses.";
  if (options.fleet !== null && options.fleet > trips.count) {
    return `The fleet is set to ${busesOf(options.fleet)}, but ${countOf(trips.count, "trip")} cannot give each bus one. Lower the fleet.`;
  }
  const minimums = limits.filter(({ depot, least }) => depot !== null && least > 0);
  for (const limit of minimums) {
    if (limit.least > limit.most)
      return `No plan fits: ${describeLimit(limit)}, but it holds ${busesOf(limit.most)}. ${remedy}`;
    const isUsable = groupSets.some((set) => limit.groups.some((group) => set[group] === 1));
    if (!isUsable) return `No plan fits: ${describeLimit(limit)}, but its buses may run no trip. ${remedy}`;
  }
  if (minimums.reduce((sum, { least }) => sum + least, 0) <= (options.fleet ?? trips.count)) return null;
  const ceiling =
    options.fleet === null
      ? `the timetable has ${countOf(trips.count, "trip")}`
      : `the fleet is set to ${busesOf(options.fleet)}`;
  return `No plan fits: ${listOf(minimums.map(describeLimit))}, but ${ceiling}. ${remedy}`;
}

function brokenTie(problem: BlocksProblem): string | null {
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

function brokenChain(problem: BlocksProblem): string | null {
  const { trips } = problem;
  if (trips.next.every((tie) => tie === FREE)) return null;
  for (const chain of tiedChains(problem)) {
    const isLocked = trips.previous[chain[0]] === DEPOT;
    if (chain.length === 1 && !isLocked) continue;
    const groups = [...problem.groups.keys()].filter((group) =>
      chain.every((trip) => mayRun(problem, group, trip)),
    );
    if (groups.length === 0) {
      return `One bus must run ${nameTrips(problem, chain)}, but no depot and bus type suits them all. Change a trip's depot or bus types.`;
    }
    if (!isLocked || groups.some((group) => blockCost(problem, { group, trips: chain }) < Infinity)) continue;
    const first = trips.source[chain[0]].code;
    const lock = problem.inputs.lockedBlocks.find((block) => block.trips.at(0)?.trip === first);
    return `Locked block ${lock?.code} cannot be run: ${faultOfBlock(problem, groups[0], chain)}. Unlock it, or change the rule.`;
  }
  return null;
}

/** Why a block is not allowed, given that its trips suit the group. */
export function faultOfBlock(problem: BlocksProblem, group: number, trips: number[]): string {
  const { depot, busType, rangeMetres } = problem.groups[group];
  const metres = blockMetres(problem, { group, trips });
  const home = depot === null ? "" : ` from depot ${depot.code}`;
  if (metres === Infinity)
    return `a run between it and depot ${depot?.code} is impossible, for want of a deadhead or of time`;
  if (metres > rangeMetres)
    return `it covers ${kmOf(metres)}${home}, and type ${busType?.code} has a range of ${kmOf(rangeMetres)}`;
  const spread = minutesOf(blockSpreadSeconds(problem, { group, trips }));
  return `it lasts ${spread}${home}, and the longest spread is ${minutesOf(problem.maxSpreadSeconds)}`;
}
