import type { BlocksFindings, BlocksSolution } from "../../../model/blocks.js";
import type { Solved } from "../../../model/plan.js";
import type { Metres } from "../../../model/units.js";
import { isProvenOptimal } from "./evaluate.js";
import type { BlocksProblem, Found } from "./problem.js";
import { toSolution } from "./to-solution.js";

/** `deadMetresBound` is any bound on dead running at this fleet that was proven apart from the cost. */
export function toSolved(
  problem: BlocksProblem,
  found: Found,
  deadMetresBound: Metres = 0,
): Solved<BlocksSolution, BlocksFindings> {
  return {
    outcome: "solved",
    solution: toSolution(problem, found.blocks),
    lowerBound:
      problem.options.objective === "fleet" ? found.fleetBound : found.costBound / problem.costScale,
    optimal: isProvenOptimal(problem, found),
    findings: {
      fleetLowerBound: found.fleetBound,
      deadMetresLowerBound: Math.max(deadMetresBound, deadMetresByCost(problem, found) ?? 0),
    },
    notes: [],
  };
}

/** Whether nothing but dead running changes the cost of a given fleet. */
export function costFollowsDeadMetres({ groups, changeCost, routeChangeCost }: BlocksProblem): boolean {
  if (changeCost > 0 || (routeChangeCost > 0 && routeChangeCost < Infinity)) return false;
  return groups.every(
    ({ fixedCost, costPerMetre, costPerSecond }) =>
      fixedCost === groups[0].fixedCost &&
      costPerMetre === groups[0].costPerMetre &&
      costPerMetre > 0 &&
      costPerSecond === 0,
  );
}

/** The bound on dead running that the bound on cost implies, if any. */
export function deadMetresByCost(problem: BlocksProblem, { blocks, costBound }: Found): Metres | null {
  if (costBound === 0 || !costFollowsDeadMetres(problem)) return null;
  const { fixedCost, costPerMetre, costPerTripMetre } = problem.groups[0];
  const tripMetres = problem.trips.metres.reduce((sum, metres) => sum + metres, 0);
  return Math.max(
    0,
    Math.ceil((costBound - blocks.length * fixedCost - tripMetres * costPerTripMetre) / costPerMetre),
  );
}
