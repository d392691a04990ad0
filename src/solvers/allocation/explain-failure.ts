// Why there is no allocation, in a planner's words. The causes are tried from the plainest.
import type { AllocationInputs, AllocationSchedule } from "../../model/allocation.js";
import { DeadheadTable } from "../../model/deadhead-table.js";
import type { Depot } from "../../model/network.js";
import type { Unsolved } from "../../model/plan.js";
import { toKm } from "../../model/units.js";
import { countOf, formatNumber, listOf } from "../../model/wording.js";
import type { Deadline } from "../deadline.js";
import { houseBuses } from "../few-depots/house-buses.js";
import { rowsWithoutDepot } from "../few-depots/housing-problem.js";
import { explainHousing } from "../few-depots/shortages.js";
import { relaxAllocation, type AllocationProblem } from "./allocation-problem.js";
import { leastTotal } from "./least-total.js";
import { fewestMoves } from "./move-charge.js";

export async function explainFailure(
  outcome: Unsolved["outcome"],
  inputs: AllocationInputs,
  problem: AllocationProblem,
  deadline: Deadline,
): Promise<Unsolved> {
  if (outcome === "not-found") {
    return {
      outcome,
      reason: "The search ended before it found an allocation that keeps every rule. Raise the time limit.",
    };
  }
  const cause =
    explainFlow(inputs, problem) ?? explainMoves(problem) ?? (await explainRules(problem, deadline));
  return { outcome, reason: `No allocation fits: ${cause}` };
}

function explainFlow(inputs: AllocationInputs, problem: AllocationProblem): string | null {
  const { depots, schedules } = inputs;
  const crowded = depots.find(({ minBuses, capacity }) => minBuses > (capacity ?? Infinity));
  if (crowded !== undefined) {
    return `${crowded.code} must house at least ${crowded.minBuses} and has ${countOf(crowded.capacity ?? 0, "place")}. Lower its min_buses.`;
  }
  const relaxed = relaxAllocation(problem);
  const codesOf = (indices: number[]): string => listOf(indices.map((index) => schedules[index].code));
  const homeless = rowsWithoutDepot(relaxed.costs, depots.length);
  if (homeless.length > 0) {
    return `no depot can take ${codesOf(homeless)}. ${describeBars(schedules[homeless[0]], inputs, problem)}`;
  }
  const housing = houseBuses(relaxed);
  if (housing.feasible) return null;
  const names = { singular: "schedule", plural: "schedules", identify: codesOf };
  const limit = problem.maxDeadRunMetres === Infinity ? "" : ", allow a longer dead run";
  return explainHousing(housing, depots, names, `Raise a capacity${limit}, or run an expansion plan.`);
}

function describeBars(
  schedule: AllocationSchedule,
  inputs: AllocationInputs,
  problem: AllocationProblem,
): string {
  const runs = new DeadheadTable(inputs);
  const barOf = ({ code, busTypes }: Depot): string => {
    const [out, back] = [runs.between(code, schedule.from), runs.between(schedule.to, code)];
    const tie = schedule.tiedDepots.find((depot) => depot !== code);
    if (schedule.pinned && schedule.depot !== null && schedule.depot !== code)
      return `it is pinned to ${schedule.depot}`;
    if (tie !== undefined) return `its trips tie it to ${tie}`;
    if (
      schedule.busType !== null &&
      busTypes.length > 0 &&
      !busTypes.some((t) => t.busType === schedule.busType)
    ) {
      return `bus type ${schedule.busType} is not taken`;
    }
    if (out === null || back === null) {
      return `there is no deadhead or position for ${out === null ? schedule.from : schedule.to}`;
    }
    if (out.metres + back.metres > (schedule.spareRangeMetres ?? Infinity))
      return "its day would exceed its range";
    if (out.metres + back.metres > problem.maxDeadRunMetres) {
      return `its dead run would be over ${formatNumber(toKm(problem.maxDeadRunMetres), 3)} km`;
    }
    const forbidding = inputs.rules.find(
      (rule) => rule.kind === "FORBIDDEN" && rule.depot === code && rule.schedules.includes(schedule.code),
    );
    return forbidding === undefined
      ? "its day would be longer than the published blocks plan allows"
      : `rule ${forbidding.code} forbids it`;
  };
  const barred = new Map<string, string[]>();
  for (const depot of inputs.depots)
    barred.set(barOf(depot), [...(barred.get(barOf(depot)) ?? []), depot.code]);
  return `For ${schedule.code}: ${[...barred].map(([bar, codes]) => `at ${listOf(codes)}, ${bar}`).join("; ")}.`;
}

function explainMoves(problem: AllocationProblem): string | null {
  const needed = fewestMoves(problem)?.moves ?? 0;
  if (needed <= problem.maxMoves) return null;
  return `at least ${countOf(needed, "schedule")} must leave today's depot, and the limit on moves is ${problem.maxMoves}. Raise it.`;
}

/** Drops ever smaller runs of rules for as long as the rest still conflict. */
async function explainRules(problem: AllocationProblem, deadline: Deadline): Promise<string> {
  const conflicts = async (changes: Partial<AllocationProblem>): Promise<boolean> =>
    !deadline.passed && (await leastTotal({ ...problem, ...changes }, deadline.share(0.25))) === "infeasible";
  const limitMatters = problem.maxMoves < Infinity && !(await conflicts({ maxMoves: Infinity }));
  const maxMoves = limitMatters ? problem.maxMoves : Infinity;
  let rules = problem.sideRules;
  for (let size = rules.length >> 1; size > 0; size >>= 1) {
    for (let start = 0; start < rules.length;) {
      const sideRules = rules.toSpliced(start, size);
      if (await conflicts({ sideRules, maxMoves })) rules = sideRules;
      else start += size;
    }
  }
  const codes = listOf(
    rules.map(({ code }) => code),
    10,
  );
  const which = rules.length === 1 ? `rule ${codes} cannot be kept` : `rules ${codes} cannot all be kept`;
  const moves = limitMatters ? ` with at most ${countOf(maxMoves, "move")}` : "";
  return `${which}${moves}, given the depots' places and where each schedule may go. Change or delete a rule.`;
}
