import type { Deadline } from "../deadline.js";
import type { Housing } from "../few-depots/housing.js";
import { houseBuses } from "../few-depots/house-buses.js";
import { withProgram } from "../lp/linear-program.js";
import { loadHighs } from "../lp/load-highs.js";
import { solveByCuts } from "./building-cuts.js";
import { Incumbent, planOf } from "./building-plan.js";
import { offerPlaces, type ExpansionProblem, type Site } from "./expansion-problem.js";
import { solveWholeProgram } from "./whole-program.js";

/** Groups × depots, above which one MIP is slower than the decomposition. */
const MOST_CELLS_FOR_ONE_PROGRAM = 10_000;

const spreadCost = (site: Site): number => site.costPerPlace + site.fixedCost / Math.max(1, site.mostAdded);

/** The flow with no budget, and with each fixed cost spread over all the places that its depot could add. */
export function relaxExpansion(problem: ExpansionProblem): Housing {
  return houseBuses(
    offerPlaces(
      problem,
      problem.sites.map((site) => site.mostAdded),
      spreadCost,
    ),
  );
}

/** Without fixed costs or a binding budget, the feasible relaxation is the answer. Else it starts HiGHS. */
export async function leastCost(
  problem: ExpansionProblem,
  relaxed: Housing,
  deadline: Deadline,
  improved: (best: Incumbent) => void = () => {},
): Promise<Incumbent> {
  const best = new Incumbent(problem, improved);
  const plan = planOf(problem, relaxed);
  best.raiseBound(
    problem.sites.reduce((sum, site, at) => sum + spreadCost(site) * plan.added[at], plan.runningCost),
  );
  best.offer(plan);
  if (best.proven) return best;
  const search = problem.costs.length <= MOST_CELLS_FOR_ONE_PROGRAM ? solveWholeProgram : solveByCuts;
  withProgram(await loadHighs(), (program) => search(program, problem, best, deadline));
  return best;
}
