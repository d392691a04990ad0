import type {
  AllocationFindings,
  AllocationInputs,
  AllocationOptions,
  AllocationSolution,
  HeuristicMethod,
} from "../../model/allocation.js";
import type { SolveObserver, SolveResult, Solved } from "../../model/plan.js";
import { toKm } from "../../model/units.js";
import { UserError } from "../../model/user-error.js";
import { countOf, listOf } from "../../model/wording.js";
import { Deadline } from "../deadline.js";
import {
  NO_DEPOT,
  compileAllocation,
  keepsSideRules,
  measureAllocation,
  metreWeight,
  type AllocationProblem,
} from "./allocation-problem.js";
import { explainFailure } from "./explain-failure.js";
import { isProven, type Found } from "./flow-allocation.js";
import { runHeuristic } from "./heuristics/run-heuristic.js";
import { leastTotal } from "./least-total.js";
import { valuePlaces } from "./place-values.js";
import { longestUnavoidableRun, shortestLongest, type ShortestLongest } from "./shortest-longest.js";

type SolvedAllocation = Solved<AllocationSolution, AllocationFindings>;
type AllocationResult = SolveResult<AllocationSolution, AllocationFindings>;

/** Gives each schedule a depot. A heuristic's plan has the exact method's result as its bound. */
export async function solveAllocation(
  inputs: AllocationInputs,
  options: AllocationOptions,
  observer: SolveObserver<AllocationSolution, AllocationFindings>,
): Promise<AllocationResult> {
  const { method, objective } = options;
  requireAllocatable(inputs, options);
  const deadline = new Deadline(options.timeLimitSeconds);
  const problem = compileAllocation(inputs, options);
  const describeLongest = (state: ShortestLongest): SolvedAllocation => ({
    ...describe(inputs, problem, state.found),
    lowerBound: toKm(state.longestLowerBound),
    optimal:
      isProven(problem, state.found) && state.longestLowerBound === state.found.allocation.longestMetres,
  });
  const report = (found: Found): void => {
    if (method !== "exact") return;
    if (objective === "total") observer.improved(describe(inputs, problem, found));
    else observer.improved(describeLongest({ found, longestLowerBound: longestUnavoidableRun(problem) }));
  };
  observer.progress({ phase: "least dead km", objective: null, lowerBound: null });
  const least = await leastTotal(problem, deadline.share(objective === "total" ? 1 : 0.3), report);
  if (typeof least === "string") return explainFailure(least, inputs, problem, deadline);
  if (method !== "exact") return solveByHeuristic(inputs, problem, method, least);
  if (objective === "total")
    return withPlaceValues(describe(inputs, problem, least), problem, least, deadline);
  const shortest = await shortestLongest(problem, least, deadline, (state) =>
    observer.improved(describeLongest(state)),
  );
  const { allocation, lowerBound } = shortest.found;
  const limited = { ...problem, maxDeadRunMetres: allocation.longestMetres };
  return withPlaceValues(describeLongest(shortest), limited, { allocation, lowerBound }, deadline);
}

export function requireAllocatable(
  { schedules, depots, timetable }: AllocationInputs,
  options: AllocationOptions,
): void {
  if (schedules.length === 0) {
    const where = timetable === null ? "The network has" : `Timetable ${timetable} has`;
    throw new UserError(
      "INVALID",
      `${where} no schedules to allocate. Import a schedules table, or publish a blocks plan.`,
    );
  }
  if (depots.length === 0)
    throw new UserError("INVALID", "The network has no depots. Import a depots table.");
  if (options.method !== "exact" && options.objective !== "total") {
    const message = `Method ${options.method} lowers only the total. For objective ${options.objective}, use method exact.`;
    throw new UserError("INVALID", message, { field: "method" });
  }
}

function describe(inputs: AllocationInputs, problem: AllocationProblem, found: Found): SolvedAllocation {
  const { depotOfSchedule } = found.allocation;
  const assignments = inputs.schedules.map(({ code }, schedule) => {
    return { schedule: code, depot: inputs.depots[depotOfSchedule[schedule]].code };
  });
  const deadMetresLowerBound = Math.max(
    0,
    Math.ceil((found.lowerBound - assignments.length) / metreWeight(problem)),
  );
  return {
    outcome: "solved",
    solution: { assignments },
    lowerBound: toKm(deadMetresLowerBound),
    optimal: isProven(problem, found),
    findings: { deadMetresLowerBound, placeValues: [], placeValuesExact: false },
    notes: noteUnknownSchedules(inputs),
  };
}

function noteUnknownSchedules({ rules, schedules }: AllocationInputs): string[] {
  const known = new Set(rules.length > 0 ? schedules.map(({ code }) => code) : []);
  return rules.flatMap((rule) => {
    const unknown = rule.schedules.filter((code) => !known.has(code));
    if (unknown.length === 0) return [];
    return `Rule ${rule.code} names ${listOf(unknown)}, which no schedule is called; that part of it was passed over.`;
  });
}

async function withPlaceValues(
  solved: SolvedAllocation,
  problem: AllocationProblem,
  found: Found,
  deadline: Deadline,
): Promise<SolvedAllocation> {
  return { ...solved, findings: { ...solved.findings, ...(await valuePlaces(problem, found, deadline)) } };
}

function solveByHeuristic(
  inputs: AllocationInputs,
  problem: AllocationProblem,
  method: HeuristicMethod,
  exact: Found,
): AllocationResult {
  const depotOfSchedule = runHeuristic(problem, method);
  const left = inputs.schedules.filter((_, at) => depotOfSchedule[at] === NO_DEPOT).map(({ code }) => code);
  if (left.length > 0) {
    const reason = `Method ${method} left no room for ${countOf(left.length, "schedule")} (${listOf(left)}). Method exact places them all.`;
    return { outcome: "not-found", reason };
  }
  const allocation = measureAllocation(problem, depotOfSchedule);
  const solved = describe(inputs, problem, { allocation, lowerBound: exact.lowerBound });
  const keepsMinimums = problem.depots.every(
    ({ minBuses }, depot) =>
      minBuses === 0 || depotOfSchedule.filter((at) => at === depot).length >= minBuses,
  );
  const feasible = keepsMinimums && keepsSideRules(problem, allocation);
  return { ...solved, optimal: feasible && allocation.deadMetres === solved.findings.deadMetresLowerBound };
}
