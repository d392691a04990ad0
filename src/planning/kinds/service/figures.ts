// A service plan's figures in the units that a planner reads.
import type { ServiceFigures, ServiceOptions, ServiceSolution, ServiceWork } from "../../../model/service.js";
import { toKm, toMinutes } from "../../../model/units.js";
import type { Figure } from "../plan-kind.js";
import type { ServicePlan } from "./types.js";

export interface ShownService extends Omit<
  ServiceWork,
  "metres" | "headwaySeconds" | "directionHeadwaySeconds"
> {
  km: number;
  headwayMinutes: number | null;
  directionHeadwayMinutes: number | null;
}

export function showService(work: ServiceWork): ShownService {
  const { trips, buses, passengers, places, leftBehind, loadFactor, highestLoadFactor, cost, busTypes } =
    work;
  const [headwayMinutes, directionHeadwayMinutes] = [work.headwaySeconds, work.directionHeadwaySeconds].map(
    (seconds) => (seconds === null ? null : toMinutes(seconds)),
  );
  const load = { passengers, places, leftBehind, loadFactor, highestLoadFactor };
  return {
    trips,
    buses,
    ...load,
    headwayMinutes,
    directionHeadwayMinutes,
    km: toKm(work.metres),
    cost,
    busTypes,
  };
}

export function serviceHeadline(figures: ServiceFigures, { objective }: ServiceOptions): Figure[] {
  const shown = showService(figures);
  const percent = (share: number | null): number | null => (share === null ? null : 100 * share);
  const cost = { name: "cost", label: "Cost", unit: "money", value: shown.cost };
  return [
    ...(objective === "cost" ? [cost] : []),
    { name: "totalTrips", label: "Trips", unit: "trips", value: shown.trips },
    { name: "fleetSize", label: "Buses", unit: "buses", value: shown.buses },
    { name: "leftBehind", label: "Passengers left behind", unit: "passengers", value: shown.leftBehind },
    { name: "km", label: "Distance in service", unit: "km", value: shown.km },
    ...(objective !== "cost" && shown.cost > 0 ? [cost] : []),
    { name: "loadPercent", label: "Mean load", unit: "percent", value: percent(shown.loadFactor) },
    {
      name: "highestLoadPercent",
      label: "Highest load",
      unit: "percent",
      value: percent(shown.highestLoadFactor),
    },
    { name: "headwayMinutes", label: "Longest headway", unit: "minutes", value: shown.headwayMinutes },
  ];
}

export function serviceJson(
  { figures, baseline }: ServicePlan,
  { services }: ServiceSolution,
): Record<string, unknown> {
  const totals = (whole: ServiceFigures): Record<string, unknown> => {
    const { trips, buses, ...rest } = showService(whole);
    const shifts = whole.shifts.map((work) => ({ shift: work.shift, ...showService(work) }));
    return { totalTrips: trips, fleetSize: buses, ...rest, shifts };
  };
  return {
    ...totals(figures),
    baseline: baseline && { ...totals(baseline.figures), violationCount: baseline.violationCount },
    services,
  };
}
