import type { StoredPlan } from "../../planning/kinds/plan-kind.js";
import { asStoredPlan } from "../../planning/plans/find-plan.js";
import type { Context } from "../core/context.js";
import { registerNode } from "../core/node.js";

export function loadPlan(context: Context, id: string): Promise<StoredPlan | null> {
  return context.loadRow("plan", id, async (ids) =>
    (await context.db.plan.findMany({ where: { id: { in: ids } } })).map((row) => asStoredPlan(row)),
  );
}

export function loadPlanOfJob(context: Context, jobId: string): Promise<StoredPlan | null> {
  return context.load("plan of job", jobId, async (ids) => {
    const rows = await context.db.plan.findMany({ where: { jobId: { in: ids } } });
    return new Map(rows.map((row) => [row.jobId as string, asStoredPlan(row)]));
  });
}

/** A blocks plan is a `BlocksPlan`, and so for every kind. */
export function planTypeName({ kind }: Pick<StoredPlan, "kind">): string {
  return `${kind[0].toUpperCase()}${kind.slice(1)}Plan`;
}

export const findVisiblePlan = registerNode<StoredPlan>({
  type: "Plan",
  find: loadPlan,
  objectTypeOf: planTypeName,
});
