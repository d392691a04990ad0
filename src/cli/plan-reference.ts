// How a command is told which plan is meant.
import { parseGlobalId } from "../model/global-id.js";
import { UserError } from "../model/user-error.js";
import { listOf } from "../model/wording.js";
import type { Actor } from "../planning/access.js";
import type { StoredPlan } from "../planning/kinds/plan-kind.js";
import { requireNetworkNamed } from "../planning/network/networks.js";
import { asStoredPlan, findPlan } from "../planning/plans/find-plan.js";
import type { Services } from "../planning/services.js";
import type { Prisma } from "../store/generated/client.js";
import type { SeriesFlags } from "./plan-flags.js";

export async function plansOfSeries(
  { database }: Services,
  actor: Actor,
  { network, kind, timetable }: SeriesFlags,
): Promise<Prisma.PlanWhereInput> {
  if (network === undefined) return { kind, timetable };
  return { networkId: (await requireNetworkNamed(database.prisma, actor, network)).id, kind, timetable };
}

/** A plan by its id, or by its version where the flags leave only one plan of that version. */
export async function findPlanByReference(
  services: Services,
  actor: Actor,
  reference: string,
  flags: SeriesFlags,
): Promise<StoredPlan> {
  const { prisma } = services.database;
  const parsed = parseGlobalId(reference);
  if (parsed?.type === "Plan") return findPlan(prisma, actor, parsed.id, "VIEWER");
  const version = /^v?(\d{1,9})$/.exec(reference)?.[1];
  if (version === undefined) {
    throw new UserError(
      "NOT_FOUND",
      `"${reference}" is neither a plan's id nor a version. See \`blockyard plan list\`.`,
    );
  }
  const plans = await prisma.plan.findMany({
    where: { ...(await plansOfSeries(services, actor, flags)), version: Number(version) },
    include: { network: { select: { name: true } } },
    take: 6,
  });
  if (plans.length === 1) return asStoredPlan(plans[0]);
  if (plans.length === 0)
    throw new UserError("NOT_FOUND", `No plan has version ${version}. See \`blockyard plan list\`.`);
  const series = plans.map(({ network, kind, timetable }) => `${network.name} ${kind} ${timetable}`.trim());
  throw new UserError(
    "INVALID",
    `Several plans have version ${version}: ${listOf(series, 6)}. Add --network, --kind or --timetable, or give the id.`,
  );
}
