// The paper's greedy algorithm: links within hollow zones, which keep the fleet at its least.
import { SECONDS_PER_DAY } from "../../../model/units.js";
import { NONE } from "../problem/problem.js";
import type { DayBlock } from "../retiming/timed-plan.js";
import { blocksOfSuccessors } from "../rotations/rotation-cycles.js";
import { hollowZonesOf, type SurplusFunctions, type TerminusEvent } from "./surplus-function.js";

type Link = [arrival: TerminusEvent, departure: TerminusEvent];

export interface Linked {
  blocks: DayBlock[];
  /** Links at the depot that leave time for maintenance. */
  gaps: number;
}

/** First in, first out, except at the depot's terminus, where the links leave as many gaps as possible. */
export function linkEvents(functions: SurplusFunctions, trips: number[], depotPlace: number): Linked {
  const { trips: table, options } = functions.problem;
  const successors = new Int32Array(table.count).fill(NONE);
  const nights = new Int32Array(table.count);
  const hasGap = (arrival: TerminusEvent, departure: TerminusEvent): boolean =>
    departure.time - arrival.time + table.layover[arrival.trip] >= (options.maintenanceSeconds ?? Infinity);
  let gaps = 0;
  for (const surplusFunction of functions.all) {
    const { place, events, opening } = surplusFunction;
    const links = functions.repeatsDaily
      ? hollowZonesOf(surplusFunction)
          .map((zone) => unroll(zone, events))
          .flatMap((zone) => (place === depotPlace ? linkForGaps(zone, hasGap) : linkInOrder(zone, 0)))
      : linkInOrder(events, opening);
    for (const [arrival, departure] of links) {
      successors[arrival.trip] = departure.trip;
      // No block can go on to a trip of the service day before its own, so that bus waits a day longer.
      nights[arrival.trip] = Math.max(0, arrival.days - departure.days);
      if (place === depotPlace && hasGap(arrival, departure)) gaps++;
    }
  }
  return { blocks: blocksOfSuccessors(trips, successors, nights), gaps };
}

/** Puts the morning events of the overnight zone on the next day. */
function unroll(zone: TerminusEvent[], events: TerminusEvent[]): TerminusEvent[] {
  const morning = zone.indexOf(events[0]);
  return zone.map((event, index) =>
    morning > 0 && index >= morning
      ? { ...event, time: event.time + SECONDS_PER_DAY, days: event.days - 1 }
      : event,
  );
}

/** The first `opening` departures take the buses that are there before any arrival. */
function linkInOrder(events: TerminusEvent[], opening: number): Link[] {
  const arrivals = events.filter(({ isArrival }) => isArrival);
  const departures = events.filter(({ isArrival }) => !isArrival);
  return departures.slice(opening).map((departure, index) => [arrivals[index], departure]);
}

/**
 * Gives the last departure the latest arrival that leaves a gap, or else the latest of all. Each link lowers the
 * surplus beneath it, which may split the zone, so the search stops at a critical event.
 */
function linkForGaps(zone: TerminusEvent[], hasGap: (...link: Link) => boolean): Link[] {
  const events = [...zone];
  const links: Link[] = [];
  for (let departure = events.pop(); departure !== undefined; departure = events.pop()) {
    let chosen = NONE;
    for (let index = events.length - 1, surplus = 1; surplus > 0; index--) {
      surplus += events[index].isArrival ? -1 : 1;
      if (!events[index].isArrival) continue;
      const leavesGap = hasGap(events[index], departure);
      if (leavesGap || chosen === NONE) chosen = index;
      if (leavesGap) break;
    }
    links.push([events.splice(chosen, 1)[0], departure]);
  }
  return links;
}
