import type {
  AllocationFigures,
  AllocationInputs,
  AllocationOptions,
  AllocationSchedule,
  AllocationSolution,
  AllocationViolationRule,
} from "../../model/allocation.js";
import { DeadheadTable } from "../../model/deadhead-table.js";
import type { Subject, Verdict, Violation } from "../../model/plan.js";
import { fromKm, roundUp, toKm, toMinutes, type Metres } from "../../model/units.js";
import { countOf, formatKm, formatNumber } from "../../model/wording.js";
import { ViolationLog } from "../violation-log.js";
import { checkRule } from "./check-rules.js";
import { measureAllocation } from "./measure-allocation.js";

type AllocationVerdict = Verdict<AllocationFigures, AllocationViolationRule>;
type Violations = Violation<AllocationViolationRule>[];

/** Verifies and measures any allocation. */
export function checkAllocation(
  inputs: AllocationInputs,
  options: AllocationOptions,
  solution: AllocationSolution,
): AllocationVerdict {
  const { depotOf, violations: unreadable } = readAssignments(inputs, solution);
  const { figures, loads } = measureAllocation(inputs, options, depotOf);
  const table = new DeadheadTable(inputs);
  const violations: Violations = [
    ...unreadable,
    ...loads.flatMap((load) => load.violations()),
    ...inputs.schedules.flatMap((schedule) =>
      checkSchedule(schedule, depotOf.get(schedule.code) ?? null, table, options),
    ),
    ...inputs.rules.flatMap((rule) => checkRule(rule, depotOf)),
  ];
  if (options.maxMoves !== null && figures.moves > options.maxMoves) {
    const message = `The plan moves ${countOf(figures.moves, "schedule")}, and the limit is ${options.maxMoves}.`;
    violations.push({ rule: "MAX_MOVES", message, subjects: [] });
  }
  const objective = toKm(options.objective === "total" ? figures.deadMetres : figures.longestDeadRunMetres);
  const log = new ViolationLog<AllocationViolationRule>();
  for (const { rule, message, subjects } of violations) log.add(rule, message, ...subjects);
  return { violations: log.violations(), objective, figures };
}

/** Today's allocation. Null if no schedule has a depot. */
export function baselineAllocation({ schedules }: AllocationInputs): AllocationSolution | null {
  const assignments = schedules.flatMap(({ code, depot }) =>
    depot === null ? [] : [{ schedule: code, depot }],
  );
  return assignments.length === 0 ? null : { assignments };
}

/** A schedule's first assignment to a known depot is the one that counts. */
function readAssignments(
  { schedules, depots }: AllocationInputs,
  { assignments }: AllocationSolution,
): { depotOf: Map<string, string | null>; violations: Violations } {
  const depotOf = new Map<string, string | null>(schedules.map(({ code }) => [code, null]));
  const depotCodes = new Set(depots.map(({ code }) => code));
  const violations: Violations = [];
  for (const { schedule, depot } of assignments) {
    const report = (rule: AllocationViolationRule, message: string): void =>
      void violations.push({ rule, message, subjects: [{ type: "SCHEDULE", code: schedule }] });
    if (!depotOf.has(schedule)) report("UNKNOWN_REFERENCE", `There is no schedule ${schedule}.`);
    else if (!depotCodes.has(depot))
      report("UNKNOWN_REFERENCE", `Schedule ${schedule} is at ${depot}, which is not a depot.`);
    else if (depotOf.get(schedule) !== null)
      report("SCHEDULE_REPEATED", `Schedule ${schedule} is allocated more than once.`);
    else depotOf.set(schedule, depot);
  }
  return { depotOf, violations };
}

const km = (metres: Metres): string => formatKm(metres, 3);

function checkSchedule(
  schedule: AllocationSchedule,
  depot: string | null,
  table: DeadheadTable,
  { maxDeadRunKm }: AllocationOptions,
): Violations {
  const { code, from, to, spareRangeMetres, runTimeLimit } = schedule;
  const found: Violations = [];
  const report = (rule: AllocationViolationRule, words: string): void => {
    const at: Subject[] = depot === null ? [] : [{ type: "DEPOT", code: depot }];
    found.push({
      rule,
      message: `Schedule ${code} ${words}.`,
      subjects: [{ type: "SCHEDULE", code }, ...at],
    });
  };
  if (depot === null) {
    report("SCHEDULE_UNCOVERED", "has no depot");
    return found;
  }
  if (schedule.pinned && schedule.depot !== null && schedule.depot !== depot) {
    report("PINNED", `is pinned to ${schedule.depot}, and is at ${depot}`);
  }
  for (const tied of schedule.tiedDepots) {
    if (tied !== depot) report("TRIP_DEPOT", `is tied to ${tied} by its trips, and is at ${depot}`);
  }
  const [out, back] = [table.between(depot, from), table.between(to, depot)];
  if (out === null || back === null) {
    report("NO_DEADHEAD", `has no known run from ${depot} to ${from}, or from ${to} back`);
    return found;
  }
  const deadMetres = out.metres + back.metres;
  if (runTimeLimit !== null) {
    const { seconds, pullOutFactor, pullInFactor } = runTimeLimit;
    const over = roundUp(out.seconds * pullOutFactor) + roundUp(back.seconds * pullInFactor) - seconds;
    const minutes = formatNumber(toMinutes(over), 2);
    if (over > 0)
      report(
        "SPREAD_TOO_LONG",
        `is away from ${depot} for ${minutes} min longer than its blocks plan allows`,
      );
  }
  if (spareRangeMetres !== null && deadMetres > spareRangeMetres) {
    report("RANGE_EXCEEDED", `exceeds its bus's range by ${km(deadMetres - spareRangeMetres)} from ${depot}`);
  }
  if (maxDeadRunKm !== null && deadMetres > fromKm(maxDeadRunKm)) {
    report(
      "MAX_DEAD_RUN",
      `runs ${km(deadMetres)} dead from ${depot}, and the limit is ${km(fromKm(maxDeadRunKm))}`,
    );
  }
  return found;
}
