// A synthetic bus network on which all four kinds of plan can run. No part of it is real data.
import { emptyNetworkData, entityOf, type NetworkData } from "../../src/model/network-data.js";
import type { BusType, Depot, Schedule, Trip } from "../../src/model/network.js";
import {
  drawCityMap,
  drawDepotSites,
  metresBetween,
  type CityMap,
  type CityRoute,
  type Point,
} from "./city-map.js";
import { Random } from "../../src/solvers/random.js";
import { CITY_TIMETABLE, blockByRoute, cityShifts, drawRouteTrips, routeDemand } from "./city-timetable.js";

export interface CitySize {
  seed: number;
  /** Exactly this many, in one timetable. */
  trips: number;
  /** Together they have a tenth more places than today's buses. One depot alone is unlimited. */
  depots: number;
  /** Default: one for every 110 trips. */
  routes?: number;
  /** Depots of capacity 0 that may be built. */
  candidateSites?: number;
  /** 1 (the default) is an unlimited standard bus. 2 adds articulated ones for the busiest routes, and limits both. */
  busTypes?: 1 | 2;
  /** Ties each trip to the depot that runs it today. */
  tieTripsToDepots?: boolean;
}

/** The one in seeds/city. */
export const EXAMPLE_CITY: CitySize = { seed: 1, trips: 2400, depots: 3, candidateSites: 1, busTypes: 2 };

const TRIPS_PER_ROUTE = 110;
/** Times the mean number of trips. */
const BUSY_ROUTE = 1.4;
const SPARE_PLACES = 1.1;

export function syntheticCity(size: CitySize): NetworkData {
  const random = new Random(size.seed);
  const map = drawCityMap(random, size.routes ?? Math.max(1, Math.round(size.trips / TRIPS_PER_ROUTE)));
  const tripCounts = apportion(
    size.trips,
    map.routes.map(() => 0.6 + 1.6 * random.share() ** 2),
  );
  const blocks = map.routes.map((route, index) =>
    blockByRoute(drawRouteTrips(random, route, tripCounts[index])),
  );
  const fleet = blocks.flat().length;
  const sites = drawDepotSites(random, map, size.depots + (size.candidateSites ?? 0));
  const depots = sizeDepots(random, sites.slice(0, size.depots), fleet);
  const houseBus = housingByHabit(random, map, depots);

  const city = emptyNetworkData();
  map.routes.forEach((route, index) => {
    const dailyPassengers = 10 * Math.round((tripCounts[index] * random.between(48, 64)) / 10);
    const demand = routeDemand(route);
    const buses = Math.ceil(tripCounts[index] / demand.reduce((sum, row) => sum + row.tripsPerBus, 0));
    const takesAnyBus =
      size.busTypes !== 2 || tripCounts[index] > (BUSY_ROUTE * size.trips) / map.routes.length;
    city.routes.push({ ...route, dailyPassengers, buses, busTypes: takesAnyBus ? [] : ["Standard"] });
    city.demand.push(...demand);
    blocks[index].forEach((trips, bus) => {
      const schedule = scheduleOf(`${route.code}/${bus + 1}`, trips, houseBus(route));
      const depot = size.tieTripsToDepots ? schedule.depot : null;
      city.schedules.push(schedule);
      city.trips.push(...trips.map((trip) => ({ ...trip, block: schedule.code, depot })));
    });
  });
  return {
    ...city,
    busTypes: busTypesFor(size.busTypes ?? 1, fleet),
    termini: map.termini,
    depots: [...depots, ...sites.slice(size.depots).map((site, index) => candidateSite(site, index, fleet))],
    shifts: cityShifts(),
    timetables: [entityOf("timetables", { code: CITY_TIMETABLE, name: "Synthetic weekday" })],
  };
}

/** Whole numbers in proportion to the weights, which sum to the total. */
function apportion(total: number, weights: number[]): number[] {
  let cumulative = 0;
  const marks = weights
    .map((weight) => (cumulative += weight))
    .map((mark) => Math.round((total * mark) / cumulative));
  return marks.map((mark, index) => mark - (index === 0 ? 0 : marks[index - 1]));
}

function sizeDepots(random: Random, sites: (Depot & Point)[], fleet: number): (Depot & Point)[] {
  const capacities = apportion(
    Math.ceil(SPARE_PLACES * fleet),
    sites.map(() => random.between(0.6, 1.4)),
  );
  return sites.map((site, index) => ({
    ...site,
    capacity: sites.length === 1 ? null : capacities[index],
    costPerMinute: random.integer(45, 60) / 100,
    maxExpansion: Math.ceil(capacities[index] / 3),
    costPerPlace: 1000 * random.integer(15, 30),
  }));
}

function candidateSite(site: Depot, index: number, fleet: number): Depot {
  const name = site.name?.replace("Depot", "Site") ?? null;
  const building = { maxExpansion: Math.ceil(fleet / 4), costPerPlace: 12_000, fixedCost: 400_000 };
  return { ...site, ...building, code: `S${index + 1}`, name, capacity: 0, costPerMinute: 0.5 };
}

/** A route's buses go to the depot that was nearest to one of its ends and still had room. */
function housingByHabit(
  random: Random,
  map: CityMap,
  depots: (Depot & Point)[],
): (route: CityRoute) => string | null {
  const termini = new Map<string, Point>(map.termini.map((terminus) => [terminus.code, terminus]));
  const ends = new Map(map.routes.map((route) => [route, termini.get(random.pick([route.from, route.to]))]));
  const yards = depots.map((depot) => ({ depot, room: depot.capacity ?? Infinity }));
  return (route) => {
    const end = ends.get(route);
    if (end === undefined || yards.length === 0) return null;
    const nearest = yards
      .filter(({ room }) => room > 0)
      .reduce((best, yard) =>
        metresBetween(yard.depot, end) < metresBetween(best.depot, end) ? yard : best,
      );
    nearest.room--;
    return nearest.depot.code;
  };
}

function scheduleOf(code: string, trips: Trip[], depot: string | null): Schedule {
  const ends = { from: trips[0].from, to: trips[trips.length - 1].to };
  const codes = trips.map((trip) => trip.code);
  return entityOf("schedules", {
    timetable: CITY_TIMETABLE,
    code,
    ...ends,
    depot,
    busType: "Standard",
    trips: codes,
  });
}

function busTypesFor(count: 1 | 2, fleet: number): BusType[] {
  const standard = entityOf("busTypes", { code: "Standard", capacity: 70, fixedCost: 180, costPerKm: 1.1 });
  if (count === 1) return [standard];
  const articulated = entityOf("busTypes", {
    code: "Articulated",
    capacity: 110,
    fixedCost: 260,
    costPerKm: 1.5,
  });
  return [
    { ...standard, available: fleet },
    { ...articulated, available: Math.ceil(fleet / 3) },
  ];
}
