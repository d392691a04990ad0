import { describe, expect, it } from "vitest";
import { branchAndPrice } from "../../../../src/solvers/blocks/exact/branch-and-price.js";
import { compileProblem } from "../../../../src/solvers/blocks/problem/compile-problem.js";
import { blockCost, brokenLimits, planCost } from "../../../../src/solvers/blocks/problem/evaluate.js";
import { Incumbent } from "../../../../src/solvers/blocks/problem/incumbent.js";
import { linkCost } from "../../../../src/solvers/blocks/problem/links.js";
import type { BlocksProblem } from "../../../../src/solvers/blocks/problem/problem.js";
import { Deadline } from "../../../../src/solvers/deadline.js";
import { withProgram } from "../../../../src/solvers/lp/linear-program.js";
import { loadHighs } from "../../../../src/solvers/lp/load-highs.js";
import { blocksOptions } from "../../../support/blocks-inputs.js";
import { leastCostsByFleet, randomProblem } from "../../../support/random-blocks.js";
import { scatteredTrips } from "../../../support/scattered-trips.js";

const highs = await loadHighs();

/** Also checks the plan, and that no bound on the way passed the optimum. */
function expectOptimum(problem: BlocksProblem, optimum: number, label: string) {
  const incumbent: Incumbent = new Incumbent(() =>
    expect(incumbent.bound, label).toBeLessThanOrEqual(optimum),
  );
  branchAndPrice(highs, problem, incumbent, new Deadline(1e6));
  expect([incumbent.cost, incumbent.bound], label).toEqual([optimum, optimum]);
  if (incumbent.blocks === null) return;
  expect([planCost(problem, incumbent.blocks), brokenLimits(problem, incumbent.blocks)], label).toEqual([
    optimum,
    [],
  ]);
}

/** Lists every block that keeps the rules, and lets HiGHS choose among them. */
function optimumOverAllBlocks(problem: BlocksProblem) {
  const { trips, groups, limits } = problem;
  return withProgram(highs, (program) => {
    for (let trip = 0; trip < trips.count; trip++) program.addRow({ lower: 1, upper: 1 });
    const limitRows = limits.map(({ least, most }) => program.addRow({ lower: least, upper: most }));
    const extend = (group: number, members: number[]) => {
      const cost = blockCost(problem, { group, trips: members });
      const rows = [...members, ...limitRows.filter((_, limit) => limits[limit].groups.includes(group))];
      if (cost < Infinity) program.addColumn({ cost, upper: 1, integer: true, rows });
      for (let after = 0; after < trips.count; after++) {
        if (linkCost(problem, group, members.at(-1)!, after) < Infinity) extend(group, [...members, after]);
      }
    };
    for (const group of groups.keys()) for (let trip = 0; trip < trips.count; trip++) extend(group, [trip]);
    return Math.round(program.solve().objective);
  });
}

describe("branch and price", () => {
  it("equals enumeration, with rules drawn at random", () => {
    for (let seed = 0; seed < 40; seed++) {
      const problem = randomProblem(seed, {
        trips: 7,
        depots: 1 + (seed % 2),
        busTypes: 1,
        wholeBlockRules: true,
      });
      if (problem !== null)
        expectOptimum(problem, Math.min(...leastCostsByFleet(problem).values()), `seed ${seed}`);
    }
  });

  it.each([1, 2])("equals a MIP over all blocks of 30 trips and 3 depots, seed %i", (seed) => {
    const inputs = scatteredTrips(seed, 30, 3);
    const problem = compileProblem(
      {
        ...inputs,
        depots: inputs.depots.map((depot) => ({ ...depot, capacity: 7 })),
        busTypes: [{ ...inputs.busTypes[0], rangeMetres: 150_000 }],
      },
      blocksOptions({ objective: "cost", maxSpreadSeconds: 12 * 3600 }),
    );
    const optimum = optimumOverAllBlocks(problem);
    expect(optimum).toBeLessThan(Infinity);
    expectOptimum(problem, optimum, `seed ${seed}`);
  });
});
