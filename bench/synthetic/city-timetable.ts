// The synthetic city's weekday, and the blocks that a scheduler would make of it route by route.
import { entityOf } from "../../src/model/network-data.js";
import type { Demand, Shift, Trip } from "../../src/model/network.js";
import { SECONDS_PER_HOUR, fromMinutes, toMinutes, type Seconds } from "../../src/model/units.js";
import type { CityRoute } from "./city-map.js";
import type { Random } from "../../src/solvers/random.js";

export const CITY_TIMETABLE = "weekday";
const TODAYS_LAYOVER: Seconds = fromMinutes(5);

/** Hours, the share of the day's passengers, today's frequency relative to midday, and the slowing by traffic. */
const PERIODS = [
  { code: "Early", from: 5, until: 6.5, share: 0.04, frequency: 0.7, slowing: 0.9, headway: 30 },
  { code: "Morning peak", from: 6.5, until: 9.5, share: 0.29, frequency: 1.7, slowing: 1.15, headway: 15 },
  { code: "Midday", from: 9.5, until: 15.5, share: 0.27, frequency: 1, slowing: 1, headway: 20 },
  { code: "Evening peak", from: 15.5, until: 19, share: 0.3, frequency: 1.6, slowing: 1.15, headway: 15 },
  { code: "Evening", from: 19, until: 23.5, share: 0.1, frequency: 0.6, slowing: 0.9, headway: 30 },
];
type Period = (typeof PERIODS)[number];

const weightOf = ({ from, until, frequency }: Period): number => (until - from) * frequency;
const DAY_WEIGHT = PERIODS.reduce((sum, period) => sum + weightOf(period), 0);

export function cityShifts(): Shift[] {
  return PERIODS.map(({ code, from, until, share, headway }) => ({
    code,
    startSeconds: from * SECONDS_PER_HOUR,
    endSeconds: until * SECONDS_PER_HOUR,
    demandShare: share,
    maxHeadwaySeconds: fromMinutes(headway),
  }));
}

/** The trips that a bus can make in each shift, with traffic and layovers. Passengers follow from the shifts' shares. */
export function routeDemand(route: CityRoute): (Demand & { tripsPerBus: number })[] {
  return PERIODS.map(({ code, from, until, slowing }) => {
    const trips = ((until - from) * SECONDS_PER_HOUR) / (route.seconds * slowing + TODAYS_LAYOVER);
    return { route: route.code, shift: code, passengers: null, tripsPerBus: Math.max(1, Math.floor(trips)) };
  });
}

/** `count` trips in both directions, by departure. */
export function drawRouteTrips(random: Random, route: CityRoute, count: number): Trip[] {
  const trips = [0, 1].flatMap((direction) => {
    const departures = direction === 0 ? Math.ceil(count / 2) : Math.floor(count / 2);
    const phase = random.share();
    return Array.from({ length: departures }, (_, index) => {
      const { period, hour } = momentAt((index + phase) / departures);
      const departsSeconds = fromMinutes(Math.round(hour * 60));
      return entityOf("trips", {
        timetable: CITY_TIMETABLE,
        from: direction === 0 ? route.from : route.to,
        to: direction === 0 ? route.to : route.from,
        departsSeconds,
        arrivesSeconds: departsSeconds + fromMinutes(Math.round(toMinutes(route.seconds) * period.slowing)),
        route: route.code,
        direction,
      });
    });
  });
  trips.sort((a, b) => a.departsSeconds - b.departsSeconds);
  return trips.map((trip, index) => ({ ...trip, code: `${route.code}-${index + 1}` }));
}

/** The moment by which this share of the day's trips has left. */
function momentAt(share: number): { period: Period; hour: number } {
  let weight = share * DAY_WEIGHT;
  let index = 0;
  while (index < PERIODS.length - 1 && weight >= weightOf(PERIODS[index]))
    weight -= weightOf(PERIODS[index++]);
  const period = PERIODS[index];
  return { period, hour: period.from + weight / period.frequency };
}

/** No bus leaves its route or runs empty. The latest to arrive leaves first, so some work only the peaks. */
export function blockByRoute(trips: Trip[]): Trip[][] {
  const blocks: Trip[][] = [];
  const lastOf = (block: Trip[]): Trip => block[block.length - 1];
  for (const trip of trips) {
    const [waiting] = blocks
      .filter((block) => lastOf(block).to === trip.from)
      .filter((block) => lastOf(block).arrivesSeconds + TODAYS_LAYOVER <= trip.departsSeconds)
      .sort((a, b) => lastOf(b).arrivesSeconds - lastOf(a).arrivesSeconds);
    if (waiting === undefined) blocks.push([trip]);
    else waiting.push(trip);
  }
  return blocks;
}
