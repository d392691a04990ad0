import {
  demandCells,
  isCircular,
  shiftSeconds,
  shiftsInOrder,
  type DemandCell,
} from "../../model/service-demand.js";
import type { Shift } from "../../model/network.js";
import type { Service, ServiceBusType, ServiceInputs, ServiceOptions } from "../../model/service.js";
import { roundUp, toKm } from "../../model/units.js";
import { UserError } from "../../model/user-error.js";
import { countOf, formatNumber, listOf } from "../../model/wording.js";

const MOST_TRIPS_IN_A_CELL = 100_000;

interface FleetType extends ServiceBusType {
  capacity: number;
  /** Available less the spares; Infinity is unlimited. */
  usable: number;
}

/** What one route needs in one shift. Arrays are by the index of the problem's bus types. */
export interface Cell extends DemandCell {
  placesNeeded: number;
  leastTrips: number;
  leastBuses: number;
  /** The indices of the types that it may take, largest first. */
  allowed: number[];
  tripCosts: number[];
  busCosts: number[];
}

/** One way to serve a cell. */
export interface Mix {
  trips: number[];
  buses: number[];
  leftBehind: number;
}

export interface ShiftProblem {
  shift: Shift;
  cells: Cell[];
}

export interface ServiceProblem {
  options: ServiceOptions;
  /** Largest first. */
  types: FleetType[];
  /** By route, then shift. */
  cells: Cell[];
  shifts: ShiftProblem[];
  notes: string[];
}

export type Goal = "leftBehind" | "trips" | "buses" | "cost";

/** Linear in the mix, so it also prices a single trip or bus. */
export function valueOf(goal: Goal, cell: Cell, mix: Mix): number {
  if (goal === "leftBehind") return mix.leftBehind;
  if (goal !== "cost") return total(mix[goal]);
  return total(
    cell.allowed.map(
      (type) => mix.trips[type] * cell.tripCosts[type] + mix.buses[type] * cell.busCosts[type],
    ),
  );
}

export function total(values: number[]): number {
  return values.reduce((sum, value) => sum + value, 0);
}

export function emptyMix({ types }: ServiceProblem): Mix {
  return { trips: types.map(() => 0), buses: types.map(() => 0), leftBehind: 0 };
}

export function compileServiceProblem(inputs: ServiceInputs, options: ServiceOptions): ServiceProblem {
  const types = fleetTypes(inputs, options);
  const daySeconds = total(inputs.shifts.map(shiftSeconds));
  const cells = demandCells(inputs).map((cell) => compileCell(cell, types, options, daySeconds));
  if (inputs.shifts.length === 0) throw invalid("The network has no shifts. Import a shifts table.");
  if (cells.length === 0)
    throw invalid("No route has any demand. Give the routes daily_passengers, or import a demand table.");
  if (options.objective === "cost") requireCosts(types, cells);
  const shifts = shiftsInOrder(inputs.shifts)
    .map((shift) => ({ shift, cells: cells.filter((cell) => cell.shift === shift) }))
    .filter((shift) => shift.cells.length > 0);
  return { options, types, cells, shifts, notes: omissions(inputs, cells) };
}

export function servicesOf({ types, cells }: ServiceProblem, mixes: Map<Cell, Mix>): Service[] {
  return cells.flatMap((cell) =>
    cell.allowed.flatMap((type) => {
      const [trips, buses] = [mixes.get(cell)?.trips[type] ?? 0, mixes.get(cell)?.buses[type] ?? 0];
      const where = { route: cell.route.code, shift: cell.shift.code, busType: types[type].code };
      return trips + buses === 0 ? [] : [{ ...where, trips, buses }];
    }),
  );
}

/** The objective with an unlimited fleet, and with a cost's buses and trips each at their cheapest. */
export function boundWithoutFleet({ options, types }: ServiceProblem, cells: Cell[]): number {
  const bounds = cells.map(
    ({ allowed, placesNeeded, leastTrips, leastBuses, tripsPerBus, tripCosts, busCosts }) => {
      const forDemand = options.allowShortfall ? 0 : Math.ceil(placesNeeded / types[allowed[0]].capacity);
      const trips = Math.max(leastTrips, forDemand);
      if (options.objective === "trips") return trips;
      const cheapest = (costs: number[]): number => Math.min(...allowed.map((type) => costs[type]));
      return (
        trips * cheapest(tripCosts) +
        Math.max(leastBuses, Math.ceil(trips / tripsPerBus)) * cheapest(busCosts)
      );
    },
  );
  return total(bounds);
}

function fleetTypes({ busTypes }: ServiceInputs, { spareShare }: ServiceOptions): FleetType[] {
  const types = busTypes.flatMap(({ capacity, ...type }) => {
    const usable = type.available === null ? Infinity : type.available - roundUp(type.available * spareShare);
    return capacity ? [{ ...type, capacity, usable }] : [];
  });
  if (types.length > 0) return types.sort((a, b) => b.capacity - a.capacity);
  throw invalid(
    "No bus type has a capacity. Import a bus_types table that says how many passengers each carries.",
  );
}

function compileCell(
  cell: DemandCell,
  types: FleetType[],
  options: ServiceOptions,
  daySeconds: number,
): Cell {
  const { route, shift, passengers } = cell;
  const allowed = [...types.keys()].filter(
    (type) => route.busTypes.length === 0 || route.busTypes.includes(types[type].code),
  );
  if (allowed.length === 0) {
    throw invalid(
      `Route ${route.code} takes only ${listOf(route.busTypes)}. Give one of its bus types a capacity.`,
    );
  }
  const placesNeeded = roundUp(passengers / options.maxLoadFactor);
  if (placesNeeded > MOST_TRIPS_IN_A_CELL * types[allowed[allowed.length - 1]].capacity) {
    const demand = `Route ${route.code} has ${countOf(passengers, "passenger")} in shift ${shift.code}`;
    throw invalid(
      `${demand}, which could take over ${formatNumber(MOST_TRIPS_IN_A_CELL)} trips. Check its demand and the bus types' capacities.`,
    );
  }
  const directions = options.headwayPer === "direction" && !isCircular(route) ? 2 : 1;
  const leastTrips =
    shift.maxHeadwaySeconds === null
      ? 0
      : directions * Math.ceil(shiftSeconds(shift) / shift.maxHeadwaySeconds);
  return {
    ...cell,
    placesNeeded,
    leastTrips,
    leastBuses: placesNeeded + leastTrips === 0 ? 0 : (route.minBuses ?? options.minBuses),
    allowed,
    tripCosts: types.map(({ costPerKm }) => costPerKm * toKm(route.metres ?? 0)),
    busCosts: types.map(({ fixedCost }) => (fixedCost * shiftSeconds(shift)) / daySeconds),
  };
}

function requireCosts(types: FleetType[], cells: Cell[]): void {
  const paysByKm = types.some(({ costPerKm }) => costPerKm > 0);
  if (!paysByKm && types.every(({ fixedCost }) => fixedCost === 0)) {
    throw invalid(
      "No bus type has a cost. Give them a cost_per_km or a fixed_cost, or use the objective trips.",
    );
  }
  const unmeasured = new Set(
    cells.filter(({ route }) => route.metres === null).map(({ route }) => route.code),
  );
  if (paysByKm && unmeasured.size > 0) {
    throw invalid(
      `The cost of a trip needs its route's km, which is missing for ${listOf([...unmeasured])}.`,
    );
  }
}

function omissions({ routes, shifts, busTypes }: ServiceInputs, cells: Cell[]): string[] {
  const shiftCounts = new Map(routes.map((route) => [route, 0]));
  for (const { route } of cells) shiftCounts.set(route, (shiftCounts.get(route) ?? 0) + 1);
  const routesWith = (fits: (count: number) => boolean): { code: string }[] =>
    routes.filter((route) => fits(shiftCounts.get(route) ?? 0));
  const note = (lead: string, entities: { code: string }[]): string[] =>
    entities.length === 0 ? [] : [`${lead}: ${listOf(entities.map(({ code }) => code))}.`];
  return [
    ...note(
      "Routes with no demand are left out",
      routesWith((count) => count === 0),
    ),
    ...note(
      "These routes run only in the shifts for which they have demand",
      routesWith((count) => count > 0 && count < shifts.length),
    ),
    ...note(
      "Bus types with no capacity are left out",
      busTypes.filter(({ capacity }) => !capacity),
    ),
  ];
}

function invalid(message: string): UserError {
  return new UserError("INVALID", message);
}
