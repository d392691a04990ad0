import type {
  AllocationDepotFigures,
  AllocationFigures,
  AllocationSolution,
} from "../../../model/allocation.js";
import { roundMoney, toKm } from "../../../model/units.js";
import type { AllocationPlan } from "./types.js";

export interface ShownTotals {
  scheduleCount: number;
  deadKm: number;
  estimatedDeadKm: number;
  longestDeadRunKm: number;
}

export function showTotals(figures: AllocationFigures): ShownTotals {
  return {
    scheduleCount: figures.scheduleCount,
    deadKm: toKm(figures.deadMetres),
    estimatedDeadKm: toKm(figures.estimatedDeadMetres),
    longestDeadRunKm: toKm(figures.longestDeadRunMetres),
  };
}

export interface ShownDepot extends Omit<AllocationDepotFigures, "deadMetres" | "deadMetresBefore"> {
  deadKm: number;
  deadKmBefore: number;
  placeValueKm: number | null;
  placeValuePerYear: number | null;
}

export function showDepots({ figures, findings, options }: AllocationPlan): ShownDepot[] {
  const values = new Map(findings?.placeValues.map(({ depot, metres }) => [depot, toKm(metres)]));
  return figures.depots.map(({ depot, capacity, buses, busesBefore, deadMetres, deadMetresBefore }) => {
    const placeValueKm = values.get(depot) ?? null;
    const isPriced = placeValueKm !== null && figures.costPerKm !== null;
    return {
      depot,
      capacity,
      busesBefore,
      buses,
      deadKmBefore: toKm(deadMetresBefore),
      deadKm: toKm(deadMetres),
      placeValueKm,
      placeValuePerYear: isPriced
        ? roundMoney(placeValueKm * figures.costPerKm! * options.daysPerYear)
        : null,
    };
  });
}

export interface ShownSaving {
  dailyKm: number;
  yearlyKm: number;
  yearlyMoney: number | null;
}

export function showSaving({ saving }: AllocationFigures): ShownSaving | null {
  if (saving === null) return null;
  const { dailyMetres, yearlyMetres, yearlyMoney } = saving;
  return {
    dailyKm: toKm(dailyMetres),
    yearlyKm: toKm(yearlyMetres),
    yearlyMoney: yearlyMoney && roundMoney(yearlyMoney),
  };
}

export function allocationJson(
  plan: AllocationPlan,
  { assignments }: AllocationSolution,
): Record<string, unknown> {
  const { figures, findings, baseline } = plan;
  return {
    ...showTotals(figures),
    deadKmLowerBound: findings && toKm(findings.deadMetresLowerBound),
    baseline: baseline && { ...showTotals(baseline.figures), violationCount: baseline.violationCount },
    saving: showSaving(figures),
    depots: showDepots(plan),
    placeValuesExact: findings?.placeValuesExact ?? false,
    moveCount: figures.moves,
    moves: assignments.filter(({ depot, previousDepot }) => previousDepot != null && previousDepot !== depot),
    assignments: assignments.map(({ schedule, depot }) => ({ schedule, depot })),
  };
}
