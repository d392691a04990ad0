import { describe, expect, it } from "vitest";
import { checkBlocks } from "../../../../src/check/blocks/check-blocks.js";
import type { Trip } from "../../../../src/model/network.js";
import { compileProblem } from "../../../../src/solvers/blocks/problem/compile-problem.js";
import { planCost } from "../../../../src/solvers/blocks/problem/evaluate.js";
import { toSolution } from "../../../../src/solvers/blocks/problem/to-solution.js";
import { solveSingleDepot } from "../../../../src/solvers/blocks/single-depot/solve-single-depot.js";
import { blocksInputs, blocksOptions, trip } from "../../../support/blocks-inputs.js";
import { leastCostsByFleet, optimumOf, randomProblem } from "../../../support/random-blocks.js";

function blocksOf(trips: Trip[], options = {}) {
  const problem = compileProblem(blocksInputs({ trips }), blocksOptions(options));
  const { blocks } = toSolution(problem, solveSingleDepot(problem)!.blocks);
  return blocks.map((block) => block.trips.map(({ trip }) => trip).join(" "));
}

describe("solveSingleDepot", () => {
  it.each([0, 1])("agrees with enumeration under random rules, with %i depots", (depots) => {
    const outcomes = { solved: 0, infeasible: 0 };
    for (let seed = 0; seed < 300; seed++) {
      const problem = randomProblem(seed, { trips: 7, depots, busTypes: seed % 2, wholeBlockRules: false });
      if (problem === null) continue;
      const optimum = optimumOf(problem, leastCostsByFleet(problem));
      const found = solveSingleDepot(problem);
      outcomes[found === null ? "infeasible" : "solved"]++;
      expect(found && { fewest: found.fleetBound, cost: found.costBound }, `seed ${seed}`).toEqual(optimum);
      if (found === null) continue;
      expect(planCost(problem, found.blocks), `seed ${seed}`).toBe(found.costBound);
      if (problem.options.objective === "fleet") expect(found.blocks).toHaveLength(found.fleetBound);
      const verdict = checkBlocks(problem.inputs, problem.options, toSolution(problem, found.blocks));
      expect(verdict.violations, `seed ${seed}`).toEqual([]);
    }
    expect(outcomes.solved).toBeGreaterThan(150);
    expect(outcomes.infeasible).toBeGreaterThan(10);
  });

  it("needs a second bus when the layover does not fit", () => {
    const trips = [trip("a", "A", "07:00", "B", "08:00"), trip("b", "B", "08:04", "A", "09:00")];
    expect(blocksOf(trips, { minLayoverSeconds: 240 })).toEqual(["a b"]);
    expect(blocksOf(trips, { minLayoverSeconds: 241 })).toEqual(["a", "b"]);
  });

  it("keeps a bus on its route where that costs nothing", () => {
    // First in, first out would pair a with c, and b with d.
    const trips = [
      trip("a", "A", "07:00", "B", "07:50", { route: "1" }),
      trip("b", "A", "07:05", "B", "07:55", { route: "2" }),
      trip("c", "B", "08:00", "A", "09:00", { route: "2" }),
      trip("d", "B", "08:05", "A", "09:00", { route: "1" }),
    ];
    expect(blocksOf(trips)).toEqual(["a d", "b c"]);
    expect(blocksOf(trips.slice(0, 3))).toEqual(["a", "b c"]);
  });

  it("otherwise lets the first bus in be the first out, and starts a new bus last", () => {
    const trips = [
      trip("a", "A", "07:00", "B", "07:55"),
      trip("b", "A", "07:05", "B", "07:50"),
      trip("c", "B", "08:00", "A", "09:00"),
      trip("d", "B", "08:05", "A", "09:00"),
      trip("e", "B", "08:10", "A", "09:00"),
    ];
    expect(blocksOf(trips)).toEqual(["a d", "b c", "e"]);
  });

  it("plans no bus for no trips", () => {
    expect(blocksOf([])).toEqual([]);
  });
});
