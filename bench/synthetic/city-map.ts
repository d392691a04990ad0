// The synthetic city's places and routes: hubs near the centre, and routes from them to the suburbs and to each other.
import { greatCircleMetres } from "../../src/model/deadhead-table.js";
import { entityOf } from "../../src/model/network-data.js";
import type { Depot, Route, Terminus } from "../../src/model/network.js";
import { fromMinutes, toKm } from "../../src/model/units.js";
import type { Random } from "../../src/solvers/random.js";

/** In the open Atlantic, so that nobody takes it for a real city. */
const CENTRE = { lat: 45, lon: -30 };
const KM_PER_DEGREE = 111.195;
const ROUTES_PER_HUB = 7;
const ROUTE_DETOUR = 1.4;
const COMPASS = ["North", "Northeast", "East", "Southeast", "South", "Southwest", "West", "Northwest"];

export interface Point {
  lat: number;
  lon: number;
}

export type CityTerminus = Terminus & Point;
export type CityRoute = Route & { from: string; to: string; metres: number; seconds: number };

export interface CityMap {
  termini: CityTerminus[];
  routes: CityRoute[];
  radiusKm: number;
}

export function metresBetween(from: Point, to: Point): number {
  return greatCircleMetres(from.lat, from.lon, to.lat, to.lon);
}

export function drawCityMap(random: Random, routeCount: number): CityMap {
  const radiusKm = 4 + 0.9 * Math.sqrt(routeCount);
  const hubs = Array.from({ length: Math.max(2, Math.round(routeCount / ROUTES_PER_HUB)) }, (_, index) => {
    const point = offset(CENTRE, 0.6 * radiusKm * Math.sqrt(random.share()), random.share());
    return terminusAt(point, `H${index + 1}`, `${quarterOf(point)} Interchange ${index + 1}`);
  });
  const suburbs: CityTerminus[] = [];
  const farEnd = (hub: CityTerminus): CityTerminus => {
    const inReach = (other: Point): boolean => Math.abs(metresBetween(hub, other) - 8000) < 4000;
    const draw = random.share();
    const shared = (draw < 0.25 ? hubs : draw < 0.45 ? suburbs : []).filter(inReach);
    if (shared.length > 0) return random.pick(shared);
    const outward = bearingOf(hub) + random.between(-0.25, 0.25);
    const point = offset(hub, random.between(4, 12), outward);
    suburbs.push(
      terminusAt(point, `T${suburbs.length + 1}`, `${quarterOf(point)} Loop ${suburbs.length + 1}`),
    );
    return suburbs[suburbs.length - 1];
  };
  const routes = Array.from({ length: routeCount }, (_, index) => {
    const hub = hubs[index % hubs.length];
    return routeBetween(random, String(index + 1), hub, farEnd(hub));
  });
  return { termini: [...hubs, ...suburbs], routes, radiusKm };
}

/** Sites spread round the city, from its inner ring outward. */
export function drawDepotSites(random: Random, { radiusKm }: CityMap, count: number): (Depot & Point)[] {
  const goldenTurn = (3 - Math.sqrt(5)) / 2;
  const firstBearing = random.share();
  return Array.from({ length: count }, (_, index) => {
    const km = radiusKm * (0.25 + 0.55 * Math.sqrt((index + random.share()) / count));
    const point = offset(CENTRE, km, firstBearing + index * goldenTurn);
    return { ...entityOf("depots", { code: `D${index + 1}`, name: `${quarterOf(point)} Depot` }), ...point };
  });
}

function routeBetween(random: Random, code: string, from: CityTerminus, to: CityTerminus): CityRoute {
  const metres = 100 * Math.round((ROUTE_DETOUR * metresBetween(from, to)) / 100);
  const seconds = fromMinutes(Math.round((60 * toKm(metres)) / random.between(16, 22)));
  const route = entityOf("routes", { code, name: `${from.name} – ${to.name}` });
  return { ...route, from: from.code, to: to.code, metres, seconds };
}

function terminusAt(point: Point, code: string, name: string): CityTerminus {
  return { ...entityOf("termini", { code, name }), ...point };
}

const EAST_SCALE = Math.cos((CENTRE.lat * Math.PI) / 180);

/** Bearings are in turns, clockwise from north. */
function offset(from: Point, km: number, bearing: number): Point {
  const [angle, degrees] = [2 * Math.PI * bearing, km / KM_PER_DEGREE];
  return {
    lat: Number((from.lat + degrees * Math.cos(angle)).toFixed(5)),
    lon: Number((from.lon + (degrees * Math.sin(angle)) / EAST_SCALE).toFixed(5)),
  };
}

function bearingOf({ lat, lon }: Point): number {
  return Math.atan2((lon - CENTRE.lon) * EAST_SCALE, lat - CENTRE.lat) / (2 * Math.PI);
}

function quarterOf(point: Point): string {
  return COMPASS[Math.round((bearingOf(point) + 1) * COMPASS.length) % COMPASS.length];
}
