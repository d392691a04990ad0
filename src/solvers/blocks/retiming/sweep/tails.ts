import { mayRun, NONE, type BlocksProblem } from "../../problem/problem.js";
import { morningAfter } from "../../rotations/rotation-cycles.js";
import { Connection, NEVER, spreadNeed } from "../connection.js";
import type { DayBlock, TimedPlan } from "../timed-plan.js";
import type { Precedence } from "../tolerances.js";

const MOST_STRANGERS = 255;

/** For each trip, what is left of its block from that trip on. A sweep changes nothing ahead of it, so these last. */
export class Tails {
  /** The trip that follows, or NONE, and what the link to it asks of their moves; see Connection. */
  readonly follower: Int32Array;
  readonly need: Int32Array;
  readonly barredFrom: Int32Array;
  readonly barredTo: Int32Array;
  readonly last: Int32Array;
  /** Of trips and links together. */
  readonly metres: Float64Array;
  readonly seconds: Float64Array;
  /** The trip of the tail after which maintenance takes the shortest detour, or NONE. */
  readonly gap: Int32Array;
  /** 1 where the link after a trip keeps time for maintenance, and what going there adds to the link. */
  readonly keepsGap: Uint8Array;
  readonly detourCost: Float64Array;
  readonly detourMetres: Float64Array;
  readonly detourFaults: Int32Array;
  /** What the nights and the longest spread ask of the first and last trips of blocks. */
  wraps: Precedence[] = [];
  /** By trip and group: how many of the tail's trips the group may not run. Empty if there are none anywhere. */
  private readonly strangerCounts: Uint8Array;
  private readonly connection: Connection;

  constructor(private readonly problem: BlocksProblem) {
    const { count } = problem.trips;
    this.follower = new Int32Array(count);
    this.need = new Int32Array(count);
    this.barredFrom = new Int32Array(count);
    this.barredTo = new Int32Array(count);
    this.last = new Int32Array(count);
    this.metres = new Float64Array(count);
    this.seconds = new Float64Array(count);
    this.gap = new Int32Array(count);
    this.keepsGap = new Uint8Array(count);
    this.detourCost = new Float64Array(count);
    this.detourMetres = new Float64Array(count);
    this.detourFaults = new Int32Array(count);
    const isRestricted = problem.groupSets.some((set) => set.includes(0));
    this.strangerCounts = new Uint8Array(isRestricted ? count * problem.groups.length : 0);
    this.connection = new Connection(problem);
  }

  strangers(trip: number, group: number): number {
    const { strangerCounts } = this;
    return strangerCounts.length === 0 ? 0 : strangerCounts[trip * this.problem.groups.length + group];
  }

  load({ blocks, moves }: TimedPlan): void {
    this.wraps = [];
    for (const block of blocks) {
      const { group, trips, maintenanceAfter } = block;
      if (trips.length === 0) continue;
      if (maintenanceAfter !== NONE) this.keepsGap[maintenanceAfter] = 1;
      let follower = NONE;
      for (let position = trips.length - 1; position >= 0; follower = trips[position--]) {
        this.loadTrip(group, trips[position], follower, moves);
      }
      this.loadWraps(blocks, block);
    }
  }

  /** Of two trips after which there is time for maintenance, the one with the shorter detour. Either may be NONE. */
  betterGap(first: number, second: number): number {
    if (first === NONE || second === NONE) return first === NONE ? second : first;
    const { detourFaults, detourCost } = this;
    return (detourFaults[second] - detourFaults[first] || detourCost[second] - detourCost[first]) < 0
      ? second
      : first;
  }

  /** Notes what maintenance adds to a link, and leaves `connection` on the way through the depot. */
  recordDetour(connection: Connection, group: number, before: number, after: number): void {
    const { cost, metres, faults } = connection;
    connection.viaMaintenance(group, before, after, 0);
    this.detourCost[before] = connection.cost - cost;
    this.detourMetres[before] = connection.metres - metres;
    this.detourFaults[before] = connection.faults - faults;
  }

  private loadTrip(group: number, trip: number, follower: number, moves: Int32Array): void {
    const { connection } = this;
    const { trips } = this.problem;
    this.follower[trip] = follower;
    this.metres[trip] = trips.metres[trip];
    this.seconds[trip] = trips.arrives[trip] - trips.departs[trip];
    if (this.strangerCounts.length > 0) this.countStrangers(trip, follower);
    if (follower === NONE) {
      this.last[trip] = trip;
      this.gap[trip] = NONE;
      this.keepsGap[trip] = 0;
      return;
    }
    connection.byDay(group, trip, follower, moves[follower] - moves[trip]);
    this.last[trip] = this.last[follower];
    this.metres[trip] += connection.metres + this.metres[follower];
    this.seconds[trip] += connection.seconds + this.seconds[follower];
    this.gap[trip] = this.gap[follower];
    if (this.keepsGap[trip] === 1) {
      this.recordDetour(connection, group, trip, follower);
      this.gap[trip] = this.betterGap(trip, this.gap[follower]);
    }
    this.need[trip] = connection.need;
    this.barredFrom[trip] = connection.barredFrom;
    this.barredTo[trip] = connection.barredTo;
  }

  private countStrangers(trip: number, follower: number): void {
    const groups = this.problem.groups.length;
    for (let group = 0; group < groups; group++) {
      const later = follower === NONE ? 0 : this.strangers(follower, group);
      const own = mayRun(this.problem, group, trip) ? 0 : 1;
      this.strangerCounts[trip * groups + group] = Math.min(MOST_STRANGERS, later + own);
    }
  }

  private loadWraps(blocks: DayBlock[], block: DayBlock): void {
    const { connection, problem } = this;
    const { group, trips } = block;
    const [first, last] = [trips[0], trips[trips.length - 1]];
    const morning = morningAfter(blocks, block);
    let need = -NEVER;
    if (last === block.maintenanceAfter)
      need = connection.viaMaintenance(group, last, morning.trip, morning.nights).need;
    else if (problem.options.overnight === "terminus") {
      need = connection.overnight(group, last, morning.trip, morning.nights).need;
    }
    if (last !== morning.trip) this.wraps.push({ before: last, after: morning.trip, need });
    if (problem.maxSpreadSeconds === Infinity || first === last) return;
    const pullSeconds = connection.opening(group, first).seconds + connection.closing(group, last).seconds;
    this.wraps.push({ before: last, after: first, need: spreadNeed(problem, first, last, pullSeconds) });
  }
}
