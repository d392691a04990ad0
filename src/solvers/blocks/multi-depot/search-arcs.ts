import type { Deadline } from "../../deadline.js";
import type { Highs } from "../../lp/load-highs.js";
import { solveArcProgram } from "../exact/arc-program.js";
import type { Incumbent } from "../problem/incumbent.js";
import type { BlocksProblem } from "../problem/problem.js";
import { ArcScanner } from "./arc-scanner.js";
import { PriceSweeper } from "./price-sweeper.js";
import { pooledStart, solveRoot, typicalCostDifference } from "./root-relaxation.js";
import { TreeSearch } from "./tree-search.js";

/** Least cost for several groups under rules on single links, as a multi-commodity flow. */
export function searchArcs(
  highs: Highs,
  problem: BlocksProblem,
  incumbent: Incumbent,
  deadline: Deadline,
): void {
  const scanner = new ArcScanner(problem);
  const start = pooledStart(scanner, deadline);
  if (start === null) return incumbent.prove(deadline.passed ? 0 : Infinity);
  const sweeper = new PriceSweeper(
    0.7 * typicalCostDifference(scanner.scan(start.prices, 1, start.network).network),
  );
  const root = solveRoot(scanner, start, sweeper, incumbent.cost, deadline, (bound) =>
    incumbent.prove(bound),
  );
  if (incumbent.settled || deadline.passed) return;
  new TreeSearch(sweeper, incumbent, deadline, () => 0).dive(
    root.narrowedTo(root.network.filter(() => true)),
    0.1,
  );
  if (incumbent.settled || problem.trips.count * problem.groups.length > 1000) return;
  const whole = root.narrowedTo(
    scanner.scan(root.prices, problem.trips.count, scanner.emptyNetwork()).network,
  );
  whole.evaluate();
  incumbent.prove(solveArcProgram(highs, whole.arcsBelow(incumbent.cost), incumbent, deadline));
}
