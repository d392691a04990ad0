import type {
  ExpansionFindings,
  ExpansionFlow,
  ExpansionInputs,
  ExpansionOptions,
  ExpansionSolution,
} from "../../model/expansion.js";
import type { SolveObserver, SolveResult, Solved, Unsolved } from "../../model/plan.js";
import { countOf, formatNumber, listOf } from "../../model/wording.js";
import { Deadline } from "../deadline.js";
import { rowsWithoutDepot } from "../few-depots/housing-problem.js";
import { explainHousing } from "../few-depots/shortages.js";
import type { Incumbent } from "./building-plan.js";
import { compileExpansion, type ExpansionProblem } from "./expansion-problem.js";
import { leastCost, relaxExpansion } from "./least-cost.js";

/** Least building cost plus present value of dead running. */
export async function solveExpansion(
  inputs: ExpansionInputs,
  options: ExpansionOptions,
  observer: SolveObserver<ExpansionSolution, ExpansionFindings>,
): Promise<SolveResult<ExpansionSolution, ExpansionFindings>> {
  const deadline = new Deadline(options.timeLimitSeconds);
  const problem = compileExpansion(inputs, options);
  const fault = findFault(problem);
  if (fault !== null) return infeasible(fault);
  observer.progress({ phase: "least cost", objective: null, lowerBound: null });
  const relaxed = relaxExpansion(problem);
  if (!relaxed.feasible) {
    const identify = (buses: number[]): string =>
      describeStarts(
        problem,
        buses.map((bus) => problem.rowOfBus[bus]),
      );
    const remedy = "That counts every possible extension. Raise a max_expansion, or add a candidate site.";
    return infeasible(
      explainHousing(relaxed, inputs.depots, { singular: "bus", plural: "buses", identify }, remedy),
    );
  }
  const best = await leastCost(problem, relaxed, deadline, (better) =>
    observer.improved(describe(problem, better)),
  );
  if (best.plan !== null) return describe(problem, best);
  if (best.lowerBound === Infinity) return infeasible(await explainBudget(problem, deadline));
  return {
    outcome: "not-found",
    reason: "The search ended before it found a plan within the budget. Raise the time limit.",
  };
}

const infeasible = (cause: string): Unsolved => ({
  outcome: "infeasible",
  reason: `No expansion fits: ${cause}`,
});

function describeStarts({ groups }: ExpansionProblem, indices: number[]): string {
  return `starting at ${listOf([...new Set(indices.map((group) => groups[group].from))])}`;
}

function findFault(problem: ExpansionProblem): string | null {
  const { sites, depots, groups, costs } = problem;
  const crowded = sites.findIndex((site) => site.leastAdded > site.mostAdded);
  if (crowded >= 0) {
    const places = countOf(sites[crowded].capacity + sites[crowded].mostAdded, "place");
    return `${depots[crowded].code} must house at least ${depots[crowded].minBuses} and can reach ${places}. Lower its min_buses.`;
  }
  const homeless = rowsWithoutDepot(costs, depots.length);
  if (homeless.length === 0) return null;
  const buses = countOf(
    homeless.reduce((sum, group) => sum + groups[group].buses, 0),
    "bus",
    "buses",
  );
  return (
    `${buses} (${describeStarts(problem, homeless)}) can go to no depot: none both takes the bus type and has a ` +
    "known run there and back. Add deadheads or positions, or let a depot take the type."
  );
}

async function explainBudget(problem: ExpansionProblem, deadline: Deadline): Promise<string> {
  const costs = problem.costs.map((cost) => (cost === Infinity ? cost : 0));
  const buildingOnly = { ...problem, costs, budget: Infinity };
  const { plan, proven, cost } = await leastCost(buildingOnly, relaxExpansion(buildingOnly), deadline);
  const additions = plan!.added.flatMap((added, at) =>
    added > 0 ? `${formatNumber(added)} at ${problem.depots[at].code}` : [],
  );
  return (
    `the budget is ${formatNumber(problem.budget, 2)}, and the cheapest building ${proven ? "" : "found "}that houses ` +
    `every bus costs ${formatNumber(cost, 2)} (places: ${listOf(additions)}). Raise the budget.`
  );
}

function describe(
  { depots, groups }: ExpansionProblem,
  best: Incumbent,
): Solved<ExpansionSolution, ExpansionFindings> {
  const { added, sent } = best.plan!;
  const flows: ExpansionFlow[] = [];
  depots.forEach(({ code }, depot) =>
    groups.forEach((group, index) => {
      const buses = sent[index * depots.length + depot];
      if (buses > 0) flows.push({ ...group, depot: code, buses });
    }),
  );
  return {
    outcome: "solved",
    solution: { additions: depots.map(({ code }, depot) => ({ depot: code, added: added[depot] })), flows },
    lowerBound: best.proven ? best.cost : best.lowerBound,
    optimal: best.proven,
    findings: {},
    notes: [],
  };
}
