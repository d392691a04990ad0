import type { OutputCell, OutputTable } from "../../formats/tables/sheet.js";
import { toKm, toMinutes } from "../../model/units.js";
import { showOptions } from "../kinds/option-spec.js";
import type { OpenPlan, PlanKind } from "../kinds/plan-kind.js";
import { snakeCase } from "../../model/wording.js";
import { planName, timetableOf } from "../plans/find-plan.js";
import { estimatedDeadheads, ofDepot } from "./dead-runs.js";

/** The kind's own tables, then those that every plan has. */
export function planTables(kind: PlanKind, open: OpenPlan, depot: string | null): OutputTable[] {
  const tables = kind.tables(open, depot);
  const running = kind.deadRunning?.(open);
  if (running !== undefined) {
    const rows = estimatedDeadheads(ofDepot(running, depot)).map(({ from, to, count, metres, seconds }) => [
      from,
      to,
      count,
      toKm(metres),
      Number(toMinutes(seconds).toFixed(1)),
    ]);
    tables.push({
      name: "estimated_deadheads",
      columns: ["from", "to", "runs", "estimated_km", "estimated_minutes"],
      rows,
    });
  }
  const violations = open.plan.violations.map(({ rule, message }) => [rule, message]);
  return [...tables, { name: "violations", columns: ["rule", "message"], rows: violations }];
}

/** What a reader must know before the tables: which plan this is, how good, and under which options. */
export function summaryTable(
  kind: PlanKind,
  { plan }: OpenPlan,
  network: string,
  depot: string | null,
): OutputTable {
  const words = (name: string): string => snakeCase(name).replaceAll("_", " ");
  const whole = depot === null ? "" : " (all depots)";
  const rows: OutputCell[][] = [
    ["Network", network],
    ["Plan", planName(plan)],
    ["Timetable", timetableOf(plan)],
    ["Depot", depot],
    ["Status", plan.status.toLowerCase().replace("_", " ")],
    ["State", plan.state.toLowerCase()],
    ["Author", plan.author],
    ["Made", `${plan.createdAt.toISOString().slice(0, 16).replace("T", " ")} UTC`],
    ["Note", plan.note],
    ...kind
      .headline(plan.figures, plan.options, false)
      .map(({ label, value }) => [label + whole, value && Number(value.toFixed(3))]),
    ["Objective", plan.objective],
    ["Lower bound", plan.lowerBound],
    ...plan.notes.map((note) => ["Remark", note]),
    ...Object.entries(showOptions(kind.options, plan.options)).map(([name, value]) => [
      `Option: ${words(name)}`,
      value == null || typeof value === "number" ? (value ?? null) : String(value),
    ]),
  ];
  return { name: "summary", columns: ["item", "value"], rows: rows.filter(([, value]) => value !== null) };
}
