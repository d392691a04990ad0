import { numberIn, orderBy } from "../../order-by.js";
import { DEPOT, FREE, NONE, type BlocksProblem } from "../problem/problem.js";

/**
 * The ends, or the starts, of the trips that are not tied there. A line holds those that every rule treats
 * alike but for their time, so usually one terminus; an event holds a line's trips of one moment.
 */
export interface Timelines {
  lineCount: number;
  eventCount: number;
  /** By line, with one more entry to end the last. A line's events are in order of time. */
  firstEvent: Int32Array;
  /** By line: a trip that stands for all of them. */
  sample: Int32Array;
  /** By event: the departure, or the end of the layover. */
  time: Int32Array;
  /** By event, with one more entry to end the last: a position in `trips`. */
  firstTrip: Int32Array;
  trips: Int32Array;
  /** By trip; NONE for one that is on no line. */
  eventOf: Int32Array;
}

/** Something that tells lines apart. */
type Trait = (trip: number) => number;

export function arrivalLines(problem: BlocksProblem): Timelines {
  const { trips, runs } = problem;
  const traits = commonTraits(problem, trips.next);
  if (runs.trafficPeriods.length > 0) traits.push((trip) => runs.trafficFactor(trips.arrives[trip]));
  // The least layover counts from the arrival and so does the most, so both must keep one order.
  if (problem.maxLayoverSeconds < Infinity) traits.push((trip) => trips.layover[trip]);
  const ready = trips.arrives.map((arrives, trip) => arrives + trips.layover[trip]);
  return timelinesOf(classesOf(trips.to, traits), trips.next, ready);
}

export function departureLines(problem: BlocksProblem): Timelines {
  const { trips, runs, groups } = problem;
  const traits = commonTraits(problem, trips.previous);
  const timesPullOuts =
    problem.maxLayoverSeconds < Infinity || groups.some((group) => group.costPerSecond > 0);
  if (timesPullOuts && runs.trafficPeriods.length > 0) {
    traits.push((trip) => runs.trafficFactor(trips.departs[trip]));
  }
  if (problem.changeCost > 0) traits.push((trip) => trips.nearDepot[trip]);
  return timelinesOf(classesOf(trips.from, traits), trips.previous, trips.departs);
}

/** The first of a line's events at or after a time, or the line's end. */
export function firstEventFrom({ firstEvent, time }: Timelines, line: number, earliest: number): number {
  let low = firstEvent[line];
  let high = firstEvent[line + 1];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (time[middle] < earliest) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** In order of time. */
export function tripsOn({ trips, firstTrip, firstEvent }: Timelines, line: number): Int32Array {
  return trips.subarray(firstTrip[firstEvent[line]], firstTrip[firstEvent[line + 1]]);
}

function commonTraits(problem: BlocksProblem, ties: Int32Array): Trait[] {
  const traits: Trait[] = [];
  const { groupSet } = problem.trips;
  if (problem.groupSets.length > 1 && groupSet.some((set) => set !== groupSet[0]))
    traits.push((trip) => groupSet[trip]);
  if (problem.routeChangeCost > 0) traits.push((trip) => problem.trips.route[trip]);
  if (ties.includes(DEPOT)) traits.push((trip) => Number(ties[trip] === FREE));
  return traits;
}

/** Numbers the trips so that two share a number when they agree in place and in every trait. */
function classesOf(places: Int32Array, traits: Trait[]): Int32Array {
  return traits.reduce((classes, trait) => {
    const values = new Map<number, number>();
    const pairs = new Map<number, number>();
    return classes.map((known, trip) =>
      numberIn(pairs, known * places.length + numberIn(values, trait(trip))),
    );
  }, places);
}

function timelinesOf(classes: Int32Array, ties: Int32Array, times: Int32Array): Timelines {
  const trips = orderBy(classes, orderByTime(times, ties));
  const firstEvent: number[] = [];
  const firstTrip = new Int32Array(trips.length + 1);
  const time = new Int32Array(trips.length);
  const eventOf = new Int32Array(times.length).fill(NONE);
  let eventCount = 0;
  for (let position = 0; position < trips.length; position++) {
    const trip = trips[position];
    const startsLine = position === 0 || classes[trip] !== classes[trips[position - 1]];
    if (startsLine) firstEvent.push(eventCount);
    if (startsLine || times[trip] !== time[eventCount - 1]) {
      firstTrip[eventCount] = position;
      time[eventCount++] = times[trip];
    }
    eventOf[trip] = eventCount - 1;
  }
  firstTrip[eventCount] = trips.length;
  return {
    lineCount: firstEvent.length,
    eventCount,
    firstEvent: Int32Array.from([...firstEvent, eventCount]),
    sample: Int32Array.from(firstEvent, (event) => trips[firstTrip[event]]),
    time,
    firstTrip,
    trips,
    eventOf,
  };
}

function orderByTime(times: Int32Array, ties: Int32Array): Int32Array {
  const untied = new Int32Array(times.length);
  let count = 0;
  for (let trip = 0; trip < times.length; trip++) if (ties[trip] < 0) untied[count++] = trip;
  return orderBy(times, untied.subarray(0, count));
}
