import type { PlanStatus } from "../../model/plan.js";
import { asJson, type Db } from "../../store/database.js";
import type { PlanOrigin } from "../../store/generated/client.js";
import { takeNextVersion } from "../../store/plans/series.js";
import type { Baseline, CheckedSolution, KindTypes, PlanKind, StoredPlan } from "../kinds/plan-kind.js";
import { asStoredPlan } from "./find-plan.js";

const BASELINE_VIOLATIONS_KEPT = 100;

interface NewPlan<T extends KindTypes> {
  networkId: string;
  timetable: string | null;
  snapshotId: string;
  checked: CheckedSolution<T>;
  baseline: Baseline<T["figures"]> | null;
  origin: PlanOrigin;
  author: string;
  note: string | null;
  parentId?: string;
  jobId?: string;
  /** The rest is what a solver knows. */
  optimal?: boolean;
  lowerBound?: number | null;
  findings?: T["findings"] | null;
  notes?: string[];
  solveMs?: number;
}

export function measureBaseline<T extends KindTypes>(
  kind: PlanKind<T>,
  inputs: T["inputs"],
  options: T["options"],
): Baseline<T["figures"]> | null {
  const verdict = kind.baseline(inputs, options)?.verdict;
  if (verdict === undefined) return null;
  return {
    objective: verdict.objective,
    figures: kind.brief(verdict.figures),
    violations: verdict.violations.slice(0, BASELINE_VIOLATIONS_KEPT),
    violationCount: verdict.violations.length,
  };
}

function statusOf({ checked, optimal }: NewPlan<KindTypes>): PlanStatus {
  if (checked.verdict.violations.length > 0) return "VIOLATES_RULES";
  return optimal ? "OPTIMAL" : "FEASIBLE";
}

/** Stores the next version of its series, in the caller's transaction. */
export async function writePlan<T extends KindTypes>(
  db: Db,
  kind: PlanKind<T>,
  plan: NewPlan<T>,
): Promise<StoredPlan<T>> {
  const { options, solution, verdict } = plan.checked;
  const series = { networkId: plan.networkId, kind: kind.name, timetable: plan.timetable ?? "" };
  const byHand = plan.origin === "EDITED" || plan.origin === "SUPPLIED";
  const row = await db.plan.create({
    data: {
      ...series,
      ...(await takeNextVersion(db, series)),
      status: statusOf(plan),
      origin: plan.origin,
      method: byHand ? "manual" : options.method,
      options: asJson(options),
      snapshotId: plan.snapshotId,
      parentId: plan.parentId,
      jobId: plan.jobId,
      author: plan.author,
      note: plan.note,
      objective: verdict.objective,
      lowerBound: plan.lowerBound,
      solveMs: plan.solveMs ?? 0,
      figures: asJson(kind.brief(verdict.figures)),
      findings: asJson(plan.findings ?? undefined),
      baseline: asJson(plan.baseline ?? undefined),
      violations: asJson(verdict.violations),
      notes: plan.notes ?? [],
      depots: kind.depotsUsed(solution),
    },
  });
  await kind.writeResults(db, row.id, plan.checked);
  return asStoredPlan(row);
}
