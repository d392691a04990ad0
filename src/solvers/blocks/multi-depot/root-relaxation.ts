import type { Deadline } from "../../deadline.js";
import { wholeBound, type Incumbent } from "../problem/incumbent.js";
import type { ArcNetwork } from "./arc-network.js";
import type { ArcScanner } from "./arc-scanner.js";
import { PooledFlow } from "./pooled-flow.js";
import type { PriceSweeper } from "./price-sweeper.js";
import { ArcRelaxation } from "./arc-relaxation.js";

/** Links that a scan takes for each trip and group. */
const POOLED_WIDTH = 6;
const PRICING_WIDTH = 3;
const MOST_SCANS = 25;
const MOST_ROUNDS_PER_SCAN = 40;
const TOLERANCE = 0.02;
/** An imbalance of more than this many buses has stalled if a scan leaves this share of it. */
const CALM_IMBALANCE = 0.2;
const STALLED_SHARE = 0.7;

/**
 * The optimum of the pooled flow over all arcs, whose duals are most of the way to the relaxation's. Null if even
 * that flow has no solution, or if time runs out.
 */
export function pooledStart(scanner: ArcScanner, deadline: Deadline): ArcRelaxation | null {
  let network = scanner.emptyNetwork();
  const flow = new PooledFlow(network);
  let prices = network.zeroPrices();
  for (let scans = 0; !deadline.passed; scans++) {
    network = scanner.scan(prices, flow.usedArcs(network), POOLED_WIDTH);
    flow.add(network);
    const { feasible, pivots } = flow.solve();
    prices = flow.prices();
    if (pivots > 0 || scans === 0) continue;
    flow.spreadOver(network);
    return feasible ? new ArcRelaxation(network, prices) : null;
  }
  return null;
}

/** How much it typically matters where a block ends, which is how far prices will have to move. */
export function typicalCostDifference({ count, head, cost, depotHead }: ArcNetwork): number {
  const pullIns = cost.filter((_, arc) => arc < count && head[arc] === depotHead);
  const mean = pullIns.reduce((sum, value) => sum + value, 0) / pullIns.length;
  return pullIns.reduce((sum, value) => sum + Math.abs(value - mean), 0) / pullIns.length || 1;
}

/** Solves the relaxation over all arcs, bringing in those that its prices favour. Each scan proves a bound. */
export function solveRoot(
  scanner: ArcScanner,
  start: ArcRelaxation,
  sweeper: PriceSweeper,
  incumbent: Incumbent,
  deadline: Deadline,
): ArcRelaxation {
  let root = start;
  let last = { imbalance: Infinity, estimate: -Infinity };
  root.evaluate();
  for (let scans = 0; ; scans++) {
    const { network, reducedCost } = root;
    const kept = network.filter((arc) => network.flow[arc] > 0 || reducedCost[arc] < sweeper.stiffness / 2);
    root = root.narrowedTo(scanner.scan(root.prices, kept, PRICING_WIDTH));
    root.evaluate();
    incumbent.prove(wholeBound(root.bound));
    // The last cost unit is worth pursuing only if it would prove the incumbent.
    const isProofNear = root.estimate > incumbent.cost - TOLERANCE * sweeper.stiffness;
    const tolerance = isProofNear ? Math.min(TOLERANCE, 0.3 / sweeper.stiffness) : TOLERANCE;
    const converged = sweeper.solve(root, Infinity, { rounds: 0, tolerance });
    if (converged || incumbent.settled || scans === MOST_SCANS || deadline.passed) return root;
    // A stalled flow is swinging, unless its estimate rises, which means that prices have far to go.
    const hasStalled = root.imbalance > Math.max(CALM_IMBALANCE, STALLED_SHARE * last.imbalance);
    if (hasStalled && root.estimate < last.estimate + TOLERANCE * sweeper.stiffness) sweeper.damp();
    last = { imbalance: root.imbalance, estimate: root.estimate };
    sweeper.solve(root, Infinity, {
      rounds: Math.min(MOST_ROUNDS_PER_SCAN, 2 + 4 * scans),
      tolerance: tolerance / 2,
    });
  }
}
