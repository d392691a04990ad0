import type { ServiceWork } from "../../../model/service.js";
import { toKm } from "../../../model/units.js";
import { countOf, countOfBuses, formatNumber } from "../../../model/wording.js";
import type { ServicePlan } from "./types.js";

const percent = (share: number): string => `${formatNumber(100 * share)}%`;

function describeWork({
  trips,
  buses,
  busTypes,
  metres,
  cost,
  loadFactor,
  highestLoadFactor,
  leftBehind,
}: ServiceWork): string {
  const byType = busTypes.map((use) => `${formatNumber(use.buses)} ${use.busType}`).join(", ");
  const parts = [
    `${countOf(trips, "trip")} by ${countOfBuses(buses)}${busTypes.length > 1 ? ` (${byType})` : ""}`,
    metres > 0 && `${formatNumber(toKm(metres))} km`,
    cost > 0 && `cost ${formatNumber(cost, 2)}`,
    loadFactor !== null && `load ${percent(loadFactor)} (highest ${percent(highestLoadFactor ?? 0)})`,
    leftBehind > 0 && `${countOf(leftBehind, "passenger")} left behind`,
  ];
  return parts.filter(Boolean).join(", ");
}

export function serviceSummary({ figures, baseline, options }: ServicePlan): string[] {
  const headway =
    options.headwayPer === "route" ? "between departures from either end" : "for each direction";
  return [
    `For ${countOf(figures.passengers, "passenger")}: ${describeWork(figures)}.`,
    ...figures.shifts.map((work) => `  ${work.shift}: ${describeWork(work)}`),
    baseline === null
      ? "Today's service is unknown: not every route says how many buses it has."
      : `Today, with each route's buses running all day: ${describeWork(baseline.figures)}.`,
    `A trip runs one way, and the headway holds ${headway}.`,
  ];
}
