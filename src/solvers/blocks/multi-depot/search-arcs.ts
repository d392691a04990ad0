import type { Deadline } from "../../deadline.js";
import type { Highs } from "../../lp/load-highs.js";
import { solveArcProgram } from "../exact/arc-program.js";
import type { Incumbent } from "../problem/incumbent.js";
import { isSmall, type BlocksProblem } from "../problem/problem.js";
import { ArcScanner } from "./arc-scanner.js";
import { BranchGains } from "./branch-gains.js";
import { PlanSearch } from "./plan-search.js";
import { PriceSweeper } from "./price-sweeper.js";
import type { ArcRelaxation } from "./arc-relaxation.js";
import { pooledStart, solveRoot, typicalCostDifference } from "./root-relaxation.js";
import { TreeSearch, type SearchTools } from "./tree-search.js";

/** As a share of the typical difference in cost. */
const STIFFNESS = 0.7;
const ROOT_SHARE = 0.4;
/** The links scanned for each trip and group, and the arcs for each trip that the core keeps of them. */
const CORE_WIDTH = 12;
const CORE_ARCS_PER_TRIP = 20;
/** A relaxation that uses more arcs than this for each trip has so many equal links that it guides poorly. */
const DIFFUSE_ARCS_PER_TRIP = 6;
const OPENING_STEPS = 4;
/** A tree over more arcs than this for each trip would not be finished in any usual time limit. */
const MOST_PROOF_ARCS_PER_TRIP = 40;
/** The tree's work for each unit of the plan search's grows by this with each line of plans that gains nothing. */
const PROOF_EFFORT_PER_LINE = 0.25;

/**
 * Least cost for several groups under rules on single links, as a multi-commodity flow. It ends with a proof, at
 * the deadline, or when its relaxation is no guide to a better plan.
 */
export function searchArcs(
  highs: Highs,
  problem: BlocksProblem,
  incumbent: Incumbent,
  deadline: Deadline,
): void {
  const { count } = problem.trips;
  const scanner = new ArcScanner(problem);
  const start = pooledStart(scanner, deadline);
  if (start === null) return incumbent.prove(deadline.passed ? 0 : Infinity);
  const sweeper = new PriceSweeper(STIFFNESS * typicalCostDifference(start.network));
  const root = solveRoot(scanner, start, sweeper, incumbent, deadline.share(ROOT_SHARE));
  if (incumbent.settled || deadline.passed) return;

  const tools = { sweeper, gains: new BranchGains(count, problem.groups.length), deadline };
  const plans = new PlanSearch(coreOf(scanner, root), incumbent, tools);
  const isDiffuse = root.network.flow.filter((flow) => flow > 0).length > DIFFUSE_ARCS_PER_TRIP * count;
  const steps = isDiffuse && incumbent.blocks !== null ? 1 : OPENING_STEPS;
  for (let step = 0; step < steps && !incumbent.settled; step++) plans.step();
  if (incumbent.settled) return;
  if (isSmall(problem)) {
    // Its cuts and corner solutions let HiGHS finish a proof even among many equal links.
    incumbent.prove(
      solveArcProgram(highs, arcsOfBetterPlans(scanner, root, incumbent, count).network, incumbent, deadline),
    );
  } else if (plans.bestCost < Infinity && (!isDiffuse || plans.bestCost === incumbent.cost)) {
    improveAndProve(plans, () => arcsToProve(scanner, root, incumbent), incumbent, tools);
  }
}

/** Lets the search for plans and the search for a proof take turns, once a proof is within reach. */
function improveAndProve(
  plans: PlanSearch,
  remaining: () => ArcRelaxation | null,
  incumbent: Incumbent,
  tools: SearchTools,
): void {
  const { sweeper, deadline } = tools;
  let proof: TreeSearch | null = null;
  let settledAt = { cost: Infinity, lines: 0 };
  while (!incumbent.settled && !deadline.passed) {
    const [workBefore, linesBefore] = [sweeper.work, plans.finishedLines];
    plans.step();
    if (plans.finishedLines > linesBefore && incumbent.cost < settledAt.cost) {
      settledAt = { cost: incumbent.cost, lines: linesBefore };
      const root: ArcRelaxation | null = proof === null ? remaining() : null;
      if (root !== null) proof = new TreeSearch("prove", root, incumbent, tools);
    }
    const effort = PROOF_EFFORT_PER_LINE * (plans.finishedLines - settledAt.lines);
    const workLimit = sweeper.work + effort * (sweeper.work - workBefore);
    while (proof?.finished === false && sweeper.work < workLimit && !deadline.passed) proof.advance(1);
    if (proof?.finished) incumbent.prove(Infinity);
  }
}

/** Null if too many arcs remain for a proof. Narrow scans show that before a full one could fill the memory. */
function arcsToProve(scanner: ArcScanner, root: ArcRelaxation, incumbent: Incumbent): ArcRelaxation | null {
  const { tripCount } = root.network;
  let remaining = root;
  for (const width of [CORE_WIDTH, 8 * CORE_WIDTH, tripCount]) {
    remaining = arcsOfBetterPlans(scanner, root, incumbent, width);
    if (remaining.network.count > MOST_PROOF_ARCS_PER_TRIP * tripCount) return null;
  }
  return remaining;
}

/**
 * The arcs that the relaxation uses, and those through which a block costs least above it. Wherever they take a
 * group, its bus may also pull out or in, so that no choice of groups is a dead end.
 */
function coreOf(scanner: ArcScanner, root: ArcRelaxation): ArcRelaxation {
  const wide = widened(scanner, root, CORE_WIDTH);
  const { count, tail, head, group, flow, tripCount, groupCount, depotTail, depotHead } = wide.network;
  const surcharges = wide.surcharges();
  const threshold = surcharges.toSorted()[Math.min(count - 1, CORE_ARCS_PER_TRIP * tripCount)];
  const isPromising = (arc: number): boolean => surcharges[arc] <= threshold || flow[arc] > 0;
  const isVisited = new Uint8Array((depotHead + 1) * groupCount);
  for (let arc = 0; arc < count; arc++)
    if (isPromising(arc)) isVisited[head[arc] * groupCount + group[arc]] = 1;
  const isWayOut = (arc: number): boolean =>
    tail[arc] === depotTail
      ? isVisited[head[arc] * groupCount + group[arc]] === 1
      : head[arc] === depotHead && isVisited[tail[arc] * groupCount + group[arc]] === 1;
  return wide.narrowedTo(wide.network.filter((arc) => isPromising(arc) || isWayOut(arc)));
}

/** The arcs that a plan better than the incumbent could use: all of them, if `width` is the number of trips. */
function arcsOfBetterPlans(
  scanner: ArcScanner,
  root: ArcRelaxation,
  incumbent: Incumbent,
  width: number,
): ArcRelaxation {
  const greatestLeast = root.leastLeaving.reduce((most, least) => Math.max(most, least), 0);
  const wide = widened(scanner, root, width, incumbent.cost - root.bound + greatestLeast);
  return wide.narrowedTo(wide.arcsBelow(incumbent.cost));
}

function widened(
  scanner: ArcScanner,
  root: ArcRelaxation,
  width: number,
  reducedCostLimit?: number,
): ArcRelaxation {
  const inUse = root.network.filter((arc) => root.network.flow[arc] > 0);
  const wide = root.narrowedTo(scanner.scan(root.prices, inUse, width, reducedCostLimit));
  wide.evaluate();
  return wide;
}
