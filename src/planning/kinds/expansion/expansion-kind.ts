import { checkExpansion } from "../../../check/expansion/check-expansion.js";
import { expansionInputsOf } from "../../../model/expansion-demand.js";
import {
  DEFAULT_EXPANSION_OPTIONS,
  type ExpansionFigures,
  type ExpansionInputs,
  type ExpansionSolution,
} from "../../../model/expansion.js";
import { toKm } from "../../../model/units.js";
import { UserError } from "../../../model/user-error.js";
import type { Db } from "../../../store/database.js";
import { loadNetworkData, loadSettings } from "../../../store/network/load-network.js";
import { readExpansion, writeExpansionRows } from "../../../store/plans/expansion-rows.js";
import { pullOutsAndIns } from "../depots/dead-running.js";
import { timetableOfSchedules } from "../depots/schedules-timetable.js";
import type { Fact, Figure, PlanKind } from "../plan-kind.js";
import { expansionJson } from "./json.js";
import { EXPANSION_OPTIONS } from "./options.js";
import { expansionSummary } from "./summary.js";
import { expansionTables } from "./tables.js";
import type { ExpansionTypes } from "./types.js";

/** Where the termini give the demand, there is no need to choose among timetables. */
async function defaultTimetable(db: Db, networkId: string, preferred?: string): Promise<string | null> {
  try {
    return await timetableOfSchedules(db, networkId, preferred);
  } catch (error) {
    const requiring = { where: { networkId, busesRequired: { gt: 0 } } };
    if (error instanceof UserError && (await db.terminus.count(requiring)) > 0) return null;
    throw error;
  }
}

async function loadInputs(db: Db, networkId: string, timetable: string | null): Promise<ExpansionInputs> {
  const collections = ["busTypes", "termini", "depots", "deadheads", "schedules"] as const;
  const data = await loadNetworkData(db, networkId, { collections, timetable });
  return expansionInputsOf(data, await loadSettings(db, networkId), timetable);
}

function headline(figures: ExpansionFigures): Figure[] {
  return [
    { name: "totalCost", label: "Total cost", unit: "money", value: figures.totalCost },
    { name: "capitalCost", label: "Building", unit: "money", value: figures.capitalCost },
    {
      name: "runningCost",
      label: "Dead running, at present value",
      unit: "money",
      value: figures.runningCost,
    },
    { name: "placesAdded", label: "Places added", unit: "places", value: figures.placesAdded },
    { name: "buses", label: "Buses housed", unit: "buses", value: figures.buses },
    { name: "deadKm", label: "Dead running a day", unit: "km", value: toKm(figures.deadMetres) },
  ];
}

function facts({ additions, flows }: ExpansionSolution): Fact[] {
  const fact = (code: string, aspect: string, count: number): Fact[] =>
    count === 0 ? [] : [{ subject: { type: "DEPOT", code }, aspect, value: String(count) }];
  return [
    ...additions.flatMap(({ depot, added }) => fact(depot, "places added", added)),
    ...flows.flatMap(({ depot, from, to, busType, buses }) => {
      const which = `buses${busType === null ? "" : ` of type ${busType}`}`;
      return fact(depot, `${which} sent to ${from}${to === from ? "" : ` and back from ${to}`}`, buses);
    }),
  ];
}

export const expansionKind: PlanKind<ExpansionTypes> = {
  name: "expansion",
  question: "Which depots should grow, and which sites should open?",
  options: EXPANSION_OPTIONS,
  defaultOptions: () => DEFAULT_EXPANSION_OPTIONS,
  defaultTimetable,
  loadInputs,

  check: checkExpansion,
  mayBreakRules: () => false,
  baseline: () => null,

  brief: (figures) => ({ ...figures, flows: [] }),
  depotsUsed: ({ flows }) => [...new Set(flows.map(({ depot }) => depot))],
  writeResults: (db, planId, { solution, verdict }) =>
    writeExpansionRows(db, planId, solution, verdict.figures.flows),
  readSolution: (db, plan) => readExpansion(db, plan.id),

  // Building takes years, so the depots change only when the plan is applied.
  publish: async () => {},

  headline,
  facts,
  toJson: expansionJson,
  summary: expansionSummary,
  tables: expansionTables,
  deadRunning: ({ inputs, solution }) => pullOutsAndIns(inputs, solution.flows),
};
