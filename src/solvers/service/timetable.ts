// Turns trips per route and shift into departures.
import { entityOf } from "../../model/network-data.js";
import type { Shift, Trip } from "../../model/network.js";
import {
  cellKey,
  demandCells,
  isCircular,
  shiftSeconds,
  type DemandCell,
} from "../../model/service-demand.js";
import type { ServiceFigures, ServiceInputs, ServiceRoute } from "../../model/service.js";
import { SECONDS_PER_MINUTE, type Seconds } from "../../model/units.js";
import { UserError } from "../../model/user-error.js";
import { RouteFleet, type TypeQuota } from "./route-fleet.js";

interface GeneratedTimetable {
  /** By route, then departure. */
  trips: Trip[];
  /** By bus type, the buses that can run it with no layover and without leaving their routes. */
  buses: Map<string, number>;
}

interface PlannedCell extends DemandCell {
  quotas: TypeQuota[];
}

/**
 * A shift's trips leave at equal intervals from its start, from the route's two ends in turn. The next shift's
 * first trip then follows the last by just that interval, so the headway holds across the boundary.
 */
export function generateTimetable(
  inputs: ServiceInputs,
  planned: ServiceFigures["cells"],
  timetable: string,
): GeneratedTimetable {
  const uses = new Map(planned.map(({ route, shift, busTypes }) => [cellKey(route, shift), busTypes]));
  const cellsByRoute = new Map<ServiceRoute, PlannedCell[]>();
  for (const cell of demandCells(inputs)) {
    const quotas = (uses.get(cellKey(cell.route.code, cell.shift.code)) ?? []).filter(
      ({ trips }) => trips > 0,
    );
    if (quotas.length > 0)
      cellsByRoute.set(cell.route, [...(cellsByRoute.get(cell.route) ?? []), { ...cell, quotas }]);
  }
  const buses = new Map<string, number>();
  const trips = [...cellsByRoute].flatMap(([route, cells]) => {
    const fleet = new RouteFleet();
    const own = routeTrips(route, cells, fleet, timetable);
    for (const { busType } of fleet.buses) buses.set(busType, (buses.get(busType) ?? 0) + 1);
    return own;
  });
  return { trips, buses };
}

function routeTrips(route: ServiceRoute, cells: PlannedCell[], fleet: RouteFleet, timetable: string): Trip[] {
  const { code, from, to, metres } = route;
  if (from === null || to === null) {
    throw new UserError(
      "INVALID",
      `Route ${code} lacks its two termini. Give it a from and a to, and plan the service again.`,
    );
  }
  const trips: Trip[] = [];
  for (const { shift, tripsPerBus, quotas } of cells) {
    const runningSeconds = route.seconds || inWholeMinutes(shiftSeconds(shift) / tripsPerBus);
    const shiftTrips = departures(
      shift,
      quotas.reduce((sum, quota) => sum + quota.trips, 0),
    ).map((departsSeconds, index) => {
      const number = trips.length + index;
      const direction = isCircular(route) ? 0 : number % 2;
      const ends = direction === 0 ? { from, to } : { from: to, to: from };
      const times = { departsSeconds, arrivesSeconds: departsSeconds + runningSeconds };
      return entityOf("trips", {
        timetable,
        code: `${code}-${number + 1}`,
        ...ends,
        ...times,
        route: code,
        direction,
        metres,
      });
    });
    const busTypes = fleet.run(shiftTrips, quotas);
    shiftTrips.forEach((trip, index) => trips.push({ ...trip, busTypes: [busTypes[index]] }));
  }
  return trips;
}

/** On whole minutes wherever rounding to them can neither stretch a gap past the headway nor close it. */
function departures(shift: Shift, count: number): Seconds[] {
  const length = shiftSeconds(shift);
  const given = [shift.startSeconds, length, shift.maxHeadwaySeconds ?? 0];
  const onMinutes =
    given.every((seconds) => seconds % SECONDS_PER_MINUTE === 0) && length >= count * SECONDS_PER_MINUTE;
  const step = onMinutes ? SECONDS_PER_MINUTE : 1;
  return Array.from(
    { length: count },
    (_, index) => shift.startSeconds + step * Math.floor((index * length) / (count * step)),
  );
}

/** Rounded down, and never to nothing. */
function inWholeMinutes(seconds: number): Seconds {
  return SECONDS_PER_MINUTE * Math.floor(seconds / SECONDS_PER_MINUTE) || Math.ceil(seconds);
}
