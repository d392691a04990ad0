// What the `plan` commands do.
import { toGlobalId } from "../model/global-id.js";
import { UserError } from "../model/user-error.js";
import { countOf, formatNumber } from "../model/wording.js";
import type { Actor } from "../planning/access.js";
import { applyExpansion } from "../planning/kinds/expansion/apply-expansion.js";
import { comparePlans } from "../planning/plans/compare-plans.js";
import { asStoredPlan, planName, timetableOf } from "../planning/plans/find-plan.js";
import { gapOf, planHeadJson } from "../planning/plans/plan-json.js";
import { archivePlan, publishPlan, type StateChange } from "../planning/plans/publish-plan.js";
import { requestRerun } from "../planning/plans/request-solve.js";
import type { Services } from "../planning/services.js";
import type { PlanState, PublicationAction } from "../store/generated/client.js";
import type { SeriesFlags } from "./plan-flags.js";
import { findPlanByReference, plansOfSeries } from "./plan-reference.js";
import { printComparison } from "./print-comparison.js";
import { printPlan } from "./print-plan.js";
import { runSolveJob } from "./run-solve-job.js";
import { printJson, printLines, printTable } from "./text-table.js";

export interface Flags extends SeriesFlags {
  json?: boolean;
  note?: string;
  timeLimit?: string;
}

export interface ListFlags extends Flags {
  state?: string;
  depot?: string;
  author?: string;
  limit: string;
}

export async function list(services: Services, actor: Actor, flags: ListFlags): Promise<void> {
  if (!/^[1-9]\d{0,8}$/.test(flags.limit)) {
    throw new UserError("INVALID", `The limit must be a whole number of 1 or more, not "${flags.limit}".`);
  }
  const rows = await services.database.prisma.plan.findMany({
    where: {
      ...(await plansOfSeries(services, actor, flags)),
      state: flags.state?.toUpperCase() as PlanState | undefined,
      depots: flags.depot === undefined ? undefined : { has: flags.depot },
      author: flags.author,
    },
    include: { network: { select: { name: true } } },
    orderBy: { position: "desc" },
    take: Number(flags.limit),
  });
  const plans = rows.map((row) => ({ ...asStoredPlan(row), network: row.network.name }));
  if (flags.json) return printJson(plans.map((plan) => ({ ...planHeadJson(plan), network: plan.network })));
  if (plans.length === 0) return printLines(["No plans. Make one with `blockyard solve`."]);
  printTable(
    ["Network", "Kind", "Timetable", "Version", "State", "Status", "Objective", "Gap", "Made (UTC)", "Id"],
    plans.map((plan) => {
      const gap = gapOf(plan);
      return [
        plan.network,
        plan.kind,
        timetableOf(plan),
        plan.version,
        plan.state.toLowerCase(),
        plan.status.toLowerCase().replace("_", " "),
        plan.objective,
        gap === null ? null : `${formatNumber(100 * gap, 2)}%`,
        plan.createdAt.toISOString().slice(0, 16).replace("T", " "),
        toGlobalId("Plan", plan.id),
      ];
    }),
  );
}

export async function show(services: Services, actor: Actor, reference: string, flags: Flags): Promise<void> {
  await printPlan(services, await findPlanByReference(services, actor, reference, flags), flags.json);
}

export async function compare(
  services: Services,
  actor: Actor,
  [first, second]: [string, string | undefined],
  flags: Flags,
): Promise<void> {
  const before = second === undefined ? null : await findPlanByReference(services, actor, first, flags);
  const after = await findPlanByReference(services, actor, second ?? first, flags);
  printComparison(await comparePlans(services, actor, after.id, before?.id ?? null), flags.json);
}

const OUTCOMES: Record<PublicationAction, string> = {
  PUBLISH: "is published",
  ROLL_BACK: "is published, in place of a later version",
  WITHDRAW: "is archived, and no version is in force",
  ARCHIVE: "is archived",
};

function printStateChange({ plan, publication: { action } }: StateChange, asJson?: boolean): void {
  if (asJson) printJson({ ...planHeadJson(plan), action });
  else printLines([`The ${planName(plan)} ${OUTCOMES[action]}.`]);
}

export async function publish(
  services: Services,
  actor: Actor,
  reference: string,
  flags: Flags,
): Promise<void> {
  const { id } = await findPlanByReference(services, actor, reference, flags);
  printStateChange(await publishPlan(services, actor, { planId: id, note: flags.note ?? null }), flags.json);
}

export async function archive(
  services: Services,
  actor: Actor,
  reference: string,
  flags: Flags,
): Promise<void> {
  const { id } = await findPlanByReference(services, actor, reference, flags);
  printStateChange(await archivePlan(services, actor, { planId: id, note: flags.note ?? null }), flags.json);
}

export async function rerun(
  services: Services,
  actor: Actor,
  reference: string,
  flags: Flags,
): Promise<void> {
  const { id } = await findPlanByReference(services, actor, reference, flags);
  const request = { planId: id, note: flags.note, timeLimitSeconds: flags.timeLimit, runsHere: true };
  await runSolveJob(services, (await requestRerun(services, actor, request)).id, flags.json);
}

export async function apply(
  services: Services,
  actor: Actor,
  reference: string,
  flags: Flags & { depot?: string[] },
): Promise<void> {
  const { id } = await findPlanByReference(services, actor, reference, { kind: "expansion", ...flags });
  const { plan, depots } = await applyExpansion(services, actor, {
    planId: id,
    depots: flags.depot ?? null,
    note: flags.note ?? null,
  });
  if (flags.json)
    return printJson({
      depots: depots.map(({ code, capacity, maxExpansion }) => ({ depot: code, capacity, maxExpansion })),
    });
  printLines([
    `The ${planName(plan)} is applied to ${countOf(depots.length, "depot")}.`,
    ...depots.map(
      ({ code, capacity }) => `  Depot ${code} now has ${formatNumber(capacity ?? Infinity)} places.`,
    ),
  ]);
}
