import type { FleetFigures, Workload } from "../../../model/blocks-figures.js";
import type { BlocksSolution } from "../../../model/blocks.js";
import { toHours, toKm, toMinutes } from "../../../model/units.js";
import type { BlocksPlan } from "./types.js";

export interface ShownWorkload extends Pick<Workload, "routeChanges" | "retimedTrips" | "cost"> {
  tripCount: number;
  serviceKm: number;
  serviceHours: number;
  deadKm: number;
  deadHours: number;
  estimatedDeadKm: number;
  layoverHours: number;
  platformHours: number;
  retimedMinutes: number;
}

/** In the units that a planner reads. */
export function showWorkload(work: Workload): ShownWorkload {
  return {
    tripCount: work.trips,
    serviceKm: toKm(work.serviceMetres),
    serviceHours: toHours(work.serviceSeconds),
    deadKm: toKm(work.deadMetres),
    deadHours: toHours(work.deadSeconds),
    estimatedDeadKm: toKm(work.estimatedDeadMetres),
    layoverHours: toHours(work.layoverSeconds),
    platformHours: toHours(work.platformSeconds),
    routeChanges: work.routeChanges,
    retimedTrips: work.retimedTrips,
    retimedMinutes: toMinutes(work.retimedSeconds),
    cost: work.cost,
  };
}

export type ShownFleet = ShownWorkload & Omit<FleetFigures, keyof Workload>;

export function showFleet(figures: FleetFigures): ShownFleet {
  const { fleetSize, peakBusesInService, maintainedBlocks } = figures;
  return { fleetSize, peakBusesInService, maintainedBlocks, ...showWorkload(figures) };
}

export function blocksJson(
  { figures, findings, baseline }: BlocksPlan,
  { blocks }: BlocksSolution,
): Record<string, unknown> {
  const median = baseline?.figures.medianLayoverSeconds ?? null;
  return {
    ...showFleet(figures),
    fleetLowerBound: findings?.fleetLowerBound ?? null,
    deadKmLowerBound: findings === null ? null : toKm(findings.deadMetresLowerBound),
    maintenanceUpperLimit: findings?.maintenanceUpperLimit ?? null,
    splits: findings?.splits ?? [],
    baseline: baseline && {
      ...showFleet(baseline.figures),
      links: baseline.figures.links,
      brokenLinks: baseline.figures.brokenLinks,
      medianLayoverMinutes: median === null ? null : toMinutes(median),
    },
    busTypes: figures.busTypes,
    depots: figures.depots.map((depot) => ({ depot: depot.depot, ...showFleet(depot) })),
    blocks: blocks.map(({ trips, ...block }) => ({
      ...block,
      maintained: block.maintenanceAfter !== null,
      trips,
    })),
  };
}
