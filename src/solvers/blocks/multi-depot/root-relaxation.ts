import { wholeBound } from "../problem/incumbent.js";
import type { Deadline } from "../../deadline.js";
import type { ArcNetwork } from "./arc-network.js";
import type { ArcScanner } from "./arc-scanner.js";
import { PooledFlow } from "./pooled-flow.js";
import { PriceSweeper, T } from "./price-sweeper.js";
import { Relaxation } from "./relaxation.js";

const POOLED_WIDTH = T.pw ?? 6;
const PRICING_WIDTH = T.width ?? 3;
const MOST_SCANS = T.scans ?? 40;
const ROOT_TOLERANCE = T.rootTol ?? 0.02;

/**
 * The optimum of the pooled flow over all arcs, as a start for the relaxation; null if even that has no solution,
 * or if time runs out.
 */
export function pooledStart(scanner: ArcScanner, deadline: Deadline): Relaxation | null {
  let network = scanner.emptyNetwork();
  const flow = new PooledFlow(network);
  let prices = network.zeroPrices();
  for (let scans = 0; !deadline.passed; scans++) {
    network = scanner.scan(prices, POOLED_WIDTH, flow.usedArcs(network)).network;
    flow.add(network);
    const { feasible, pivots } = flow.solve(deadline);
    prices = flow.prices();
    if (T.log) console.log("pooled", scans, feasible, pivots, process.cpuUsage().user / 1e6);
    if (pivots === 0 && scans > 0) return feasible ? new Relaxation(flow.usedArcs(network), prices) : null;
  }
  return null;
}

/** How much the choice of group and link typically changes a cost, which is how far prices will have to move. */
export function typicalCostDifference({ count, head, cost, depotHead }: ArcNetwork): number {
  const pullIns = cost.filter((_, arc) => arc < count && head[arc] === depotHead);
  const mean = pullIns.reduce((sum, value) => sum + value, 0) / pullIns.length;
  return pullIns.reduce((sum, value) => sum + Math.abs(value - mean), 0) / pullIns.length || 1;
}

/** Solves the relaxation over all arcs, bringing in those that its prices favour. Each scan proves a bound. */
export function solveRoot(
  scanner: ArcScanner,
  start: Relaxation,
  sweeper: PriceSweeper,
  cutoff: number,
  deadline: Deadline,
  onBound: (bound: number) => void,
): Relaxation {
  let root = start;
  for (let scans = 0; scans < MOST_SCANS && !deadline.passed; scans++) {
    const { network, reducedCost } = root;
    const kept = network.filter(
      (arc) => network.flow[arc] > 0 || reducedCost[arc] < (T.keep ?? 0.5) * sweeper.stiffness,
    );
    root = root.narrowedTo(scanner.scan(root.prices, PRICING_WIDTH, kept).network);
    const converged = sweeper.solve(root, cutoff, { rounds: 0, tolerance: ROOT_TOLERANCE });
    onBound(wholeBound(root.bound));
    if (T.log)
      console.log(
        "root",
        scans,
        root.network.count,
        root.bound.toFixed(1),
        root.estimate.toFixed(1),
        root.imbalance.toFixed(3),
        sweeper.stiffness.toFixed(0),
        process.cpuUsage().user / 1e6,
      );
    if (converged || wholeBound(root.bound) >= cutoff) break;
    sweeper.solve(root, Infinity, { rounds: Math.min(40, 2 + 4 * scans), tolerance: ROOT_TOLERANCE / 2 });
  }
  return root;
}
