import type { Subject } from "../../model/plan.js";
import { UserError } from "../../model/user-error.js";
import type { Db } from "../../store/database.js";
import { loadSnapshot } from "../../store/plans/snapshots.js";
import type { Actor } from "../access.js";
import { showOptions } from "../kinds/option-spec.js";
import type { Fact, Figure, PlanKind, StoredPlan } from "../kinds/plan-kind.js";
import { kindNamed } from "../kinds/registry.js";
import type { Services } from "../services.js";
import { findPlan, ofKind, planName } from "./find-plan.js";
import { inputChanges, type InputChange } from "./input-changes.js";
import { loadPlanInputs } from "./open-plan.js";

export interface FigurePair extends Omit<Figure, "value"> {
  before: number | null;
  after: number | null;
  difference: number | null;
}

export interface Move {
  subject: Subject;
  aspect: string;
  before: string | null;
  after: string | null;
}

export interface Comparison {
  /** Null for the baseline. */
  before: StoredPlan | null;
  after: StoredPlan;
  figures: FigurePair[];
  moves: Move[];
  inputChanges: InputChange[];
}

function pairFigures(before: Figure[], after: Figure[]): FigurePair[] {
  return after.map(({ value, ...figure }) => {
    const old = before.find(({ name }) => name === figure.name)?.value ?? null;
    // Twelve digits drop the binary residue of subtracting decimals.
    const difference = old === null || value === null ? null : Number((value - old).toPrecision(12));
    return { ...figure, before: old, after: value, difference };
  });
}

/** A plan's headline figures, each beside the baseline's where there is one. */
export function figuresBesideBaseline({ kind, figures, options, baseline }: StoredPlan): FigurePair[] {
  const { headline } = kindNamed(kind);
  return pairFigures(
    baseline ? headline(baseline.figures, options, true) : [],
    headline(figures, options, false),
  );
}

function movesBetween(before: Fact[], after: Fact[]): Move[] {
  const moves = new Map<string, Move>();
  const keyOf = ({ subject, aspect }: Fact): string => JSON.stringify([subject.type, subject.code, aspect]);
  for (const fact of after) {
    moves.set(keyOf(fact), { subject: fact.subject, aspect: fact.aspect, before: null, after: fact.value });
  }
  for (const fact of before) {
    const after = moves.get(keyOf(fact))?.after ?? null;
    moves.set(keyOf(fact), { subject: fact.subject, aspect: fact.aspect, before: fact.value, after });
  }
  return [...moves.values()].filter((move) => move.before !== move.after);
}

async function withBaseline(db: Db, kind: PlanKind, plan: StoredPlan): Promise<Comparison> {
  const baseline = kind.baseline(await loadPlanInputs(db, kind, plan), plan.options);
  if (baseline === null) {
    const cause = `The inputs of ${planName(plan)} do not say what the operator does today`;
    throw new UserError("INVALID", `${cause}, so it has no baseline. Compare it with another plan.`);
  }
  const moves = movesBetween(kind.facts(baseline.solution), kind.facts(await kind.readSolution(db, plan)));
  return { before: null, after: plan, figures: figuresBesideBaseline(plan), moves, inputChanges: [] };
}

async function withPlan(db: Db, kind: PlanKind, before: StoredPlan, after: StoredPlan): Promise<Comparison> {
  const sameSnapshot = before.snapshotId === after.snapshotId;
  const [old, current] = await Promise.all(
    [before, after].map(async (plan) => ({
      headline: kind.headline(plan.figures, plan.options, false),
      facts: kind.facts(await kind.readSolution(db, plan)),
      inputs: {
        options: showOptions(kind.options, plan.options),
        ...(sameSnapshot ? {} : await loadSnapshot<object>(db, plan.snapshotId)),
      },
    })),
  );
  return {
    before,
    after,
    figures: pairFigures(old.headline, current.headline),
    moves: movesBetween(old.facts, current.facts),
    inputChanges: inputChanges(old.inputs, current.inputs),
  };
}

/** A plan beside another of its kind, which may be of a copy of its network; or, with none, beside its baseline. */
export async function comparePlans(
  { database: { prisma } }: Services,
  actor: Actor,
  planId: string,
  otherPlanId: string | null,
): Promise<Comparison> {
  const plan = await findPlan(prisma, actor, planId, "VIEWER");
  const kind = kindNamed(plan.kind);
  if (otherPlanId === null) return withBaseline(prisma, kind, plan);
  return withPlan(prisma, kind, ofKind(kind, await findPlan(prisma, actor, otherPlanId, "VIEWER")), plan);
}
