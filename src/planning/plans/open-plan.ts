import type { Db } from "../../store/database.js";
import { loadSnapshot } from "../../store/plans/snapshots.js";
import type { KindTypes, OpenPlan, PlanKind, StoredPlan } from "../kinds/plan-kind.js";

/** The inputs as the solver and the checker take them. */
export async function completeInputs<T extends KindTypes>(
  db: Db,
  kind: PlanKind<T>,
  { networkId, options }: { networkId: string; options: T["options"] },
  inputs: T["inputs"],
): Promise<T["inputs"]> {
  return (await kind.completeInputs?.(db, networkId, inputs, options)) ?? inputs;
}

export async function loadPlanInputs<T extends KindTypes>(
  db: Db,
  kind: PlanKind<T>,
  plan: StoredPlan<T>,
): Promise<T["inputs"]> {
  return completeInputs(db, kind, plan, await loadSnapshot<T["inputs"]>(db, plan.snapshotId));
}

/** A plan with its own inputs, its solution and the checker's whole figures. */
export async function openPlan<T extends KindTypes>(
  db: Db,
  kind: PlanKind<T>,
  plan: StoredPlan<T>,
): Promise<OpenPlan<T>> {
  const inputs = await loadPlanInputs(db, kind, plan);
  const solution = await kind.readSolution(db, plan);
  const { options } = plan;
  return { plan, inputs, options, solution, verdict: kind.check(inputs, options, solution) };
}
