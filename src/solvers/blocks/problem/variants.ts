// Problems that differ from another in aim or limits, and share its trips and runs.
import type { BlocksProblem } from "./problem.js";

export function withFleet(problem: BlocksProblem, buses: number): BlocksProblem {
  const others = problem.limits.filter(({ depot, busType }) => depot !== null || busType !== null);
  const fleet = { depot: null, busType: null, groups: [...problem.groups.keys()], least: buses, most: buses };
  return { ...problem, limits: [...others, fleet] };
}

/** Each bus costs `busCost` more. */
export function pricingBuses(problem: BlocksProblem, busCost: number): BlocksProblem {
  return {
    ...problem,
    groups: problem.groups.map((group) => ({ ...group, fixedCost: group.fixedCost + busCost })),
  };
}

/** A plan's cost is its number of buses, in all groups or in those given. */
export function countingBuses(problem: BlocksProblem, groups = [...problem.groups.keys()]): BlocksProblem {
  return withRates(problem, (group) => ({ fixedCost: Number(groups.includes(group)), costPerMetre: 0 }));
}

/** A plan's cost is its dead metres. */
export function countingDeadMetres(problem: BlocksProblem): BlocksProblem {
  return withRates(problem, () => ({ fixedCost: 0, costPerMetre: 1 }));
}

function withRates(
  problem: BlocksProblem,
  ratesOf: (group: number) => { fixedCost: number; costPerMetre: number },
): BlocksProblem {
  return {
    ...problem,
    options: { ...problem.options, objective: "cost" },
    groups: problem.groups.map((group, index) => ({
      ...group,
      ...ratesOf(index),
      costPerTripMetre: 0,
      costPerSecond: 0,
    })),
    costScale: 1,
    routeChangeCost: problem.routeChangeCost === Infinity ? Infinity : 0,
    changeCost: 0,
  };
}
