// Why there is no plan with retiming, rotations or maintenance, in the planner's words.
import type { Seconds } from "../../../model/units.js";
import { UserError } from "../../../model/user-error.js";
import { countOf, listOf } from "../../../model/wording.js";
import { contradictoryLimits, evidentCause, tripsWithoutBuses } from "../causes/evident-causes.js";
import { describeShortage } from "../causes/shortage.js";
import { describeStranded, overlongTrips } from "../causes/stranded-trips.js";
import { brokenTie, circularTies, unsuitedChain } from "../causes/tie-causes.js";
import { describeBlockRules, describeLimit, minutesOf, nameTrips, sentences } from "../causes/wording.js";
import { NoPlan } from "../problem/no-plan.js";
import { FREE, NONE, type BlocksProblem } from "../problem/problem.js";
import { IMPOSSIBLE } from "../problem/run-table.js";
import { describeImbalance } from "../surplus/surplus-plan.js";
import { shortenedProblem } from "./bounds/fleet-flow.js";
import { lightestTraffic } from "./connection.js";
import type { ScoredPlan, Trouble } from "./score.js";
import type { Windows } from "./tolerances.js";

/** A trip that lasts the whole week of a timetable needs this many. */
const MOST_BUSES_PER_TRIP = 8;

const TROUBLES: Record<Trouble, string> = {
  connection: "cannot make one of its connections",
  group: "is of a depot or type that may not run all its trips",
  spread: "is out for longer than the longest spread",
  range: "runs further than its range",
  maintenance: "is overdue for maintenance",
  order: "trips of one route pass each other",
  limit: "a depot or bus type has too many or too few buses",
};

/** Throws for what is plain without a search: a UserError if the options do not suit the network, else NoPlan. */
export function refuseEvident(problem: BlocksProblem, windows: Windows): void {
  const { inputs, options } = problem;
  if (options.maintenanceSeconds !== null && inputs.depots.length === 0) {
    const message =
      "Maintenance is done at a depot, and the network has none. Add a depot, or leave maintenance out.";
    throw new UserError("INVALID", message, { field: "maintenanceMinutes" });
  }
  const cause =
    tripsWithoutBuses(problem) ??
    (options.overnight === "depot" ? contradictoryLimits(problem) : contradictoryRotations(problem)) ??
    hopelessTie(problem, windows) ??
    circularTies(problem) ??
    unsuitedChain(problem) ??
    (overlongTrips(shortenedProblem(problem, windows)) === null ? null : overlongTrips(problem)) ??
    unreachableDepots(problem);
  if (cause !== null) throw new NoPlan(cause);
}

/** Idle days let rotations have more buses than trips, but only so many are planned. */
function contradictoryRotations(problem: BlocksProblem): string | null {
  const most = MOST_BUSES_PER_TRIP * problem.trips.count;
  const excessive = problem.limits.find(({ least }) => least > most);
  if (excessive !== undefined) {
    const message = `Most buses would only stand idle: ${describeLimit(excessive)}, for ${countOf(problem.trips.count, "trip")}. Ask for ${most} at most.`;
    throw new UserError("INVALID", message);
  }
  return contradictoryLimits({ ...problem, trips: { ...problem.trips, count: Infinity } });
}

/** Describes a next trip that no moves can make, even in the lightest traffic or by way of a depot. */
function hopelessTie(problem: BlocksProblem, windows: Windows): string | null {
  const { runs, options, trips } = problem;
  const { arrives, departs } = shortenedProblem(problem, windows).trips;
  const runsDirect = options.maintenanceSeconds === null && options.maxLayoverSeconds === null;
  const leastRun = (before: number, after: number): Seconds => {
    const seconds = runsDirect ? runs.seconds(trips.to[before], trips.from[after]) : 0;
    return seconds === IMPOSSIBLE ? Infinity : Math.floor(seconds * lightestTraffic(problem));
  };
  const next = trips.next.map((after, before) =>
    after >= 0 && arrives[before] + trips.layover[before] + leastRun(before, after) > departs[after]
      ? after
      : FREE,
  );
  return brokenTie({ ...problem, trips: { ...trips, next } });
}

/** Names the trips from whose ends no chain of trips and deadheads leads to a depot. */
function unreachableDepots(problem: BlocksProblem): string | null {
  const { groups, trips, runs, options } = problem;
  if (options.maintenanceSeconds === null) return null;
  const origins = runs.codes.map((): number[] => []);
  trips.to.forEach((place, trip) => origins[place].push(trips.from[trip]));
  const cutOff = new Set([...trips.from, ...trips.to]);
  const reach = (place: number): void => {
    const pending = cutOff.delete(place) ? [place] : [];
    for (const reached of pending)
      for (const origin of origins[reached]) if (cutOff.delete(origin)) pending.push(origin);
    goals.push(...pending);
  };
  const goals = groups.map(({ place }) => place);
  for (const { depot } of groups) reach(runs.place(depot?.terminus ?? ""));
  for (const goal of goals)
    for (const place of cutOff) if (runs.metres(place, goal) !== IMPOSSIBLE) reach(place);
  const stranded = [...trips.to.keys()].filter((trip) => cutOff.has(trips.to[trip]));
  if (stranded.length === 0) return null;
  const termini = listOf([...cutOff].map((place) => runs.codes[place]));
  return (
    `The buses on ${nameTrips(problem, stranded)} can never be maintained: no trip or deadhead leads from ${termini} ` +
    "toward a depot. Name the terminus at which each depot lies, or add deadheads or coordinates."
  );
}

/** For a problem whose fleet flow is infeasible. */
export function explainNoFlow(problem: BlocksProblem): string {
  const imbalance = problem.options.overnight === "terminus" ? describeImbalance(problem) : null;
  if (imbalance === null) return explainNoPlan(problem);
  return `${imbalance}, and the deadheads cannot bring them all back overnight. Add deadheads or coordinates for these termini, or add return trips.`;
}

/** Null unless the limits leave room for fewer buses than are needed. */
export function explainTooFewBuses(problem: BlocksProblem, needed: number): string | null {
  const shortage = describeShortage(problem, needed);
  return shortage && `No plan fits: ${shortage}. Raise a limit, or allow more retiming.`;
}

/** For a problem that is proven to have no plan, by a proof that does not say why. */
export function explainNoPlan(problem: BlocksProblem): string {
  return sentences(
    "No plan keeps every rule.",
    hintAt(problem),
    rulesInForce(problem),
    "Ease a rule, or add deadheads.",
  );
}

export function explainNotFound(problem: BlocksProblem, { blocks, score }: ScoredPlan): string {
  const { trouble, block } = score.troubles[0];
  const trips = block === NONE ? [] : blocks[block].trips;
  const bus =
    block === NONE ? "" : trips.length === 0 ? "an idle bus " : `the bus on ${nameTrips(problem, trips)} `;
  const nearest = `In the nearest, ${bus}${TROUBLES[trouble]}.`;
  const remedy = "Allow more time, or ease a rule.";
  return sentences(
    "No plan was found, though one may exist.",
    nearest,
    hintAt(problem),
    rulesInForce(problem),
    remedy,
  );
}

function hintAt(problem: BlocksProblem): string | null {
  const hint =
    problem.options.overnight === "depot" ? (evidentCause(problem) ?? describeStranded(problem)) : null;
  return hint === null ? null : `At the timetable's own times: ${hint}`;
}

function rulesInForce(problem: BlocksProblem): string | null {
  const { maintenanceSeconds, maintenanceEveryDays, overnight } = problem.options;
  const rules = [...describeBlockRules(problem), ...problem.limits.map(describeLimit)];
  const often =
    overnight === "depot" || maintenanceEveryDays === 1 ? "daily" : `every ${maintenanceEveryDays} days`;
  if (maintenanceSeconds !== null)
    rules.unshift(`each bus needs ${minutesOf(maintenanceSeconds)} at its depot ${often}`);
  return rules.length === 0 ? null : `Rules in force: ${listOf(rules, 8)}.`;
}
