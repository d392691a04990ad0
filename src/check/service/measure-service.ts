import { isCircular, shiftSeconds, shiftsInOrder, type DemandCell } from "../../model/service-demand.js";
import type {
  ServiceBusType,
  ServiceFigures,
  ServiceInputs,
  ServiceOptions,
  ServiceWork,
} from "../../model/service.js";
import { roundDown, toKm } from "../../model/units.js";

export interface ServedCell extends DemandCell {
  services: { busType: ServiceBusType; trips: number; buses: number }[];
}

type CellWork = ServiceFigures["cells"][number];

/** Its `cells` are in the order given. */
export function measureService(
  inputs: ServiceInputs,
  options: ServiceOptions,
  served: ServedCell[],
): ServiceFigures {
  const daySeconds = sum(inputs.shifts, shiftSeconds);
  const cells = served.map((cell) =>
    measureCell(inputs, options, cell, shiftSeconds(cell.shift) / daySeconds),
  );
  const shifts = shiftsInOrder(inputs.shifts).map(({ code }) => ({
    shift: code,
    ...combine(
      inputs,
      cells.filter(({ shift }) => shift === code),
      sum,
    ),
  }));
  const cellsByRoute = new Map<string, CellWork[]>();
  for (const cell of cells) cellsByRoute.set(cell.route, [...(cellsByRoute.get(cell.route) ?? []), cell]);
  const routes = [...cellsByRoute].map(([route, own]) => ({ route, ...combine(inputs, own, most) }));
  return { ...combine(inputs, shifts, most), shifts, routes, cells };
}

function measureCell(
  inputs: ServiceInputs,
  options: ServiceOptions,
  cell: ServedCell,
  shareOfDay: number,
): CellWork {
  const { route, shift, passengers, services } = cell;
  const trips = sum(services, (service) => service.trips);
  const places = sum(services, (service) => service.trips * (service.busType.capacity ?? 0));
  const loadFactor = places === 0 ? null : passengers / places;
  const headway = (directions: number): number | null =>
    trips === 0 ? null : Math.round((directions * shiftSeconds(shift)) / trips);
  return {
    route: route.code,
    shift: shift.code,
    passengers,
    places,
    leftBehind: Math.max(0, passengers - roundDown(places * options.maxLoadFactor)),
    trips,
    buses: sum(services, (service) => service.buses),
    metres: trips * (route.metres ?? 0),
    cost: sum(
      services,
      ({ busType, trips, buses }) =>
        trips * toKm(route.metres ?? 0) * busType.costPerKm + buses * busType.fixedCost * shareOfDay,
    ),
    loadFactor,
    highestLoadFactor: loadFactor,
    headwaySeconds: headway(1),
    directionHeadwaySeconds: headway(isCircular(route) ? 1 : 2),
    busTypes: inputs.busTypes
      .flatMap((type) =>
        services.filter(({ busType, trips, buses }) => busType === type && trips + buses > 0),
      )
      .map(({ busType, trips, buses }) => ({ busType: busType.code, trips, buses })),
  };
}

/** The buses of parts that run at once add up; those of parts that follow each other do not. */
function combine(inputs: ServiceInputs, parts: ServiceWork[], countBuses: typeof sum): ServiceWork {
  const busTypes = inputs.busTypes.flatMap(({ code }) => {
    const uses = parts.flatMap((part) => part.busTypes.filter(({ busType }) => busType === code));
    if (uses.length === 0) return [];
    return [
      { busType: code, trips: sum(uses, (use) => use.trips), buses: countBuses(uses, (use) => use.buses) },
    ];
  });
  const highest = (key: "highestLoadFactor" | "headwaySeconds" | "directionHeadwaySeconds"): number | null =>
    parts.some((part) => part[key] !== null) ? most(parts, (part) => part[key] ?? 0) : null;
  const passengers = sum(parts, (part) => part.passengers);
  const places = sum(parts, (part) => part.places);
  return {
    passengers,
    places,
    leftBehind: sum(parts, (part) => part.leftBehind),
    trips: sum(parts, (part) => part.trips),
    buses: sum(busTypes, (use) => use.buses),
    metres: sum(parts, (part) => part.metres),
    cost: sum(parts, (part) => part.cost),
    loadFactor: places === 0 ? null : passengers / places,
    highestLoadFactor: highest("highestLoadFactor"),
    headwaySeconds: highest("headwaySeconds"),
    directionHeadwaySeconds: highest("directionHeadwaySeconds"),
    busTypes,
  };
}

function sum<Item>(items: Item[], valueOf: (item: Item) => number): number {
  return items.reduce((total, item) => total + valueOf(item), 0);
}

function most<Item>(items: Item[], valueOf: (item: Item) => number): number {
  return items.reduce((highest, item) => Math.max(highest, valueOf(item)), 0);
}
