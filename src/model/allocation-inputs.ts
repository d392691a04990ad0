import type { AllocationInputs, AllocationSchedule } from "./allocation.js";
import { DeadheadTable, type Geography } from "./deadhead-table.js";
import type { NetworkData } from "./network-data.js";
import type { NetworkSettings, Schedule, Trip } from "./network.js";
import type { Metres } from "./units.js";

/** The depots, the given termini, and the deadheads that can serve a run between the two. */
export function depotGeography(data: NetworkData, settings: NetworkSettings, termini: string[]): Geography {
  const sites = new Set(data.depots.flatMap(({ code, terminus }) => [code, terminus ?? code]));
  const ends = new Set(termini);
  return {
    settings,
    termini: data.termini.filter(({ code }) => ends.has(code) || sites.has(code)),
    depots: data.depots,
    deadheads: data.deadheads.filter(
      ({ from, to }) => (sites.has(from) && ends.has(to)) || (ends.has(from) && sites.has(to)),
    ),
  };
}

/** The part of a network that the allocation of one timetable's schedules depends on. */
export function allocationInputsOf(
  data: NetworkData,
  settings: NetworkSettings,
  timetable: string | null,
): AllocationInputs {
  const trips = new Map(data.trips.filter((trip) => trip.timetable === timetable).map((t) => [t.code, t]));
  const ranges = new Map(data.busTypes.map(({ code, rangeMetres }) => [code, rangeMetres]));
  const metresOf = runningMetres(data, settings);
  const describe = (schedule: Schedule): AllocationSchedule => {
    const { code, from, to, depot, busType, pinned } = schedule;
    const own = schedule.trips.flatMap((trip) => trips.get(trip) ?? []);
    const range = busType === null ? null : (ranges.get(busType) ?? null);
    const tiedDepots = [...new Set(own.flatMap((trip) => trip.depot ?? []))];
    const spareRangeMetres = range === null ? null : range - metresOf(own);
    return { code, from, to, depot, busType, pinned, tiedDepots, spareRangeMetres };
  };
  const schedules = data.schedules.filter((schedule) => schedule.timetable === timetable).map(describe);
  const ends = schedules.flatMap(({ from, to }) => [from, to]);
  return {
    ...depotGeography(data, settings, ends),
    timetable,
    schedules,
    busTypes: data.busTypes,
    rules: data.allocationRules.filter((rule) => rule.timetable === timetable),
  };
}

/** Measures from the first departure to the last arrival. An unknown distance counts as 0. */
function runningMetres(data: NetworkData, settings: NetworkSettings): (trips: Trip[]) => Metres {
  const runs = new DeadheadTable({ ...data, settings });
  const routeMetres = new Map<string | null, Metres | null>(data.routes.map((r) => [r.code, r.metres]));
  return (trips) =>
    trips.reduce((sum, trip, index) => {
      const link = index === 0 ? null : runs.between(trips[index - 1].to, trip.from);
      return sum + (link?.metres ?? 0) + (trip.metres ?? routeMetres.get(trip.route) ?? 0);
    }, 0);
}
