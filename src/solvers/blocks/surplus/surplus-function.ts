// The surplus function of Ankolekar, Patel and Saha: the buses that stand at a terminus after each event.
import { SECONDS_PER_DAY, SECONDS_PER_MINUTE, type Seconds } from "../../../model/units.js";
import { NONE, type BlocksProblem } from "../problem/problem.js";

export interface TerminusEvent {
  trip: number;
  /** An arrival counts once its layover is over. */
  isArrival: boolean;
  /** When buses sleep at termini the days repeat, and this is the time of day. */
  time: Seconds;
  /** The whole days taken off `time`. */
  days: number;
  surplus: number;
}

export interface SurplusFunction {
  place: number;
  /** In order of time, with arrivals ahead of departures at the same moment. */
  events: TerminusEvent[];
  /** The buses there before the first event: the fewest that keep the surplus from falling below 0. */
  opening: number;
  /**
   * Its part of the fleet: the opening buses, and one for each midnight that has passed by an arrival, less one
   * for each that has passed by a departure. Over all termini those leave the buses under way at midnight.
   */
  buses: number;
}

/** Trips whose buses are interchangeable, since they have the same depot and bus type. */
export interface Pool {
  /** One that may run them all. */
  group: number;
  /** False if other depots could run them too. */
  hasOneDepot: boolean;
  trips: number[];
}

/** A trip that several bus types could run takes the first of them. */
export function poolsOf({ trips, groups, groupSets }: BlocksProblem): Pool[] {
  const pools = new Map<string, Pool>();
  const poolOfSet = groupSets.map((set) => {
    const group = set.indexOf(1);
    const hasOneDepot = groups.every(({ depot }, other) => !set[other] || depot === groups[group].depot);
    const key = `${group} ${hasOneDepot}`;
    const pool = pools.get(key) ?? { group: group < 0 ? NONE : group, hasOneDepot, trips: [] };
    pools.set(key, pool);
    return pool;
  });
  trips.groupSet.forEach((set, trip) => poolOfSet[set].trips.push(trip));
  return [...pools.values()].filter((pool) => pool.trips.length > 0).sort((a, b) => a.group - b.group);
}

/** The surplus functions of one pool's termini, which follow its trips as they are moved. */
export class SurplusFunctions {
  readonly repeatsDaily: boolean;
  private readonly tripsAt = new Map<number, number[]>();
  private readonly known = new Map<number, SurplusFunction>();

  constructor(
    readonly problem: BlocksProblem,
    trips: number[],
    readonly moves: Int32Array,
  ) {
    this.repeatsDaily = problem.options.overnight === "terminus";
    for (const trip of trips) {
      for (const place of new Set([problem.trips.from[trip], problem.trips.to[trip]])) {
        const there = this.tripsAt.get(place) ?? [];
        there.push(trip);
        this.tripsAt.set(place, there);
      }
    }
  }

  get all(): SurplusFunction[] {
    return [...this.tripsAt.keys()].map((place) => this.at(place));
  }

  at(place: number): SurplusFunction {
    const surplusFunction = this.known.get(place) ?? this.workOut(place);
    this.known.set(place, surplusFunction);
    return surplusFunction;
  }

  move(trip: number, minutes: number): void {
    this.moves[trip] += minutes;
    this.known.delete(this.problem.trips.from[trip]);
    this.known.delete(this.problem.trips.to[trip]);
  }

  eventOf(trip: number, isArrival: boolean): TerminusEvent {
    const { departs, arrives, layover } = this.problem.trips;
    // A trip that takes no time at all must not bring the bus that it leaves with.
    const timetabled = isArrival ? Math.max(arrives[trip] + layover[trip], departs[trip] + 1) : departs[trip];
    const time = timetabled + this.moves[trip] * SECONDS_PER_MINUTE;
    const days = this.repeatsDaily ? Math.floor(time / SECONDS_PER_DAY) : 0;
    return { trip, isArrival, time: time - days * SECONDS_PER_DAY, days, surplus: 0 };
  }

  private workOut(place: number): SurplusFunction {
    const { from, to } = this.problem.trips;
    const events: TerminusEvent[] = [];
    for (const trip of this.tripsAt.get(place) ?? []) {
      if (from[trip] === place) events.push(this.eventOf(trip, false));
      if (to[trip] === place) events.push(this.eventOf(trip, true));
    }
    events.sort((a, b) => a.time - b.time || Number(b.isArrival) - Number(a.isArrival));
    let [balance, opening, midnights] = [0, 0, 0];
    for (const event of events) {
      const change = event.isArrival ? 1 : -1;
      event.surplus = balance += change;
      opening = Math.max(opening, 0 - balance);
      midnights += change * event.days;
    }
    for (const event of events) event.surplus += opening;
    return { place, events, opening, buses: opening + midnights };
  }
}

/**
 * The runs of events between critical ones, where the surplus is 0. No bus waits from one zone into the next. If
 * buses stand there overnight, the last zone is the overnight one: the evening's events, then the morning's.
 */
export function hollowZonesOf({ events, opening }: SurplusFunction): TerminusEvent[][] {
  const morning = opening === 0 ? 0 : events.findIndex(({ surplus }) => surplus === 0) + 1;
  const zones: TerminusEvent[][] = [[]];
  for (const event of [...events.slice(morning), ...events.slice(0, morning)]) {
    zones[zones.length - 1].push(event);
    if (event.surplus === 0) zones.push([]);
  }
  return zones.filter((zone) => zone.length > 0);
}
