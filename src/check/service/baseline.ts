import { demandCells, type DemandCell } from "../../model/service-demand.js";
import type { ServiceBusType, ServiceInputs, ServiceRoute, ServiceSolution } from "../../model/service.js";

/**
 * Today's practice: each route keeps its buses all day, and each bus makes as many trips as it can. Null unless
 * every route with demand says how many buses it has.
 */
export function baselineService(inputs: ServiceInputs): ServiceSolution | null {
  const cells = demandCells(inputs);
  if (cells.length === 0 || cells.some(({ route }) => route.buses === null)) return null;
  const fleets = assignBusTypes(inputs.busTypes, cells);
  const services = cells.flatMap(({ route, shift, tripsPerBus }) =>
    [...(fleets.get(route) ?? [])].map(([busType, buses]) => ({
      route: route.code,
      shift: shift.code,
      busType,
      trips: buses * tripsPerBus,
      buses,
    })),
  );
  return { services };
}

/** The network does not say which types a route has, so the largest buses go to the most crowded routes. */
function assignBusTypes(
  busTypes: ServiceBusType[],
  cells: DemandCell[],
): Map<ServiceRoute, Map<string, number>> {
  const crowding = new Map<ServiceRoute, number>();
  for (const { route, passengers, tripsPerBus } of cells) {
    const perTrip = passengers / (tripsPerBus * Math.max(1, route.buses ?? 0));
    crowding.set(route, Math.max(perTrip, crowding.get(route) ?? 0));
  }
  const stock = busTypes
    .filter(({ capacity }) => capacity !== null)
    .sort((a, b) => (b.capacity ?? 0) - (a.capacity ?? 0))
    .map(({ code, available }) => ({ code, left: available ?? Infinity }));
  const fleets = new Map<ServiceRoute, Map<string, number>>();
  for (const [route] of [...crowding].sort(([, a], [, b]) => b - a)) {
    const suitable = stock.filter(({ code }) => route.busTypes.length === 0 || route.busTypes.includes(code));
    const fleet = new Map<string, number>();
    let wanted = route.buses ?? 0;
    for (const type of suitable) {
      const taken = type === suitable.at(-1) ? wanted : Math.max(0, Math.min(wanted, type.left));
      if (taken > 0) fleet.set(type.code, taken);
      type.left -= taken;
      wanted -= taken;
    }
    fleets.set(route, fleet);
  }
  return fleets;
}
