import type { Block, BlocksInputs } from "./blocks.js";
import type { NetworkData } from "./network-data.js";
import type { NetworkSettings, Schedule, Timetable } from "./network.js";

export function blockOfSchedule({ code, depot, busType, trips }: Schedule): Block {
  const blockTrips = trips.map((trip) => ({ trip, retimeSeconds: 0 }));
  return { code, depot, busType, trips: blockTrips, next: null, maintenanceAfter: null };
}

/** The part of a network that one timetable's blocks depend on. */
export function blocksInputsOf(
  data: NetworkData,
  settings: NetworkSettings,
  timetable: Timetable,
): BlocksInputs {
  const routes = new Map(data.routes.map((route) => [route.code, route]));
  const trips = data.trips
    .filter((trip) => trip.timetable === timetable.code)
    .map((trip) => {
      const route = trip.route === null ? undefined : routes.get(trip.route);
      const busTypes = trip.busTypes.length > 0 ? trip.busTypes : (route?.busTypes ?? []);
      return { ...trip, metres: trip.metres ?? route?.metres ?? null, busTypes };
    });
  const places = new Set(trips.flatMap((trip) => [trip.from, trip.to]));
  for (const depot of data.depots) places.add(depot.code).add(depot.terminus ?? depot.code);
  return {
    settings,
    timetable,
    trips,
    termini: data.termini.filter((terminus) => places.has(terminus.code)),
    depots: data.depots,
    deadheads: data.deadheads.filter(({ from, to }) => places.has(from) && places.has(to)),
    busTypes: data.busTypes,
    layoverRules: data.layoverRules,
    trafficPeriods: data.trafficPeriods,
    lockedBlocks: data.schedules
      .filter(
        (schedule) => schedule.locked && schedule.timetable === timetable.code && schedule.trips.length > 0,
      )
      .map(blockOfSchedule),
    nearBlocks: null,
  };
}
