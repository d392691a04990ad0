import type {
  AllocationFigures,
  AllocationInputs,
  AllocationOptions,
  AllocationSaving,
  AssignmentFigures,
} from "../../model/allocation.js";
import { DeadheadTable } from "../../model/deadhead-table.js";
import { toKm, type Money } from "../../model/units.js";
import { measureDeadRun } from "../depots/dead-run.js";
import { emptyLoads, type DepotLoad } from "../depots/depot-load.js";

type Rates = Map<string, Money | null>;

/** The figures of an allocation beside today's. An impossible run counts as no distance. */
export function measureAllocation(
  inputs: AllocationInputs,
  options: AllocationOptions,
  depotOf: Map<string, string | null>,
): { figures: AllocationFigures; loads: DepotLoad[] } {
  const table = new DeadheadTable(inputs);
  const [after, before] = [emptyLoads(inputs.depots), emptyLoads(inputs.depots)];
  const assignments: AssignmentFigures[] = [];
  let estimatedDeadMetres = 0;
  for (const schedule of inputs.schedules) {
    const { code, busType, depot: previousDepot } = schedule;
    const previousDeadMetres =
      previousDepot === null ? null : (measureDeadRun(table, previousDepot, schedule)?.metres ?? null);
    if (previousDepot !== null) before.get(previousDepot)?.add(busType, 1, previousDeadMetres ?? 0);
    const depot = depotOf.get(code) ?? null;
    if (depot === null) continue;
    const run = measureDeadRun(table, depot, schedule);
    after.get(depot)?.add(busType, 1, run?.metres ?? 0);
    estimatedDeadMetres += run?.estimatedMetres ?? 0;
    assignments.push({
      schedule: code,
      depot,
      previousDepot,
      deadMetres: run?.metres ?? null,
      previousDeadMetres,
    });
  }
  const loads = [...after.values()];
  const depots = loads.map(({ depot: { code, capacity }, buses, deadMetres }) => {
    const today = before.get(code)!;
    return {
      depot: code,
      capacity,
      buses,
      deadMetres,
      busesBefore: today.buses,
      deadMetresBefore: today.deadMetres,
    };
  });
  const rates = ratesOf(inputs, options);
  const [rate = null, ...otherRates] = new Set(rates.values());
  const figures = {
    scheduleCount: assignments.length,
    deadMetres: loads.reduce((sum, load) => sum + load.deadMetres, 0),
    estimatedDeadMetres,
    longestDeadRunMetres: assignments.reduce((longest, row) => Math.max(longest, row.deadMetres ?? 0), 0),
    moves: assignments.filter((row) => row.previousDepot !== null && row.previousDepot !== row.depot).length,
    costPerKm: otherRates.length === 0 ? rate : null,
    saving: measureSaving(assignments, rates, options.daysPerYear),
    depots,
    assignments,
  };
  return { figures, loads };
}

/** Each schedule's cost per km. A bus type's cost of 0 is one that was never given. */
function ratesOf({ schedules, busTypes }: AllocationInputs, { costPerKm }: AllocationOptions): Rates {
  const typeRates = new Map<string | null, Money>(busTypes.map((type) => [type.code, type.costPerKm]));
  return new Map(schedules.map(({ code, busType }) => [code, costPerKm ?? (typeRates.get(busType) || null)]));
}

function measureSaving(
  assignments: AssignmentFigures[],
  rates: Rates,
  daysPerYear: number,
): AllocationSaving | null {
  const savings = assignments.flatMap(({ schedule, deadMetres, previousDeadMetres }) =>
    deadMetres === null || previousDeadMetres === null
      ? []
      : [{ metres: previousDeadMetres - deadMetres, rate: rates.get(schedule) ?? null }],
  );
  if (savings.length === 0) return null;
  const dailyMetres = savings.reduce((sum, { metres }) => sum + metres, 0);
  const dailyMoney = toKm(savings.reduce((sum, { metres, rate }) => sum + metres * (rate ?? 0), 0));
  const isPriced = savings.every(({ rate }) => rate !== null);
  return {
    dailyMetres,
    yearlyMetres: dailyMetres * daysPerYear,
    yearlyMoney: isPriced ? dailyMoney * daysPerYear : null,
  };
}
