import type { OutputTable } from "../../../formats/tables/sheet.js";
import type { OpenPlan } from "../plan-kind.js";
import { partsBesideToday, type ServicePart } from "./beside-today.js";
import type { ShownService } from "./figures.js";
import type { ServiceTypes } from "./types.js";

const MEASURES = {
  trips: "trips",
  buses: "buses",
  places: "places",
  left_behind: "leftBehind",
  load_factor: "loadFactor",
  headway_minutes: "headwayMinutes",
  direction_headway_minutes: "directionHeadwayMinutes",
  km: "km",
  cost: "cost",
} as const;

function measureCells(shown: ShownService | null): (number | null)[] {
  return Object.values(MEASURES).map((key) => (shown?.[key] == null ? null : Number(shown[key].toFixed(3))));
}

function partsTable(name: string, keys: ("route" | "shift")[], parts: ServicePart[]): OutputTable {
  const measures = Object.keys(MEASURES);
  return {
    name,
    columns: [...keys, "passengers", ...measures, ...measures.map((measure) => `baseline_${measure}`)],
    rows: parts.map((part) => [
      ...keys.map((key) => part[key] ?? null),
      part.figures.passengers,
      ...measureCells(part.figures),
      ...measureCells(part.baseline),
    ]),
  };
}

export function serviceTables(open: OpenPlan<ServiceTypes>): OutputTable[] {
  const { cells, routes, shifts } = partsBesideToday(open);
  return [
    {
      name: "services",
      columns: ["route", "shift", "bus_type", "trips", "buses"],
      rows: open.solution.services.map(({ route, shift, busType, trips, buses }) => [
        route,
        shift,
        busType,
        trips,
        buses,
      ]),
    },
    partsTable("route_shift_totals", ["route", "shift"], cells),
    partsTable("route_totals", ["route"], routes),
    partsTable("shift_totals", ["shift"], shifts),
  ];
}
