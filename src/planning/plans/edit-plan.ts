// Plans that people make. They are stored whatever the checker finds, with its violations.
import { inSnapshot, inTransaction } from "../../store/database.js";
import { encodeInputs, saveSnapshot } from "../../store/plans/snapshots.js";
import type { Actor } from "../access.js";
import type { KindTypes, PlanKind, StoredPlan } from "../kinds/plan-kind.js";
import type { Services } from "../services.js";
import { findPlan, ofKind, timetableOf } from "./find-plan.js";
import { completeInputs, loadPlanInputs } from "./open-plan.js";
import { trustedProof } from "./proof.js";
import { readQuestion, type GivenQuestion } from "./question.js";
import { measureBaseline, writePlan } from "./write-plan.js";

interface PlanEdit<T extends KindTypes> {
  planId: string;
  note: string | null;
  /** Raises a UserError for an edit that makes no sense, as against one that breaks a rule. */
  edit(solution: T["solution"], inputs: T["inputs"], options: T["options"]): T["solution"];
}

/** A new version with the parent's inputs and options, so the parent's lower bound still holds. */
export async function editPlan<T extends KindTypes>(
  { database }: Services,
  actor: Actor,
  kind: PlanKind<T>,
  { planId, note, edit }: PlanEdit<T>,
): Promise<StoredPlan<T>> {
  const { prisma } = database;
  const parent = ofKind(kind, await findPlan(prisma, actor, planId, "PLANNER"));
  const { networkId, snapshotId, options, baseline } = parent;
  const inputs = await loadPlanInputs(prisma, kind, parent);
  const solution = edit(await kind.readSolution(prisma, parent), inputs, options);
  const verdict = kind.check(inputs, options, solution);
  // A bound may rest on a higher aim than the objective, such as leaving the fewest behind, which an edit can give up.
  const { lowerBound } =
    verdict.violations.length > 0
      ? parent
      : trustedProof({ optimal: false, lowerBound: parent.lowerBound }, verdict.objective);
  return inTransaction(database, (db) =>
    writePlan(db, kind, {
      networkId,
      timetable: timetableOf(parent),
      snapshotId,
      checked: { inputs, options, solution, verdict },
      baseline,
      origin: "EDITED",
      author: actor.name,
      note,
      parentId: parent.id,
      lowerBound,
      findings: kind.inheritFindings?.(parent, verdict.figures),
    }),
  );
}

interface SuppliedPlan<T extends KindTypes> extends GivenQuestion {
  solution: T["solution"];
  note: string | null;
}

/** Checks a client's own solution against today's network, and keeps it as a version. */
export async function supplyPlan<T extends KindTypes>(
  { database }: Services,
  actor: Actor,
  kind: PlanKind<T>,
  { solution, note, ...given }: SuppliedPlan<T>,
): Promise<StoredPlan<T>> {
  const question = await readQuestion(database.prisma, actor, kind, given);
  const { networkId, timetable, options } = question;
  const snapshot = await inSnapshot(database, (db) => kind.loadInputs(db, networkId, timetable));
  const inputs = await completeInputs(database.prisma, kind, question, snapshot);
  const checked = { inputs, options, solution, verdict: kind.check(inputs, options, solution) };
  const baseline = measureBaseline(kind, inputs, options);
  return inTransaction(database, async (db) => {
    const snapshotId = await saveSnapshot(db, networkId, encodeInputs(snapshot));
    const made = { origin: "SUPPLIED", author: actor.name, note } as const;
    return writePlan(db, kind, { networkId, timetable, snapshotId, checked, baseline, ...made });
  });
}
