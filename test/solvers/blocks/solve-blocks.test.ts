import { describe, expect, it } from "vitest";
import { checkBlocks } from "../../../src/check/blocks/check-blocks.js";
import { UNOBSERVED } from "../../../src/model/plan.js";
import { countingDeadMetres } from "../../../src/solvers/blocks/problem/variants.js";
import { solveBlocks } from "../../../src/solvers/blocks/solve-blocks.js";
import { leastCostsByFleet, optimumOf, randomProblem, type Shape } from "../../support/random-blocks.js";

const SEEDS = 30;

const SHAPES: Shape[] = [
  { trips: 6, depots: 3, busTypes: 1, wholeBlockRules: false },
  { trips: 5, depots: 2, busTypes: 2, wholeBlockRules: false },
  { trips: 7, depots: 2, busTypes: 1, wholeBlockRules: true },
  { trips: 5, depots: 2, busTypes: 2, wholeBlockRules: true },
  { trips: 8, depots: 1, busTypes: 1, wholeBlockRules: true },
  { trips: 7, depots: 0, busTypes: 2, wholeBlockRules: true },
];

describe("auto against enumeration, with rules drawn at random", () => {
  it.each(SHAPES)("%j", async (shape) => {
    const outcomes = new Set<string>();
    for (let seed = 0; seed < SEEDS; seed++) {
      const problem = randomProblem(seed, shape);
      if (problem === null) continue;
      const { inputs, options, costScale } = problem;
      const least = leastCostsByFleet(problem);
      const optimum = optimumOf(problem, least);
      const streamed: any[] = [];
      const result = await solveBlocks(inputs, options, {
        ...UNOBSERVED,
        improved: (solved) => streamed.push(solved),
      });
      outcomes.add(result.outcome);
      expect(result.outcome, `seed ${seed}`).toBe(optimum === null ? "infeasible" : "solved");
      if (result.outcome !== "solved") {
        expect(result.reason, `seed ${seed}`).not.toMatch(/undefined|null|NaN|Infinity|∞/);
        continue;
      }
      const best = options.objective === "fleet" ? optimum!.fewest : optimum!.cost / costScale;
      const leastDead = leastCostsByFleet(countingDeadMetres(problem));
      for (const solved of [...streamed, result]) {
        const { violations, objective, figures } = checkBlocks(inputs, options, solved.solution);
        expect(violations, `seed ${seed}`).toEqual([]);
        expect(solved.lowerBound, `seed ${seed}`).toBeLessThanOrEqual(best);
        expect(solved.findings.fleetLowerBound, `seed ${seed}`).toBeLessThanOrEqual(optimum!.fewest);
        expect(solved.findings.deadMetresLowerBound, `seed ${seed}`).toBeLessThanOrEqual(
          leastDead.get(figures.fleetSize)!,
        );
        if (!solved.optimal) continue;
        expect(objective, `seed ${seed}`).toBeCloseTo(best, 6);
        if (options.objective === "fleet") {
          expect(figures.deadMetres + 1000 * figures.penalties, `seed ${seed}`).toBeCloseTo(optimum!.cost, 6);
        }
      }
      expect(result.optimal, `seed ${seed}`).toBe(true);
    }
    expect([...outcomes].sort()).toEqual(["infeasible", "solved"]);
  });
});
