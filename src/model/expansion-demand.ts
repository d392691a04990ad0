// What an expansion plan must house, and at what price per km. Both follow from the inputs by definition.
import { depotGeography } from "./allocation-inputs.js";
import type { BusGroup, ExpansionFlow, ExpansionInputs, ExpansionOptions } from "./expansion.js";
import type { NetworkData } from "./network-data.js";
import type { NetworkSettings } from "./network.js";
import { roundUp, type Money } from "./units.js";
import { UserError } from "./user-error.js";

export const groupKey = ({ from, to, busType }: Omit<BusGroup, "buses">): string =>
  JSON.stringify([from, to, busType]);

export const flowKey = (flow: Omit<ExpansionFlow, "buses">): string => groupKey(flow) + flow.depot;

/** The part of a network that an expansion plan depends on. */
export function expansionInputsOf(
  data: NetworkData,
  settings: NetworkSettings,
  timetable: string | null,
): ExpansionInputs {
  const groups = new Map<string, BusGroup>();
  for (const schedule of data.schedules) {
    if (schedule.timetable !== timetable) continue;
    const { from, to, busType } = schedule;
    const key = groupKey(schedule);
    groups.set(key, { from, to, busType, buses: (groups.get(key)?.buses ?? 0) + 1 });
  }
  const scheduleGroups = [...groups.values()];
  const ends = [...scheduleGroups, ...terminusGroups(data)].flatMap(({ from, to }) => [from, to]);
  return { ...depotGeography(data, settings, ends), timetable, busTypes: data.busTypes, scheduleGroups };
}

/** The buses to house, after growth. A terminus's buses are rounded up. */
export function expansionDemand(inputs: ExpansionInputs, options: ExpansionOptions): BusGroup[] {
  const factor = 1 + options.growthPercent / 100;
  const termini = terminusGroups(inputs);
  const byTerminus = options.demand === "auto" ? termini.length > 0 : options.demand === "termini";
  const grown = byTerminus
    ? termini.map((group) => ({ ...group, buses: roundUp(group.buses * factor) }))
    : growFleets(inputs.scheduleGroups, factor);
  return grown.filter((group) => group.buses > 0);
}

function terminusGroups({ termini }: Pick<NetworkData, "termini">): BusGroup[] {
  return termini.flatMap(({ code, busesRequired }) =>
    busesRequired ? [{ from: code, to: code, busType: null, buses: busesRequired }] : [],
  );
}

/** Most groups are single buses, which rounding up would double. So each type's running total is rounded. */
function growFleets(groups: BusGroup[], factor: number): BusGroup[] {
  const counted = new Map<string | null, number>();
  return groups.map((group) => {
    const before = counted.get(group.busType) ?? 0;
    counted.set(group.busType, before + group.buses);
    return { ...group, buses: roundUp((before + group.buses) * factor) - roundUp(before * factor) };
  });
}

export function costPerKmOf(
  inputs: ExpansionInputs,
  options: ExpansionOptions,
  busType: string | null,
): Money {
  if (options.costPerKm !== null) return options.costPerKm;
  const own = inputs.busTypes.find(({ code }) => code === busType)?.costPerKm ?? 0;
  if (own > 0) return own;
  const lack = busType === null ? "These buses have no bus type" : `Bus type ${busType} has no cost per km`;
  throw new UserError(
    "INVALID",
    `${lack}, so dead running cannot be weighed against building. Give a cost per km (--cost-per-km).`,
    { field: "costPerKm" },
  );
}
