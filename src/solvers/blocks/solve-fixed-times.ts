import type { BlocksFindings, BlocksInputs, BlocksOptions, BlocksSolution } from "../../model/blocks.js";
import type { SolveObserver, SolveResult, Solved } from "../../model/plan.js";
import { countOfBuses, listOf } from "../../model/wording.js";
import type { Deadline } from "../deadline.js";
import { loadHighs } from "../lp/load-highs.js";
import { solveAuto } from "./auto/solve-auto.js";
import { evidentCause } from "./causes/evident-causes.js";
import { explainInfeasible } from "./causes/explain-infeasible.js";
import { describeStranded, overlongTrips } from "./causes/stranded-trips.js";
import { describeBlockRules, describeLimit, sentences } from "./causes/wording.js";
import { compileProblem } from "./problem/compile-problem.js";
import { blockDeadMetres, planCost } from "./problem/evaluate.js";
import { NoPlan } from "./problem/no-plan.js";
import type { BlocksProblem, Found } from "./problem/problem.js";
import { costFollowsDeadMetres, deadMetresByCost, toSolved } from "./problem/to-solved.js";
import { countingDeadMetres, withFleet } from "./problem/variants.js";
import { relaxBlocks } from "./single-depot/relaxation.js";
import { requireTwoDepots, solveTwoDepot } from "./two-depot/solve-two-depot.js";

export type BlocksResult = SolveResult<BlocksSolution, BlocksFindings>;
export type BlocksObserver = SolveObserver<BlocksSolution, BlocksFindings>;

/** The rest of the time is for a bound on dead running, where that takes a flow of its own. */
const SEARCH_SHARE = 0.95;

/** Blocks for trips at their own times and buses that go home at night. It ignores retiming and maintenance. */
export async function solveFixedTimes(
  inputs: BlocksInputs,
  options: BlocksOptions,
  deadline: Deadline,
  observer: BlocksObserver,
): Promise<BlocksResult> {
  try {
    observer.progress({ phase: "bounding", objective: null, lowerBound: null });
    const problem = compileProblem(inputs, options);
    if (options.method === "two-depot") requireTwoDepots(problem);
    const cause = evidentCause(problem) ?? overlongTrips(problem);
    if (cause !== null) throw new NoPlan(cause);
    return await (options.method === "two-depot"
      ? byTwoDepot(problem, deadline)
      : byAuto(problem, deadline, observer));
  } catch (error) {
    if (error instanceof NoPlan) return { outcome: "infeasible", reason: error.message };
    throw error;
  }
}

async function byAuto(
  problem: BlocksProblem,
  deadline: Deadline,
  observer: BlocksObserver,
): Promise<BlocksResult> {
  const searchDeadline = costFollowsDeadMetres(problem) ? deadline : deadline.share(SEARCH_SHARE);
  const found = await solveAuto(problem, searchDeadline, (better) => {
    const solved = toSolved(problem, better);
    const countsBuses = problem.options.objective === "fleet";
    const objective = countsBuses
      ? better.blocks.length
      : planCost(problem, better.blocks) / problem.costScale;
    observer.progress({ phase: "improving", objective, lowerBound: solved.lowerBound });
    observer.improved(solved);
  });
  if (found !== null) return finish(problem, found);
  const rules = [...describeBlockRules(problem), ...problem.limits.map(describeLimit)];
  const reason = sentences(
    "No plan was found within the time limit, though one may exist.",
    describeStranded(problem),
    rules.length > 0 ? `Rules in force: ${listOf(rules, 8)}.` : null,
    "Allow more time, or ease a rule.",
  );
  return { outcome: "not-found", reason };
}

async function byTwoDepot(problem: BlocksProblem, deadline: Deadline): Promise<BlocksResult> {
  const bounds = relaxBlocks(problem);
  if (bounds === null) throw new NoPlan(explainInfeasible(await loadHighs(), problem, deadline));
  const { found, splits } = solveTwoDepot(problem, bounds, deadline);
  if (found === null) {
    const reason = `Method two-depot found no plan for any split of ${countOfBuses(bounds.fleetBound)}, though one may exist. Use method auto, or set a larger fleet.`;
    return { outcome: "not-found", reason };
  }
  const solved = finish(problem, found);
  return { ...solved, findings: { ...solved.findings, splits } };
}

/** Where the cost says nothing of dead running, one more flow bounds it at the plan's fleet. */
function finish(problem: BlocksProblem, found: Found): Solved<BlocksSolution, BlocksFindings> {
  const isKnown =
    deadMetresByCost(problem, found) !== null ||
    found.blocks.every((block) => blockDeadMetres(problem, block) === 0);
  const bounds = isKnown ? null : relaxBlocks(withFleet(countingDeadMetres(problem), found.blocks.length));
  return toSolved(problem, found, bounds?.costBound);
}
