import { checkAllocation, baselineAllocation } from "../../../check/allocation/check-allocation.js";
import {
  DEFAULT_ALLOCATION_OPTIONS,
  type AllocationFigures,
  type AllocationOptions,
} from "../../../model/allocation.js";
import { toKm } from "../../../model/units.js";
import { setScheduleDepots } from "../../../store/network/write-schedules.js";
import { readAssignments, writeAssignments } from "../../../store/plans/assignment-rows.js";
import { pullOutsAndIns } from "../depots/dead-running.js";
import { timetableOfSchedules } from "../depots/schedules-timetable.js";
import type { Figure, PlanKind } from "../plan-kind.js";
import { allocationJson } from "./json.js";
import { alignDepots, loadAllocationInputs } from "./load-inputs.js";
import { ALLOCATION_OPTIONS } from "./options.js";
import { allocationSummary } from "./summary.js";
import { allocationTables } from "./tables.js";
import type { AllocationTypes } from "./types.js";

function headline(figures: AllocationFigures, { objective }: AllocationOptions): Figure[] {
  const total = { name: "deadKm", label: "Dead running", unit: "km", value: toKm(figures.deadMetres) };
  const longest = {
    name: "longestDeadRunKm",
    label: "Longest dead run",
    unit: "km",
    value: toKm(figures.longestDeadRunMetres),
  };
  return [
    ...(objective === "total" ? [total, longest] : [longest, total]),
    { name: "scheduleCount", label: "Schedules housed", unit: "schedules", value: figures.scheduleCount },
    { name: "moveCount", label: "Schedules moved", unit: "schedules", value: figures.moves },
  ];
}

export const allocationKind: PlanKind<AllocationTypes> = {
  name: "allocation",
  question: "Which depot houses each schedule?",
  options: ALLOCATION_OPTIONS,
  defaultOptions: () => DEFAULT_ALLOCATION_OPTIONS,
  defaultTimetable: timetableOfSchedules,
  loadInputs: loadAllocationInputs,

  check: checkAllocation,
  mayBreakRules: ({ method }) => method !== "exact",
  baseline(inputs, options) {
    const solution = baselineAllocation(inputs);
    return solution && { solution, verdict: checkAllocation(inputs, options, solution) };
  },

  brief: (figures) => ({ ...figures, assignments: [] }),
  depotsUsed: ({ assignments }) => [...new Set(assignments.map(({ depot }) => depot))],
  writeResults: (db, planId, { inputs, solution, verdict }) =>
    writeAssignments(db, planId, solution.assignments, verdict.figures.assignments, inputs.schedules),
  readSolution: async (db, plan) => ({ assignments: await readAssignments(db, plan.id) }),
  inheritFindings: ({ findings, options }) =>
    findings !== null && options.objective === "total"
      ? { ...findings, placeValues: [], placeValuesExact: false }
      : null,

  align: alignDepots,
  async publish(db, { plan, inputs, solution }) {
    await setScheduleDepots(db, plan.networkId, inputs.timetable, solution.assignments);
  },

  headline,
  facts: ({ assignments }) =>
    assignments.map(({ schedule, depot }) => ({
      subject: { type: "SCHEDULE", code: schedule },
      aspect: "depot",
      value: depot,
    })),
  async placements(db, planIds, { type, code }) {
    if (type !== "SCHEDULE") return [];
    const rows = await db.planAssignment.findMany({
      where: { planId: { in: planIds }, schedule: code },
      select: { planId: true, schedule: true, depot: true, busType: true },
    });
    return rows.map((row) => ({ ...row, departsSeconds: null, retimeSeconds: null }));
  },

  toJson: allocationJson,
  summary: allocationSummary,
  tables: allocationTables,
  deadRunning({ inputs, solution }) {
    const depots = new Map(solution.assignments.map(({ schedule, depot }) => [schedule, depot]));
    const flows = inputs.schedules.flatMap(({ code, from, to }) => {
      const depot = depots.get(code);
      return depot === undefined ? [] : { depot, from, to, buses: 1 };
    });
    return pullOutsAndIns(inputs, flows);
  },
};
