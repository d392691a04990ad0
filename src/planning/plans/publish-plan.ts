// Changes of a plan's state. Each holds the network's lock, so racing publications happen one after the other.
import { UserError } from "../../model/user-error.js";
import { countOf } from "../../model/wording.js";
import type { Db } from "../../store/database.js";
import { publishEvent } from "../../store/events.js";
import type { Publication, PublicationAction } from "../../store/generated/client.js";
import { nextPublicationTime } from "../../store/plans/series.js";
import { encodeInputs, loadSnapshot } from "../../store/plans/snapshots.js";
import type { Actor } from "../access.js";
import type { OpenPlan, PlanKind, StoredPlan } from "../kinds/plan-kind.js";
import { kindNamed } from "../kinds/registry.js";
import { changeNetwork } from "../network/change-network.js";
import type { Services } from "../services.js";
import { findPlan, planName, timetableOf } from "./find-plan.js";
import { completeInputs } from "./open-plan.js";
import { hashInputsToday } from "./staleness.js";

export interface StateChange {
  plan: StoredPlan;
  publication: Publication;
}

interface StateRequest {
  planId: string;
  note: string | null;
}

async function changeState(
  services: Services,
  actor: Actor,
  { planId, note }: StateRequest,
  change: (db: Db, plan: StoredPlan) => Promise<PublicationAction>,
): Promise<StateChange> {
  const { networkId, seriesId } = await findPlan(services.database.prisma, actor, planId, "PLANNER");
  return changeNetwork(services, actor, networkId, async ({ db, audit }) => {
    const before = await findPlan(db, actor, planId, "PLANNER");
    const action = await change(db, before);
    const plan = await findPlan(db, actor, planId, "PLANNER");
    const at = await nextPublicationTime(db, seriesId);
    const publication = await db.publication.create({
      data: { networkId, seriesId, planId, action, author: actor.name, note, at },
    });
    await audit({
      action,
      entityType: "Plan",
      entityCode: [plan.kind, timetableOf(plan), `v${plan.version}`].filter(Boolean).join(" "),
      before: { state: before.state },
      after: { state: plan.state, note },
    });
    await publishEvent(db, { type: "publication", networkId, publicationId: publication.id });
    return { plan, publication };
  });
}

async function checkAgainstToday(db: Db, kind: PlanKind, plan: StoredPlan, today: object): Promise<OpenPlan> {
  const inputs = await completeInputs(db, kind, plan, today);
  const solution = await kind.readSolution(db, plan);
  const verdict = kind.check(inputs, plan.options, solution);
  const { violations } = verdict;
  if (violations.length > 0) {
    const found = `The ${planName(plan)} has ${countOf(violations.length, "violation")} on today's network`;
    throw new UserError("VIOLATES_RULES", `${found}, so it was not published. Edit it, or solve again.`, {
      violations,
    });
  }
  return { plan, inputs, options: plan.options, solution, verdict };
}

/** Checks a plan against today's network, writes it back and puts it in force. For an older version, that rolls back. */
export function publishPlan(services: Services, actor: Actor, request: StateRequest): Promise<StateChange> {
  return changeState(services, actor, request, async (db, plan) => {
    const kind = kindNamed(plan.kind);
    const then = await loadSnapshot<object>(db, plan.snapshotId);
    const stored = await kind.loadInputs(db, plan.networkId, timetableOf(plan));
    const today = kind.align?.(stored, then) ?? stored;
    await kind.publish(db, await checkAgainstToday(db, kind, plan, today));
    // Its own writes do not make a plan stale, but one that was stale before them stays so.
    const isCurrent = encodeInputs(today).hash === encodeInputs(then).hash;
    const publishedHash = isCurrent ? await hashInputsToday(db, plan) : null;

    const [replaced] = await db.plan.updateManyAndReturn({
      where: { seriesId: plan.seriesId, state: "PUBLISHED" },
      data: { state: "SUPERSEDED" },
      select: { version: true },
    });
    await db.plan.update({
      where: { id: plan.id },
      data: { state: "PUBLISHED", publishedHash },
    });
    await db.planSeries.update({ where: { id: plan.seriesId }, data: { publishedPlanId: plan.id } });
    return replaced !== undefined && replaced.version > plan.version ? "ROLL_BACK" : "PUBLISH";
  });
}

/** Shelves a plan. If it was in force then none is, and what it wrote to the network stays. */
export function archivePlan(services: Services, actor: Actor, request: StateRequest): Promise<StateChange> {
  return changeState(services, actor, request, async (db, plan) => {
    if (plan.state === "ARCHIVED")
      throw new UserError("INVALID", `The ${planName(plan)} is archived already.`);
    await db.plan.update({ where: { id: plan.id }, data: { state: "ARCHIVED" } });
    if (plan.state !== "PUBLISHED") return "ARCHIVE";
    await db.planSeries.update({ where: { id: plan.seriesId }, data: { publishedPlanId: null } });
    return "WITHDRAW";
  });
}
