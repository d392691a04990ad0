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

/** Where nothing but dead running changes the cost of a given fleet, the bound on one is a bound on the other. */
export function deadMetresByCost(problem: BlocksProblem, { blocks, costBound }: Found): Metres | null {
  if (blocks.length === 0) return 0;
  const { fixedCost, costPerMetre, costPerTripMetre } = problem.groups[0];
  const hasPenalties =
    problem.changeCost > 0 || (problem.routeChangeCost > 0 && problem.routeChangeCost < Infinity);
  const ratesAgree = problem.groups.every(
    (group) =>
      group.fixedCost === fixedCost && group.costPerMetre === costPerMetre && group.costPerSecond === 0,
  );
  if (hasPenalties || !ratesAgree || costPerMetre === 0 || costBound === 0) return null;
  const tripMetres = problem.trips.metres.reduce((sum, metres) => sum + metres, 0);
  return Math.max(
    0,
    Math.ceil((costBound - blocks.length * fixedCost - tripMetres * costPerTripMetre) / costPerMetre),
  );
}
