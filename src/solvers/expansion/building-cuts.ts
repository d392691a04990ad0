// Benders's decomposition, for many groups of buses. HiGHS sees only the depots' decisions. The kernel houses the
// buses for each proposal, and the value of one more place at each depot bounds what any other could save.
import type { Deadline } from "../deadline.js";
import { houseBuses } from "../few-depots/house-buses.js";
import type { HousingProblem } from "../few-depots/housing-problem.js";
import { findShortages } from "../few-depots/shortages.js";
import type { LinearProgram } from "../lp/linear-program.js";
import { BuildingColumns, TIGHT_TOLERANCE } from "./building-columns.js";
import { planOf, type Incumbent } from "./building-plan.js";
import { offerPlaces, type ExpansionProblem, type Site } from "./expansion-problem.js";

export function solveByCuts(
  program: LinearProgram,
  problem: ExpansionProblem,
  best: Incumbent,
  deadline: Deadline,
): void {
  const master = new Master(program, problem, best);
  master.learn(
    problem.sites.map((site) => site.mostAdded),
    (site) => site.costPerPlace,
  );
  const proposed = new Set<string>();
  while (!best.proven && !deadline.passed) {
    const { values, lowerBound } = program.solve({
      timeLimitSeconds: deadline.remainingSeconds,
      highsOptions: TIGHT_TOLERANCE,
    });
    best.raiseBound(lowerBound);
    if (values.length === 0 || best.proven) return;
    const added = master.building.addedIn(values);
    // A proposal comes again only when what is left of the gap is rounding.
    if (proposed.has(added.join())) return;
    proposed.add(added.join());
    const mostAtChosen = problem.sites.map((site, at) =>
      added[at] > 0 || site.fixedCost === 0 ? site.mostAdded : 0,
    );
    master.learn(mostAtChosen, (site) => site.costPerPlace);
    if (problem.budget < Infinity) master.learn(added, () => 0);
  }
}

class Master {
  readonly building: BuildingColumns;
  private readonly runningColumn: number;
  /** The running cost is counted in this unit, which keeps the cuts' coefficients near 1. */
  private readonly unit: number;

  constructor(
    private readonly program: LinearProgram,
    private readonly problem: ExpansionProblem,
    private readonly best: Incumbent,
  ) {
    this.unit = problem.costs.reduce((most, cost) => (cost < Infinity ? Math.max(most, cost) : most), 1);
    this.building = new BuildingColumns(program, problem);
    this.runningColumn = program.addColumn({ cost: this.unit });
  }

  /** Houses the buses with up to `places` added, and tells the MIP what that shows. */
  learn(places: number[], costOfPlace: (site: Site) => number): void {
    const offered = offerPlaces(this.problem, places, costOfPlace);
    const housing = houseBuses(offered);
    if (!housing.feasible) return this.requirePlaces(offered, places);
    const plan = planOf(this.problem, housing);
    this.best.offer(plan);
    // The running cost is convex in the places added, so it lies above this tangent.
    const values = housing.placeValues().map((value) => value / this.unit);
    this.program.addRow({
      lower: values.reduce(
        (sum, value, depot) => sum + value * plan.added[depot],
        plan.runningCost / this.unit,
      ),
      columns: [this.runningColumn, ...this.building.added],
      coefficients: [1, ...values],
    });
  }

  private requirePlaces(offered: HousingProblem, places: number[]): void {
    for (const shortage of findShortages(offered)) {
      const depots = [...places.keys()].filter((depot) => shortage.nodes.has(depot));
      this.program.addRow({
        lower: depots.reduce((sum, depot) => sum + places[depot], shortage.buses.length - shortage.places),
        columns: depots.map((depot) => this.building.added[depot]),
      });
    }
  }
}
