import type { AllocationInputs, AllocationSchedule } from "./allocation.js";
import type { Geography } from "./deadhead-table.js";
import type { NetworkData } from "./network-data.js";
import type { NetworkSettings, Schedule } from "./network.js";
import { ScheduleLimits, type BlocksInForce } from "./schedule-limits.js";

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
  blocksInForce: BlocksInForce | null = null,
): AllocationInputs {
  const limits = new ScheduleLimits(data, settings, timetable, blocksInForce);
  const describe = (schedule: Schedule): AllocationSchedule => {
    const { code, from, to, depot, busType, pinned } = schedule;
    return { code, from, to, depot, busType, pinned, ...limits.of(schedule) };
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
