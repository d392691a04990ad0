import type { BlocksInputs, BlocksOptions } from "../../../model/blocks.js";
import type { BusType, Depot } from "../../../model/network.js";
import type { CostRates } from "./cost-rates.js";
import { NONE, type FleetLimit, type VehicleGroup } from "./problem.js";
import type { RunTable } from "./run-table.js";

/** Every depot and bus type that can supply a bus, in the network's order. */
export function vehicleGroupsOf(inputs: BlocksInputs, runs: RunTable, rates: CostRates): VehicleGroup[] {
  const depots = inputs.depots.length > 0 ? inputs.depots : [null];
  const busTypes = inputs.busTypes.length > 0 ? inputs.busTypes : [null];
  return depots.flatMap((depot) =>
    busTypes
      .filter((busType) => canSupply(depot, busType))
      .map((busType) => ({
        depot,
        busType,
        place: depot === null ? NONE : runs.place(depot.code),
        rangeMetres: busType?.rangeMetres ?? Infinity,
        ...rates.ofGroup(depot, busType),
      })),
  );
}

function canSupply(depot: Depot | null, busType: BusType | null): boolean {
  if (depot?.capacity === 0 || busType?.available === 0) return false;
  if (depot === null || busType === null || depot.busTypes.length === 0) return true;
  return depot.busTypes.some((entry) => entry.busType === busType.code && entry.places !== 0);
}

export function fleetLimitsOf(
  inputs: BlocksInputs,
  options: BlocksOptions,
  groups: VehicleGroup[],
): FleetLimit[] {
  const limits: FleetLimit[] = [];
  const add = (depot: Depot | null, busType: BusType | null, least: number, most: number | null): void => {
    const members = [...groups.keys()].filter(
      (group) =>
        (depot === null || groups[group].depot === depot) &&
        (busType === null || groups[group].busType === busType),
    );
    if (least === 0 && (most === null || members.length === 0)) return;
    limits.push({ depot, busType, groups: members, least, most: most ?? Infinity });
  };
  for (const depot of inputs.depots) {
    add(depot, null, depot.minBuses, depot.capacity);
    for (const busType of inputs.busTypes) {
      add(depot, busType, 0, depot.busTypes.find((entry) => entry.busType === busType.code)?.places ?? null);
    }
  }
  for (const busType of inputs.busTypes) add(null, busType, 0, busType.available);
  if (options.fleet !== null) add(null, null, options.fleet, options.fleet);
  return limits;
}
