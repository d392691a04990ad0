import { costPerKmOf, expansionDemand } from "../../model/expansion-demand.js";
import type { BusGroup, ExpansionInputs, ExpansionOptions } from "../../model/expansion.js";
import type { Depot } from "../../model/network.js";
import { METRES_PER_KM, type Money } from "../../model/units.js";
import { UserError } from "../../model/user-error.js";
import { formatNumber } from "../../model/wording.js";
import { DepotRuns } from "../few-depots/depot-runs.js";
import { buildDepotGraph, type HousingProblem, type Outlet } from "../few-depots/housing-problem.js";

const MOST_BUSES = 500_000;

/** What a depot may build. */
export interface Site {
  /** Infinity if unlimited. */
  capacity: number;
  leastAdded: number;
  /** No more than could be of use. */
  mostAdded: number;
  costPerPlace: Money;
  fixedCost: Money;
}

/** `costs` holds the present value of one bus's dead running, by group and then depot. */
export interface ExpansionProblem extends Omit<HousingProblem, "outlets"> {
  depots: Depot[];
  sites: Site[];
  groups: BusGroup[];
  budget: Money;
}

export function compileExpansion(inputs: ExpansionInputs, options: ExpansionOptions): ExpansionProblem {
  const { depots } = inputs;
  const groups = expansionDemand(inputs, options);
  const busCount = groups.reduce((sum, group) => sum + group.buses, 0);
  requireExpandable(inputs, options, busCount);
  const { graph, typeOfRow } = buildDepotGraph(
    depots,
    groups.map(({ busType }) => busType),
  );
  const perMetre = graph.busTypes.map(
    (busType) =>
      (costPerKmOf(inputs, options, busType) / METRES_PER_KM) * options.daysPerYear * annuityFactor(options),
  );
  const costs = new DepotRuns(inputs).matrix(groups, graph, typeOfRow);
  for (let cell = 0; cell < costs.length; cell++) {
    if (costs[cell] < Infinity) costs[cell] *= perMetre[typeOfRow[Math.floor(cell / depots.length)]];
  }
  const rowOfBus = Int32Array.from(groups.flatMap(({ buses }, group) => Array<number>(buses).fill(group)));
  const sites = depots.map((depot) => siteOf(depot, busCount));
  return { graph, costs, typeOfRow, rowOfBus, depots, sites, groups, budget: options.budget ?? Infinity };
}

/** The present value of 1 paid at the end of each year. */
function annuityFactor({ years, interestPercent }: ExpansionOptions): number {
  const rate = interestPercent / 100;
  return rate === 0 ? years : -Math.expm1(-years * Math.log1p(rate)) / rate;
}

function siteOf(
  { minBuses, maxExpansion, costPerPlace, fixedCost, ...depot }: Depot,
  busCount: number,
): Site {
  const capacity = depot.capacity ?? Infinity;
  const mostAdded = Math.max(0, Math.min(maxExpansion, Math.max(busCount, minBuses) - capacity));
  return { capacity, leastAdded: Math.max(0, minBuses - capacity), mostAdded, costPerPlace, fixedCost };
}

function requireExpandable(
  { depots }: ExpansionInputs,
  { demand }: ExpansionOptions,
  busCount: number,
): void {
  if (depots.length === 0) {
    throw new UserError("INVALID", "The network has no depots or candidate sites. Import a depots table.");
  }
  if (busCount === 0) {
    const lack = {
      auto: "no terminus has buses_required, and there are no schedules",
      termini: "no terminus has buses_required",
      schedules: "there are no schedules",
    }[demand];
    const remedy = "Give the termini their buses, import schedules, or publish a blocks plan.";
    throw new UserError("INVALID", `There are no buses to house: ${lack}. ${remedy}`);
  }
  if (busCount > MOST_BUSES) {
    const message = `The demand is ${formatNumber(busCount)} buses, and the most is ${formatNumber(MOST_BUSES)}. Check buses_required and the growth.`;
    throw new UserError("TOO_LARGE", message);
  }
}

/** The flow in which each depot may add up to `places`, each at the given cost. */
export function offerPlaces(
  problem: ExpansionProblem,
  places: number[],
  costOfPlace: (site: Site) => Money,
): HousingProblem {
  const { graph, costs, typeOfRow, rowOfBus } = problem;
  const to = graph.depotCount;
  const outlets = problem.sites.flatMap((site, from): Outlet[] => [
    { from, to, lower: problem.depots[from].minBuses - site.leastAdded, upper: site.capacity, cost: 0 },
    { from, to, lower: site.leastAdded, upper: places[from], cost: costOfPlace(site) },
  ]);
  return { graph, costs, typeOfRow, rowOfBus, outlets: [...graph.typeOutlets, ...outlets] };
}
