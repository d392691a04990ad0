// The paper's perturbation: raise one terminus's least surplus by moving trips, and lower no other's.
import { SECONDS_PER_DAY, SECONDS_PER_MINUTE, type Seconds } from "../../../model/units.js";
import type { Deadline } from "../../deadline.js";
import { minutesFor, type Precedence, type Tolerances } from "../retiming/tolerances.js";
import type { SurplusFunctions } from "./surplus-function.js";

interface Period {
  start: Seconds;
  end: Seconds;
}

/** Saves a bus at one terminus after another, until a whole round saves none. */
export function perturb(functions: SurplusFunctions, tolerances: Tolerances, deadline: Deadline): void {
  const perturbation = new Perturbation(functions, tolerances);
  for (let hasSaved = true; hasSaved;) {
    hasSaved = false;
    for (const { place } of functions.all) {
      if (deadline.passed) return;
      if (perturbation.saveBusAt(place)) hasSaved = true;
    }
  }
}

class Perturbation {
  private readonly neighbours = new Map<number, Precedence[]>();
  private made: [trip: number, minutes: number][] = [];

  constructor(
    private readonly functions: SurplusFunctions,
    private readonly tolerances: Tolerances,
  ) {
    for (const precedence of tolerances.order) {
      for (const trip of [precedence.before, precedence.after]) {
        this.neighbours.set(trip, [...(this.neighbours.get(trip) ?? []), precedence]);
      }
    }
  }

  /** Moves nothing unless every critical event there can be lifted. */
  saveBusAt(place: number): boolean {
    const { functions } = this;
    const { buses } = functions.at(place);
    this.made = [];
    const isBridged = this.periodsAtMost(place, 0).every((period) => this.bridge(place, period));
    if (isBridged && functions.at(place).buses < buses) return true;
    for (const [trip, minutes] of this.made) functions.move(trip, -minutes);
    return false;
  }

  /** Keeps a bus at the terminus through a period: one leaves as late as it may, and one arrives in time for the rest. */
  private bridge(place: number, { start, end }: Period): boolean {
    if (end - start === Infinity) return false;
    let bridged = 0;
    let postponed: [number, number] | null = null;
    for (const { trip, isArrival, time } of this.functions.at(place).events) {
      const lead = this.elapsed(time, start);
      if (isArrival || lead < 0 || this.allowance(trip, 1) * SECONDS_PER_MINUTE <= lead + bridged) continue;
      const minutes = Math.min(this.room(trip, 1, place), minutesFor(lead + end - start));
      const reach = Math.min(end - start, minutes * SECONDS_PER_MINUTE - lead);
      if (reach > bridged) [bridged, postponed] = [reach, [trip, minutes]];
    }
    if (postponed !== null) this.move(...postponed);
    return start + bridged === end || this.bringForward(place, { start: start + bridged, end });
  }

  private bringForward(place: number, { start, end }: Period): boolean {
    const [nearest] = this.functions
      .at(place)
      .events.filter(({ isArrival, time }) => isArrival && this.elapsed(end, time) >= 0)
      .map(({ trip, time }) => ({ trip, minutes: minutesFor(this.elapsed(end, time) + end - start) }))
      .filter(({ trip, minutes }) => minutes <= this.allowance(trip, -1))
      .filter(({ trip, minutes }) => minutes <= this.room(trip, -1, place))
      .sort((a, b) => a.minutes - b.minutes);
    if (nearest !== undefined) this.move(nearest.trip, -nearest.minutes);
    return nearest !== undefined;
  }

  /** The minutes that its tolerance and its neighbours on the line leave a trip, later (1) or earlier (−1). */
  private allowance(trip: number, direction: 1 | -1): number {
    const { moves } = this.functions;
    const { earliest, latest } = this.tolerances;
    let minutes = direction > 0 ? latest[trip] - moves[trip] : moves[trip] - earliest[trip];
    for (const { before, after, need } of this.neighbours.get(trip) ?? []) {
      if (trip === (direction > 0 ? before : after))
        minutes = Math.min(minutes, moves[after] - moves[before] - need);
    }
    return minutes;
  }

  /** How far a trip can move before its other end crosses a critical event, or makes a new one at `place`. */
  private room(trip: number, direction: 1 | -1, place: number): number {
    const { from, to } = this.functions.problem.trips;
    const otherPlace = direction > 0 ? to[trip] : from[trip];
    const { time } = this.functions.eventOf(trip, direction > 0);
    let seconds = this.allowance(trip, direction) * SECONDS_PER_MINUTE;
    for (const { start, end } of this.periodsAtMost(otherPlace, otherPlace === place ? 1 : 0)) {
      for (const day of this.functions.repeatsDaily ? [-SECONDS_PER_DAY, 0, SECONDS_PER_DAY] : [0]) {
        if (direction > 0 && end + day > time) seconds = Math.min(seconds, start + day - time);
        if (direction < 0 && start + day < time) seconds = Math.min(seconds, time - end - day);
      }
    }
    return Math.max(0, -minutesFor(-seconds));
  }

  /** The periods between events in which the surplus is no higher than this. */
  private periodsAtMost(place: number, surplus: number): Period[] {
    const { events, opening } = this.functions.at(place);
    const { repeatsDaily } = this.functions;
    const afterLast = repeatsDaily ? events[0].time + SECONDS_PER_DAY : Infinity;
    const periods = repeatsDaily || opening > surplus ? [] : [{ start: -Infinity, end: events[0].time }];
    events.forEach((event, index) => {
      const end = events.at(index + 1)?.time ?? afterLast;
      if (event.surplus <= surplus && end > event.time) periods.push({ start: event.time, end });
    });
    return periods;
  }

  private elapsed(since: Seconds, until: Seconds): Seconds {
    if (!this.functions.repeatsDaily) return until - since;
    return (until - since + 2 * SECONDS_PER_DAY) % SECONDS_PER_DAY;
  }

  private move(trip: number, minutes: number): void {
    this.functions.move(trip, minutes);
    this.made.push([trip, minutes]);
  }
}
