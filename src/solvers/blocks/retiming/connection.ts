import { SECONDS_PER_DAY, type Metres, type Seconds } from "../../../model/units.js";
import { linkPenalty, mayFollow, pullInSeconds, pullOutSeconds } from "../problem/links.js";
import { NONE, type BlocksProblem } from "../problem/problem.js";
import { minutesFor } from "./tolerances.js";

/** More minutes than any two moves differ by. */
export const NEVER = 1 << 20;

/**
 * A bus's way into, between or out of trips, and what that asks of their moves. Where a link is impossible it is
 * still measured, and has a fault, so that a search may pass through it. Each method overwrites the last answer,
 * since a search asks millions of times.
 */
export class Connection {
  /** The later trip's move must exceed the earlier one's by this many minutes or more. */
  need = 0;
  /** From this difference until before `barredTo`, the wait is too long for a terminus and too short for the depot. */
  barredFrom = NEVER;
  barredTo = NEVER;
  seconds: Seconds = 0;
  metres: Metres = 0;
  /** In the problem's cost units. */
  cost = 0;
  /** Broken rules that no retiming can mend. */
  faults = 0;
  private readonly sleepsAtDepot: boolean;
  private readonly maintenanceSeconds: Seconds;

  constructor(private readonly problem: BlocksProblem) {
    this.sleepsAtDepot = problem.options.overnight === "depot";
    this.maintenanceSeconds = problem.options.maintenanceSeconds ?? 0;
  }

  /** Two trips of one block. Where the wait decides the way, it is priced for moves that differ by `difference`. */
  byDay(group: number, before: number, after: number, difference = 0): this {
    const { trips, maxDeadheadSeconds, maxLayoverSeconds } = this.problem;
    const gap = trips.departs[after] - trips.arrives[before];
    this.runDirect(before, after);
    if (this.seconds > maxDeadheadSeconds) this.faults = 1;
    this.need = minutesFor(trips.layover[before] + this.seconds - gap);
    if (maxLayoverSeconds < Infinity) this.limitLayover(group, before, after, difference);
    return this.priceLink(group, before, after);
  }

  /** A block's last trip and its bus's next, when buses sleep at termini. */
  overnight(group: number, before: number, after: number, nights: number): this {
    const { trips } = this.problem;
    const gap = trips.departs[after] + nights * SECONDS_PER_DAY - trips.arrives[before];
    this.runDirect(before, after);
    this.need = minutesFor(trips.layover[before] + this.seconds - gap);
    return this.priceRun(group);
  }

  /** By way of maintenance at the home depot: within a block if `nights` is 0. */
  viaMaintenance(group: number, before: number, after: number, nights: number): this {
    const { trips } = this.problem;
    const gap = trips.departs[after] + nights * SECONDS_PER_DAY - trips.arrives[before];
    const layover = nights > 0 && this.sleepsAtDepot ? 0 : trips.layover[before];
    this.runViaDepot(group, before, after);
    this.need = minutesFor(Math.max(layover, this.maintenanceSeconds) + this.seconds - gap);
    return nights === 0 ? this.priceLink(group, before, after) : this.priceRun(group);
  }

  /** The start of a block: the bus's fixed cost and any pull-out. */
  opening(group: number, trip: number): this {
    const { trips, groups, changeCost } = this.problem;
    const { place, fixedCost } = groups[group];
    const pullsOut = this.sleepsAtDepot && place !== NONE;
    this.run(pullsOut ? place : trips.from[trip], trips.from[trip], trips.departs[trip]).priceRun(group);
    const changesDepot = trips.nearDepot[trip] !== NONE && trips.nearDepot[trip] !== place;
    this.cost += fixedCost + (changesDepot ? changeCost : 0);
    if (trips.previous[trip] >= 0) this.faults++;
    return this;
  }

  /** The end of a block, and any pull-in. */
  closing(group: number, trip: number): this {
    const { trips, groups } = this.problem;
    const { place } = groups[group];
    const pullsIn = this.sleepsAtDepot && place !== NONE;
    this.run(trips.to[trip], pullsIn ? place : trips.to[trip], trips.arrives[trip]).priceRun(group);
    if (trips.next[trip] >= 0) this.faults++;
    return this;
  }

  /** The minutes by which moves that differ by so much miss the connection. */
  lateness(difference: number): number {
    return latenessOf(difference, this.need, this.barredFrom, this.barredTo);
  }

  private limitLayover(group: number, before: number, after: number, difference: number): void {
    const { trips, maxLayoverSeconds } = this.problem;
    const gap = trips.departs[after] - trips.arrives[before];
    const tooLong = this.faults > 0 ? -NEVER : 1 - minutesFor(gap - this.seconds - maxLayoverSeconds);
    const viaDepot = this.secondsViaDepot(group, before, after);
    const depotNeed = viaDepot < Infinity ? minutesFor(trips.layover[before] + viaDepot - gap) : NEVER;
    const directNeed = this.need;
    if (depotNeed < NEVER && Math.max(difference, directNeed) >= tooLong)
      this.runViaDepot(group, before, after);
    if (directNeed < tooLong) {
      this.barredFrom = tooLong < depotNeed ? tooLong : NEVER;
      this.barredTo = tooLong < depotNeed ? depotNeed : NEVER;
    } else if (depotNeed < NEVER) this.need = Math.max(tooLong, depotNeed);
    else this.faults = 1;
  }

  private secondsViaDepot(group: number, before: number, after: number): Seconds {
    const { problem } = this;
    if (problem.groups[group].place === NONE) return Infinity;
    return pullInSeconds(problem, group, before) + pullOutSeconds(problem, group, after);
  }

  private runDirect(before: number, after: number): void {
    const { trips } = this.problem;
    this.run(trips.to[before], trips.from[after], trips.arrives[before]);
  }

  private runViaDepot(group: number, before: number, after: number): void {
    const { trips, runs, groups } = this.problem;
    const { place } = groups[group];
    if (!this.start(this.secondsViaDepot(group, before, after))) return;
    this.metres = runs.metres(trips.to[before], place) + runs.metres(place, trips.from[after]);
  }

  private run(from: number, to: number, time: Seconds): this {
    const { runs } = this.problem;
    if (from === to) this.start(0);
    else if (this.start(runs.secondsAt(from, to, time))) this.metres = runs.metres(from, to);
    return this;
  }

  /** Begins a new answer, and says whether the run is possible. */
  private start(seconds: Seconds): boolean {
    const possible = seconds < Infinity;
    this.seconds = possible ? seconds : 0;
    this.metres = 0;
    this.faults = possible ? 0 : 1;
    this.barredFrom = this.barredTo = NEVER;
    return possible;
  }

  private priceRun(group: number): this {
    const { costPerMetre, costPerSecond } = this.problem.groups[group];
    this.cost = this.metres * costPerMetre + this.seconds * costPerSecond;
    return this;
  }

  private priceLink(group: number, before: number, after: number): this {
    this.priceRun(group);
    if (mayFollow(this.problem, before, after)) this.cost += linkPenalty(this.problem, before, after);
    else this.faults++;
    return this;
  }
}

export function latenessOf(difference: number, need: number, barredFrom: number, barredTo: number): number {
  if (difference < need) return need - difference;
  if (difference < barredFrom || difference >= barredTo) return 0;
  return Math.min(difference - barredFrom + 1, barredTo - difference);
}

/** What the longest spread asks: the first trip's move must exceed the last's by this many minutes. */
export function spreadNeed(
  problem: BlocksProblem,
  first: number,
  last: number,
  pullSeconds: Seconds,
): number {
  const { trips, maxSpreadSeconds } = problem;
  if (maxSpreadSeconds === Infinity) return -NEVER;
  return minutesFor(trips.arrives[last] - trips.departs[first] + pullSeconds - maxSpreadSeconds);
}

/** The least factor by which any run's time is scaled. */
export function lightestTraffic({ runs }: BlocksProblem): number {
  return Math.min(1, ...runs.trafficPeriods.map(({ factor }) => factor));
}
