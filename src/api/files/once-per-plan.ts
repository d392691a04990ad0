import type { StoredPlan } from "../../planning/kinds/plan-kind.js";
import { asStoredPlan } from "../../planning/plans/find-plan.js";
import type { Context } from "../core/context.js";

/** For work that unpacks a plan's snapshot: the plans of a request take turns, so only one is in memory. */
export async function oncePerPlan<Item>(
  context: Context,
  name: string,
  plan: StoredPlan,
  work: (plan: StoredPlan) => Promise<Item[]>,
): Promise<Item[]> {
  const items = await context.load(name, plan.id, async (ids) => {
    const found = new Map<string, Item[]>();
    for (const row of await context.db.plan.findMany({ where: { id: { in: ids } } })) {
      found.set(row.id, await work(asStoredPlan(row)));
    }
    return found;
  });
  return items ?? [];
}
