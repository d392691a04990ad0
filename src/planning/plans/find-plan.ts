import { UserError } from "../../model/user-error.js";
import type { Db } from "../../store/database.js";
import type { Plan } from "../../store/generated/client.js";
import { authorised, type Actor, type Role } from "../access.js";
import type { KindTypes, PlanKind, StoredPlan } from "../kinds/plan-kind.js";

/** A plan's row with its JSON columns typed. */
export function asStoredPlan<T extends KindTypes = KindTypes>(row: Plan): StoredPlan<T> {
  return row as unknown as StoredPlan<T>;
}

export async function findPlan(db: Db, actor: Actor, planId: string, role: Role): Promise<StoredPlan> {
  return asStoredPlan(authorised(actor, "Plan", await db.plan.findUnique({ where: { id: planId } }), role));
}

export function ofKind<T extends KindTypes>(kind: PlanKind<T>, plan: StoredPlan): StoredPlan<T> {
  if (plan.kind === kind.name) return plan as StoredPlan<T>;
  throw new UserError("INVALID", `That plan's kind is ${plan.kind}, and this needs ${kind.name}.`);
}

/** The code of a plan's timetable, where it has one. */
export function timetableOf(plan: Pick<Plan, "timetable">): string | null {
  return plan.timetable === "" ? null : plan.timetable;
}

/** "blocks plan version 3". */
export function planName({ kind, version }: Pick<Plan, "kind" | "version">): string {
  return `${kind} plan version ${version}`;
}
