import type { LinearProgram } from "../lp/linear-program.js";
import type { ExpansionProblem } from "./expansion-problem.js";

/** At HiGHS's default, a millionth of a place could slip a dear building past the budget. */
export const TIGHT_TOLERANCE = { mip_feasibility_tolerance: 1e-9 };

/** The building decisions of a MIP: for each depot, whether it builds and how many places, within the budget. */
export class BuildingColumns {
  readonly added: number[];
  readonly builds: number[];

  constructor(program: LinearProgram, { sites, budget }: ExpansionProblem) {
    this.added = sites.map(({ costPerPlace, leastAdded, mostAdded }) =>
      program.addColumn({ cost: costPerPlace, lower: leastAdded, upper: mostAdded, integer: true }),
    );
    this.builds = sites.map(({ fixedCost }) =>
      program.addColumn({ cost: fixedCost, lower: Number(fixedCost === 0), upper: 1, integer: true }),
    );
    sites.forEach(({ mostAdded }, depot) =>
      program.addRow({
        upper: 0,
        columns: [this.added[depot], this.builds[depot]],
        coefficients: [1, -mostAdded],
      }),
    );
    if (budget === Infinity) return;
    const costs = [...sites.map((site) => site.costPerPlace), ...sites.map((site) => site.fixedCost)];
    program.addRow({
      upper: budget,
      columns: [...this.added, ...this.builds],
      coefficients: costs,
    });
  }

  addedIn(values: Float64Array): number[] {
    return this.added.map((column) => Math.round(values[column]));
  }
}
