// Each way of solving, against the plain model in HiGHS with whole buses.
import { describe, expect, it } from "vitest";
import { DeadheadTable } from "../../../src/model/deadhead-table.js";
import { expansionDemand } from "../../../src/model/expansion-demand.js";
import type { ExpansionInputs, ExpansionOptions } from "../../../src/model/expansion.js";
import { Deadline } from "../../../src/solvers/deadline.js";
import { solveByCuts } from "../../../src/solvers/expansion/building-cuts.js";
import { Incumbent } from "../../../src/solvers/expansion/building-plan.js";
import { compileExpansion } from "../../../src/solvers/expansion/expansion-problem.js";
import { withProgram } from "../../../src/solvers/lp/linear-program.js";
import { loadHighs } from "../../../src/solvers/lp/load-highs.js";
import { Random } from "../../../src/solvers/random.js";
import { expand, expansionOptions, tryExpansion } from "../../support/depot-plans.js";
import { randomExpansion } from "../../support/random-depot-plans.js";

const highs = await loadHighs();

/** Two years of three days at 10% interest. */
const BASE = { years: 2, interestPercent: 10, daysPerYear: 3, costPerKm: 1.5, growthPercent: 20 };
const COST_PER_METRE = 0.0015 * 3 * (1 / 1.1 + 1 / 1.21);

function plainModel(inputs: ExpansionInputs, options: ExpansionOptions) {
  const table = new DeadheadTable(inputs);
  return withProgram(highs, (program) => {
    const budget = program.addRow({ upper: options.budget ?? undefined });
    const groups = expansionDemand(inputs, options).map((group) => ({
      ...group,
      row: program.addRow({ lower: group.buses, upper: group.buses }),
    }));
    for (const depot of inputs.depots) {
      const build = (cost: number, upper: number) =>
        program.addColumn({ cost, upper, integer: true, rows: [budget], coefficients: [cost] });
      const added = build(depot.costPerPlace, depot.maxExpansion);
      program.addRow({
        upper: 0,
        columns: [added, build(depot.fixedCost, 1)],
        coefficients: [1, -depot.maxExpansion],
      });
      const room = program.addRow({
        upper: depot.capacity ?? undefined,
        columns: [added],
        coefficients: [-1],
      });
      const minimum = program.addRow({ lower: depot.minBuses });
      const types = new Map(
        depot.busTypes.map(({ busType, places }) => [
          busType,
          program.addRow({ upper: places ?? undefined }),
        ]),
      );
      for (const { from, to, busType, row } of groups) {
        const [out, back] = [table.between(depot.code, from), table.between(to, depot.code)];
        const typeRows = busType === null || types.size === 0 ? [] : [types.get(busType) ?? -1];
        if (out === null || back === null || typeRows[0] === -1) continue;
        program.addColumn({
          cost: (out.metres + back.metres) * COST_PER_METRE,
          integer: true,
          rows: [row, room, minimum, ...typeRows],
        });
      }
    }
    return program.solve().objective;
  });
}

describe.each([
  ["costs per place alone", false, null],
  ["fixed costs", true, null],
  ["a budget", false, 1200],
  ["fixed costs and a budget", true, 2500],
])("with %s", (_, fixedCosts, budget) => {
  const options = expansionOptions({ ...BASE, budget });
  const cases = Array.from({ length: 14 }, (_, seed) => {
    const shape = {
      buses: 40,
      depots: 4,
      termini: 4,
      spare: (seed % 3) * 10,
      distances: 60,
      restricted: seed % 2 === 1,
    };
    const inputs = randomExpansion(new Random(seed), shape, fixedCosts);
    return { seed, inputs, least: plainModel(inputs, options) };
  });
  const solvable = cases.filter(({ least }) => least < Infinity);

  it("finds the least cost, or proves that nothing fits", async () => {
    expect(solvable.length).toBeGreaterThan(4);
    for (const { seed, inputs, least } of cases) {
      const cost = expect.closeTo(least, 4);
      if (least === Infinity)
        expect((await tryExpansion(inputs, options)).outcome, `seed ${seed}`).toBe("infeasible");
      else
        expect(await expand(inputs, options), `seed ${seed}`).toMatchObject({
          optimal: true,
          objective: cost,
          lowerBound: cost,
        });
    }
  });

  it("finds it by decomposition too", () => {
    for (const { seed, inputs, least } of solvable) {
      const problem = compileExpansion(inputs, options);
      const best = new Incumbent(problem, () => {});
      withProgram(highs, (program) => solveByCuts(program, problem, best, new Deadline(100)));
      expect([best.proven, best.cost], `seed ${seed}`).toEqual([true, expect.closeTo(least, 4)]);
    }
  });
});
