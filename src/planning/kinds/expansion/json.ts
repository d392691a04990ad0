import type { ExpansionDepotFigures, ExpansionFigures, ExpansionSolution } from "../../../model/expansion.js";
import { toKm } from "../../../model/units.js";
import type { ExpansionPlan } from "./types.js";

export type ShownDepot = Omit<ExpansionDepotFigures, "deadMetres"> & { deadKm: number };

export function showDepots({ depots }: ExpansionFigures): ShownDepot[] {
  return depots.map(({ depot, capacity, added, parked, capitalCost, runningCost, deadMetres }) => {
    return { depot, capacity, added, parked, capitalCost, runningCost, deadKm: toKm(deadMetres) };
  });
}

export function expansionJson(
  { figures }: ExpansionPlan,
  { flows }: ExpansionSolution,
): Record<string, unknown> {
  const { totalCost, capitalCost, runningCost, buses, placesAdded } = figures;
  return {
    totalCost,
    capitalCost,
    runningCost,
    buses,
    placesAdded,
    deadKm: toKm(figures.deadMetres),
    estimatedDeadKm: toKm(figures.estimatedDeadMetres),
    depots: showDepots(figures),
    flows,
  };
}
