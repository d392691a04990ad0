import type { NetworkData } from "./network-data.js";
import type { Demand, Shift } from "./network.js";
import type { ServiceInputs, ServiceRoute } from "./service.js";
import { formatClock, roundUp } from "./units.js";
import { UserError } from "./user-error.js";

/** One route in one shift, with the demand table's defaults filled in. */
export interface DemandCell {
  route: ServiceRoute;
  shift: Shift;
  /** Rounded up. */
  passengers: number;
  tripsPerBus: number;
}

/** The part of a network that its service depends on. */
export function serviceInputsOf(data: Pick<NetworkData, keyof ServiceInputs>): ServiceInputs {
  return {
    routes: data.routes.map(({ name, ...route }) => route),
    shifts: data.shifts,
    demand: data.demand,
    busTypes: data.busTypes.map(({ rangeMetres, ...busType }) => busType),
  };
}

/**
 * By route, then by the shift's start. A route has a cell where it has daily passengers, or passengers for that
 * shift; elsewhere it does not run.
 */
export function demandCells({ routes, shifts, demand }: ServiceInputs): DemandCell[] {
  const given = new Map(demand.map((row) => [cellKey(row.route, row.shift), row]));
  const day = shiftsInOrder(shifts);
  return routes.flatMap((route) =>
    day.flatMap((shift) => {
      const row = given.get(cellKey(route.code, shift.code));
      const expected = row?.passengers ?? shareOfDay(route, shift);
      if (expected === null) return [];
      return { route, shift, passengers: roundUp(expected), tripsPerBus: tripsPerBus(route, shift, row) };
    }),
  );
}

export function cellKey(route: string, shift: string): string {
  return JSON.stringify([route, shift]);
}

export function shiftSeconds({ startSeconds, endSeconds }: Shift): number {
  return endSeconds - startSeconds;
}

export function isCircular({ from, to }: ServiceRoute): boolean {
  return from !== null && from === to;
}

/** The fleet is counted shift by shift, which would be wrong if two overlapped. */
export function shiftsInOrder(shifts: Shift[]): Shift[] {
  const day = shifts.toSorted((a, b) => a.startSeconds - b.startSeconds);
  for (let index = 1; index < day.length; index++) {
    const [earlier, later] = [day[index - 1], day[index]];
    if (earlier.endSeconds <= later.startSeconds) continue;
    throw new UserError(
      "INVALID",
      `Shift ${later.code} starts at ${formatClock(later.startSeconds)}, before shift ${earlier.code} ends at ` +
        `${formatClock(earlier.endSeconds)}. Change one of them, so that they do not overlap.`,
    );
  }
  return day;
}

function shareOfDay({ code, dailyPassengers }: ServiceRoute, shift: Shift): number | null {
  if (dailyPassengers === null) return null;
  if (shift.demandShare !== null) return dailyPassengers * shift.demandShare;
  throw new UserError(
    "INVALID",
    `Route ${code} has daily passengers, but shift ${shift.code} has no share of them. ` +
      "Give the shift a demand_share, or give the route's passengers for it in the demand table.",
  );
}

function tripsPerBus(route: ServiceRoute, shift: Shift, row: Demand | undefined): number {
  if (row?.tripsPerBus != null) return row.tripsPerBus;
  if (route.seconds) return Math.max(1, Math.floor(shiftSeconds(shift) / route.seconds));
  throw new UserError(
    "INVALID",
    `Nothing says how many trips a bus can make on route ${route.code} in shift ${shift.code}. ` +
      "Give the route its minutes, or give trips_per_bus in the demand table.",
  );
}
