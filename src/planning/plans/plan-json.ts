import { toGlobalId } from "../../model/global-id.js";
import type { Db } from "../../store/database.js";
import { showOptions } from "../kinds/option-spec.js";
import type { StoredPlan } from "../kinds/plan-kind.js";
import { kindNamed } from "../kinds/registry.js";
import { figuresBesideBaseline } from "./compare-plans.js";
import { timetableOf } from "./find-plan.js";

/** How far above the best possible the objective may be, as a share of it. Null with no bound, or with violations. */
export function gapOf({ status, objective, lowerBound }: StoredPlan): number | null {
  if (status === "OPTIMAL") return 0;
  if (status === "VIOLATES_RULES" || lowerBound === null) return null;
  return objective <= lowerBound ? 0 : (objective - lowerBound) / Math.abs(objective);
}

/** What every kind's plan says of itself in JSON. */
export function planHeadJson(plan: StoredPlan): Record<string, unknown> {
  const { kind, version, state, origin, method, status, objective, lowerBound, solveMs, author, note } = plan;
  return {
    id: toGlobalId("Plan", plan.id),
    networkId: toGlobalId("Network", plan.networkId),
    kind,
    timetable: timetableOf(plan),
    version,
    state,
    origin,
    method,
    status,
    objective,
    lowerBound,
    gap: gapOf(plan),
    solveMs,
    author,
    note,
    createdAt: plan.createdAt.toISOString(),
  };
}

/** The whole plan, as read back from the database. */
export async function planJson(db: Db, plan: StoredPlan): Promise<Record<string, unknown>> {
  const kind = kindNamed(plan.kind);
  return {
    ...planHeadJson(plan),
    options: showOptions(kind.options, plan.options),
    headline: figuresBesideBaseline(plan),
    notes: plan.notes,
    violations: plan.violations,
    ...kind.toJson(plan, await kind.readSolution(db, plan)),
  };
}
