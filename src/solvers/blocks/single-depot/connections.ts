import type { Seconds } from "../../../model/units.js";
import { pullInMetres, pullInSeconds, pullOutMetres, pullOutSeconds } from "../problem/links.js";
import { FREE, NONE, type BlocksProblem } from "../problem/problem.js";

/**
 * The ways from one arrival line to one departure line. Gaps count from the end of the layover to the
 * departure, and a way that does not exist costs Infinity.
 */
export interface Connection {
  arrivalLine: number;
  departureLine: number;
  /** The way that suits any gap from `openFrom` up: the direct run, or by the depot if layovers have a limit. */
  openFrom: Seconds;
  openCost: number;
  /** The direct run, when layovers have a limit. */
  windowFrom: Seconds;
  windowUntil: Seconds;
  windowCost: number;
}

export function noConnection(): Connection {
  return {
    arrivalLine: NONE,
    departureLine: NONE,
    openFrom: 0,
    openCost: Infinity,
    windowFrom: 0,
    windowUntil: 0,
    windowCost: Infinity,
  };
}

/** The groups that may run two trips, and the lowest of their rates. */
interface SharedGroups {
  groups: number[];
  costPerMetre: number;
  costPerSecond: number;
}

/** A trip's runs to or from each group's depot. */
interface DepotRuns {
  seconds: Float64Array;
  cost: Float64Array;
}

/** The link rule, for whole lines at once. Where groups differ, it takes the best that any of them offers. */
export class Connector {
  private readonly shared: (SharedGroups | undefined)[][];
  /** By trip, once asked for. */
  private readonly pullIns: (DepotRuns | undefined)[];
  private readonly pullOuts: (DepotRuns | undefined)[];

  constructor(private readonly problem: BlocksProblem) {
    this.shared = problem.groupSets.map(() => []);
    this.pullIns = new Array<undefined>(problem.trips.count);
    this.pullOuts = new Array<undefined>(problem.trips.count);
  }

  /** Describes the ways between the lines of two trips, and says whether there is any. */
  connect(before: number, after: number, connection: Connection): boolean {
    const { trips, runs, maxLayoverSeconds, maxDeadheadSeconds, routeChangeCost, changeCost } = this.problem;
    const { route } = trips;
    const changesRoute = route[before] !== route[after] && route[before] !== NONE && route[after] !== NONE;
    const penalty = changeCost + (changesRoute ? routeChangeCost : 0);
    if (penalty === Infinity || trips.next[before] !== FREE || trips.previous[after] !== FREE) return false;
    const shared = this.sharedGroups(before, after);
    if (shared.groups.length === 0) return false;

    const seconds = runs.secondsAt(trips.to[before], trips.from[after], trips.arrives[before]);
    const directAllowed = seconds < Infinity && seconds <= maxDeadheadSeconds;
    const metres = runs.metres(trips.to[before], trips.from[after]);
    const directCost = metres * shared.costPerMetre + seconds * shared.costPerSecond + penalty;
    if (maxLayoverSeconds === Infinity) {
      if (!directAllowed) return false;
      connection.openFrom = seconds;
      connection.openCost = directCost;
      return true;
    }
    const longestWait = maxLayoverSeconds - trips.layover[before];
    connection.windowFrom = directAllowed ? seconds : 0;
    connection.windowUntil = directAllowed ? seconds + longestWait : -1;
    connection.windowCost = directAllowed && longestWait >= 0 ? directCost : Infinity;
    this.connectByDepot(before, after, shared.groups, connection);
    connection.openCost += penalty;
    return Math.min(connection.openCost, connection.windowCost) < Infinity;
  }

  private sharedGroups(before: number, after: number): SharedGroups {
    const { groupSet } = this.problem.trips;
    return (this.shared[groupSet[before]][groupSet[after]] ??= this.share(groupSet[before], groupSet[after]));
  }

  private share(firstSet: number, secondSet: number): SharedGroups {
    const { groups: all, groupSets } = this.problem;
    const groups = [...all.keys()].filter(
      (group) => groupSets[firstSet][group] & groupSets[secondSet][group],
    );
    return {
      groups,
      costPerMetre: Math.min(...groups.map((group) => all[group].costPerMetre)),
      costPerSecond: Math.min(...groups.map((group) => all[group].costPerSecond)),
    };
  }

  private connectByDepot(before: number, after: number, groups: number[], connection: Connection): void {
    const pullIn = (this.pullIns[before] ??= depotRunsOf(this.problem, before, pullInMetres, pullInSeconds));
    const pullOut = (this.pullOuts[after] ??= depotRunsOf(
      this.problem,
      after,
      pullOutMetres,
      pullOutSeconds,
    ));
    let leastSeconds = Infinity;
    let leastCost = Infinity;
    for (const group of groups) {
      leastSeconds = Math.min(leastSeconds, pullIn.seconds[group] + pullOut.seconds[group]);
      leastCost = Math.min(leastCost, pullIn.cost[group] + pullOut.cost[group]);
    }
    connection.openFrom = leastCost === Infinity ? 0 : Math.max(leastSeconds, connection.windowUntil + 1);
    connection.openCost = leastCost;
  }
}

function depotRunsOf(
  problem: BlocksProblem,
  trip: number,
  metresOf: typeof pullInMetres,
  secondsOf: typeof pullInSeconds,
): DepotRuns {
  const seconds = problem.groups.map(({ place }, group) =>
    place === NONE ? Infinity : secondsOf(problem, group, trip),
  );
  const cost = problem.groups.map(({ costPerMetre, costPerSecond }, group) =>
    seconds[group] === Infinity
      ? Infinity
      : metresOf(problem, group, trip) * costPerMetre + seconds[group] * costPerSecond,
  );
  return { seconds: Float64Array.from(seconds), cost: Float64Array.from(cost) };
}
