import type { BlocksFigures } from "../../../model/blocks-figures.js";
import type { BlocksOptions } from "../../../model/blocks.js";
import { toHours, toKm, toMinutes } from "../../../model/units.js";
import type { Figure } from "../plan-kind.js";

export function blocksHeadline(figures: BlocksFigures, options: BlocksOptions): Figure[] {
  const figure = (name: string, label: string, unit: string, value: number | null): Figure => ({
    name,
    label,
    unit,
    value,
  });
  const { medianLayoverSeconds: median } = figures;
  const cost = figure("cost", "Cost", "money", figures.cost);
  return [
    ...(options.objective === "cost" ? [cost] : []),
    figure("fleetSize", "Buses", "buses", figures.fleetSize),
    figure("deadKm", "Dead running", "km", toKm(figures.deadMetres)),
    ...(options.objective !== "cost" && figures.cost > 0 ? [cost] : []),
    figure("peakBusesInService", "Peak buses in service", "buses", figures.peakBusesInService),
    figure("tripCount", "Trips", "trips", figures.trips),
    figure("platformHours", "Platform time", "hours", toHours(figures.platformSeconds)),
    figure("layoverHours", "Layover time", "hours", toHours(figures.layoverSeconds)),
    figure("medianLayoverMinutes", "Median layover", "minutes", median === null ? null : toMinutes(median)),
    figure("routeChanges", "Route changes", "links", figures.routeChanges),
    figure("brokenLinks", "Links that break a rule", "links", figures.brokenLinks),
    figure("retimedTrips", "Retimed trips", "trips", figures.retimedTrips),
  ];
}
