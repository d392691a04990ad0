import { describe, expect, it } from "vitest";
import { relaxBlocks } from "../../../../src/solvers/blocks/single-depot/relaxation.js";
import { leastCostsByFleet, optimumOf, randomProblem } from "../../../support/random-blocks.js";

describe("relaxBlocks", () => {
  it("never exceeds the enumerated optimum, at any fleet, and often meets it", () => {
    let tight = 0;
    for (let seed = 0; seed < 120; seed++) {
      const shape = { trips: 5, depots: 2, busTypes: seed % 3, wholeBlockRules: seed % 4 === 0 };
      const problem = randomProblem(seed, shape);
      const least = problem && leastCostsByFleet(problem);
      const optimum = problem && optimumOf(problem, least!);
      if (problem === null || optimum === null) continue;
      const bounds = relaxBlocks(problem)!;
      expect(bounds.fleetBound, `seed ${seed}`).toBeLessThanOrEqual(optimum.fewest);
      if (bounds.fleetBound === optimum.fewest && bounds.costBound === optimum.cost) tight++;
      for (const [buses, cost] of least!) {
        expect(relaxBlocks(problem, buses)!.costBound, `seed ${seed}`).toBeLessThanOrEqual(cost);
      }
    }
    expect(tight).toBeGreaterThan(15);
  });
});
