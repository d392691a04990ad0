import { describe, expect, it } from "vitest";
import { checkBlocks } from "../../../../src/check/blocks/check-blocks.js";
import { searchLarge } from "../../../../src/solvers/blocks/large/search-large.js";
import { planCost } from "../../../../src/solvers/blocks/problem/evaluate.js";
import type { BlocksProblem, Found } from "../../../../src/solvers/blocks/problem/problem.js";
import { toSolution } from "../../../../src/solvers/blocks/problem/to-solution.js";
import { Deadline } from "../../../../src/solvers/deadline.js";
import { leastCostsByFleet, optimumOf, randomProblem } from "../../../support/random-blocks.js";

/** A clock that moves only when it is read, so that the search is the same on every machine. */
function afterReadings(count: number) {
  let readings = 0;
  return new Deadline(count / 1000, () => readings++);
}

function violationsOf(problem: BlocksProblem, found: Found) {
  return checkBlocks(problem.inputs, problem.options, toSolution(problem, found.blocks)).violations;
}

describe("searchLarge", () => {
  it("gives checked plans and true bounds under random rules, and nearly always the enumerated optimum", () => {
    const counts = { feasible: 0, found: 0, optimal: 0 };
    for (let seed = 0; seed < 100; seed++) {
      const problem = randomProblem(seed, {
        trips: 5,
        depots: seed % 3,
        busTypes: 1 + (seed % 2),
        wholeBlockRules: true,
      });
      if (problem === null) continue;
      const least = leastCostsByFleet(problem);
      const optimum = optimumOf(problem, least);
      const streamed: Found[] = [];
      const found = searchLarge(problem, afterReadings(150), (better) => streamed.push(better));
      if (optimum !== null) counts.feasible++;
      if (found === null) continue;
      counts.found++;
      const ranksBuses = problem.options.objective === "fleet";
      for (const plan of [...streamed, found]) {
        expect(violationsOf(problem, plan), `seed ${seed}`).toEqual([]);
        expect(plan.fleetBound).toBeLessThanOrEqual(optimum!.fewest);
        expect(plan.costBound).toBeLessThanOrEqual(
          ranksBuses ? least.get(plan.blocks.length)! : optimum!.cost,
        );
      }
      const fewest = !ranksBuses || found.blocks.length === optimum!.fewest;
      if (fewest && planCost(problem, found.blocks) === optimum!.cost) counts.optimal++;
    }
    expect(counts.feasible).toBeGreaterThan(50);
    expect(counts.optimal).toBeGreaterThanOrEqual(0.9 * counts.feasible);
  });
});
