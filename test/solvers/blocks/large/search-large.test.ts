import { describe, expect, it } from "vitest";
import { syntheticCity } from "../../../../bench/synthetic/city.js";
import { checkBlocks } from "../../../../src/check/blocks/check-blocks.js";
import { blocksInputsOf } from "../../../../src/model/blocks-inputs.js";
import type { BlocksOptions } from "../../../../src/model/blocks.js";
import { entityOf } from "../../../../src/model/network-data.js";
import { DEFAULT_SETTINGS } from "../../../../src/model/network.js";
import { searchLarge } from "../../../../src/solvers/blocks/large/search-large.js";
import { compileProblem } from "../../../../src/solvers/blocks/problem/compile-problem.js";
import { planCost } from "../../../../src/solvers/blocks/problem/evaluate.js";
import { NoPlan } from "../../../../src/solvers/blocks/problem/no-plan.js";
import type { BlocksProblem, Found } from "../../../../src/solvers/blocks/problem/problem.js";
import { toSolution } from "../../../../src/solvers/blocks/problem/to-solution.js";
import { Deadline } from "../../../../src/solvers/deadline.js";
import { blocksInputs, blocksOptions, trip } from "../../../support/blocks-inputs.js";
import { leastCostsByFleet, optimumOf, randomProblem } from "../../../support/random-blocks.js";

/** Every plan handed over, the final one last. Its limit is on work, so it is the same on every machine. */
function plansOf(problem: BlocksProblem, readings: number) {
  const plans: Found[] = [];
  const last = searchLarge(problem, new Deadline(Infinity).withinReadings(readings), (found) =>
    plans.push(found),
  );
  return last === null ? plans : [...plans, last];
}

function plansUnlessRefuted(problem: BlocksProblem, readings: number) {
  try {
    return plansOf(problem, readings);
  } catch (error) {
    if (error instanceof NoPlan) return null;
    throw error;
  }
}

function violationsOf(problem: BlocksProblem, found: Found) {
  return checkBlocks(problem.inputs, problem.options, toSolution(problem, found.blocks)).violations;
}

/** Eight trips of 10 km, one after the other, to and fro between A and B. */
function shuttle(rangeMetres: number | null, options: Partial<BlocksOptions>) {
  const trips = Array.from({ length: 8 }, (_, index) =>
    trip(`t${index}`, "AB"[index % 2], `${6 + index}:00`, "BA"[index % 2], `${6 + index}:50`, {
      metres: 10_000,
    }),
  );
  const busTypes = [entityOf("busTypes", { code: "electric", rangeMetres })];
  return compileProblem(blocksInputs({ trips, busTypes }), blocksOptions(options));
}

describe("searchLarge", () => {
  it("gives checked plans and true bounds under random rules, and nearly always the enumerated optimum", () => {
    const counts = { feasible: 0, optimal: 0 };
    for (let seed = 0; seed < 90; seed++) {
      const shape = { trips: 5, depots: seed % 3, busTypes: 1 + (seed % 2), wholeBlockRules: true };
      const problem = randomProblem(seed, shape);
      if (problem === null) continue;
      const least = leastCostsByFleet(problem);
      const optimum = optimumOf(problem, least);
      const plans = plansUnlessRefuted(problem, 120);
      if (optimum === null) {
        expect(plans ?? [], `seed ${seed}`).toEqual([]);
        continue;
      }
      const ranksBuses = problem.options.objective === "fleet";
      for (const plan of plans!) {
        expect(violationsOf(problem, plan), `seed ${seed}`).toEqual([]);
        expect(plan.fleetBound).toBeLessThanOrEqual(optimum.fewest);
        expect(plan.costBound).toBeLessThanOrEqual(
          ranksBuses ? least.get(plan.blocks.length)! : optimum.cost,
        );
      }
      const blocks = plans!.at(-1)?.blocks ?? [];
      counts.feasible++;
      if ((!ranksBuses || blocks.length === optimum.fewest) && planCost(problem, blocks) === optimum.cost) {
        counts.optimal++;
      }
    }
    expect(counts.feasible).toBeGreaterThan(50);
    expect(counts.optimal).toBeGreaterThanOrEqual(0.9 * counts.feasible);
  });

  it.each([
    // 80 km at 30 km a bus.
    { rule: "range", problem: shuttle(30_000, {}), buses: 3 },
    // The trips at 06:00, 08:00, 10:00 and 12:00 each need their own bus.
    { rule: "spread", problem: shuttle(null, { maxSpreadSeconds: 110 * 60 }), buses: 4 },
  ])("reaches and proves the fleet that a $rule needs", ({ problem, buses }) => {
    const { blocks, fleetBound } = plansOf(problem, 5000).at(-1)!;
    expect([blocks.length, fleetBound]).toEqual([buses, buses]);
  });

  it("says so when a range needs more buses than there are", () => {
    expect(() => plansOf(shuttle(30_000, { fleet: 2 }), 300)).toThrow(
      /range of 30 km.*3 buses.*set to 2 buses/,
    );
  });

  it.each(["fleet", "cost"] as const)(
    "hands over ever better plans for a town with many rules, by %s",
    (objective) => {
      const town = syntheticCity({ seed: 3, trips: 400, depots: 3, busTypes: 2 });
      for (const depot of town.depots) depot.capacity = 2 * depot.capacity!;
      for (const type of town.busTypes)
        Object.assign(type, { available: 2 * type.available!, rangeMetres: 160_000 });
      const rules = { maxSpreadSeconds: 14 * 3600, maxLayoverSeconds: 3600, minLayoverSeconds: 180 };
      const problem = compileProblem(
        blocksInputsOf(town, DEFAULT_SETTINGS, town.timetables[0]),
        blocksOptions({ ...rules, objective, routeChange: "penalised" }),
      );
      const plans = plansOf(problem, 300);
      const values = plans.map(
        ({ blocks }) => (objective === "fleet" ? 1e9 * blocks.length : 0) + planCost(problem, blocks),
      );
      expect(plans.flatMap((plan) => violationsOf(problem, plan))).toEqual([]);
      expect(values).toEqual(values.toSorted((first, second) => second - first));
      expect(values.at(-1)).toBeLessThan(values[0]);
    },
  );
});
