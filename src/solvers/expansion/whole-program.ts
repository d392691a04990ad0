// Fixed costs and the budget as one MIP, with a column for each group of buses at each depot.
import type { Deadline } from "../deadline.js";
import { houseBuses } from "../few-depots/house-buses.js";
import { entryNode } from "../few-depots/housing-problem.js";
import type { LinearProgram } from "../lp/linear-program.js";
import { BuildingColumns, TIGHT_TOLERANCE } from "./building-columns.js";
import { planOf, type Incumbent } from "./building-plan.js";
import { offerPlaces, type ExpansionProblem } from "./expansion-problem.js";

export function solveWholeProgram(
  program: LinearProgram,
  problem: ExpansionProblem,
  best: Incumbent,
  deadline: Deadline,
): void {
  const building = new BuildingColumns(program, problem);
  const cells = addFlows(program, problem, building);
  const { plan } = best;
  const builds =
    plan?.added.map((added, depot) => Number(added > 0 || problem.sites[depot].fixedCost === 0)) ?? [];
  // The flows are continuous in the MIP. Given its whole places, the kernel finds whole flows that cost no more.
  const offer = (values: Float64Array): void => {
    const housing = houseBuses(offerPlaces(problem, building.addedIn(values), (site) => site.costPerPlace));
    if (housing.feasible) best.offer(planOf(problem, housing));
  };
  const result = program.solve({
    timeLimitSeconds: deadline.remainingSeconds,
    start: plan === null ? undefined : [...plan.added, ...builds, ...cells.map((cell) => plan.sent[cell])],
    highsOptions: TIGHT_TOLERANCE,
    onImproved: ({ values, objective }) => objective < best.cost && offer(values),
  });
  best.raiseBound(result.lowerBound);
  if (result.objective < best.cost && !best.proven) offer(result.values);
}

/** Returns each new column's cell of the cost matrix. */
function addFlows(program: LinearProgram, problem: ExpansionProblem, building: BuildingColumns): number[] {
  const { sites, depots, groups, costs, graph } = problem;
  const capacityRows = sites.map(({ capacity }, depot) =>
    program.addRow({ upper: capacity, columns: [building.added[depot]], coefficients: [-1] }),
  );
  const minimumRows = depots.map(({ minBuses }) =>
    minBuses > 0 ? [program.addRow({ lower: minBuses })] : [],
  );
  const typeRows = new Map(graph.typeOutlets.map(({ from, upper }) => [from, [program.addRow({ upper })]]));
  const cells: number[] = [];
  groups.forEach(({ buses }, group) => {
    const demandRow = program.addRow({ lower: buses, upper: buses });
    sites.forEach(({ capacity, fixedCost }, depot) => {
      const cell = group * sites.length + depot;
      if (costs[cell] === Infinity) return;
      const typeRow = typeRows.get(entryNode(problem, group, depot)) ?? [];
      const rows = [demandRow, capacityRows[depot], ...minimumRows[depot], ...typeRow];
      const column = program.addColumn({ cost: costs[cell], upper: buses, rows });
      cells.push(cell);
      // Implied for whole solutions, but it makes the relaxation pay for opening a site.
      if (fixedCost > 0 && capacity < buses) {
        program.addRow({
          upper: capacity,
          columns: [column, building.builds[depot]],
          coefficients: [1, capacity - buses],
        });
      }
    });
  });
  return cells;
}
