import type { Deadline } from "../../deadline.js";
import { withProgram, type LinearProgram } from "../../lp/linear-program.js";
import type { Highs } from "../../lp/load-highs.js";
import type { ArcNetwork } from "../multi-depot/arc-network.js";
import { planOfArcs } from "../multi-depot/arc-plans.js";
import { wholeBound, type Incumbent } from "../problem/incumbent.js";

/** HiGHS's tolerances are absolute, so costs are scaled down to this at most. */
const LARGEST_COST = 1e6;

/**
 * The multi-commodity flow on these arcs as a MIP. It offers its plans to the incumbent, and returns a cost that no
 * better plan on these arcs can be under.
 */
export function solveArcProgram(
  highs: Highs,
  network: ArcNetwork,
  incumbent: Incumbent,
  deadline: Deadline,
): number {
  const unit = network.cost.reduce((most, cost) => Math.max(most, cost / LARGEST_COST), 1);
  return withProgram(highs, (program) => {
    addFlowModel(program, network, unit);
    const offer = ({ values }: { values: Float64Array }): void => {
      if (values.length > 0) incumbent.offer(planOfArcs(network.filter((arc) => values[arc] > 0.5)));
    };
    const result = program.solve({
      timeLimitSeconds: deadline.remainingSeconds,
      absoluteGap: 0.99 / unit,
      onImproved: offer,
      highsOptions: incumbent.blocks === null ? {} : { objective_bound: (incumbent.cost - 0.5) / unit },
    });
    offer(result);
    if (result.status === "optimal" || result.status === "infeasible") return incumbent.cost;
    return wholeBound(result.lowerBound * unit * (1 - 1e-9));
  });
}

function addFlowModel(program: LinearProgram, network: ArcNetwork, unit: number): void {
  const { tail, head, group, cost, tripCount, groupCount, limits, depotTail, depotHead } = network;
  for (let trip = 0; trip < tripCount; trip++) program.addRow({ lower: 1, upper: 1 });
  const limitRows = limits.map(({ least, most }) => program.addRow({ lower: least, upper: most }));
  const balanceRows = new Int32Array(tripCount * groupCount).fill(-1);
  const balanceRow = (node: number): number =>
    balanceRows[node] >= 0 ? balanceRows[node] : (balanceRows[node] = program.addRow({ lower: 0, upper: 0 }));
  for (let arc = 0; arc < network.count; arc++) {
    const rows = head[arc] === depotHead ? [] : [head[arc], balanceRow(head[arc] * groupCount + group[arc])];
    if (tail[arc] === depotTail)
      rows.push(...limitRows.filter((_, limit) => limits[limit].groups.includes(group[arc])));
    const coefficients = rows.map(() => 1);
    if (tail[arc] !== depotTail) {
      rows.push(balanceRow(tail[arc] * groupCount + group[arc]));
      coefficients.push(-1);
    }
    program.addColumn({ cost: cost[arc] / unit, upper: 1, integer: true, rows, coefficients });
  }
}
