import { toGlobalId } from "../model/global-id.js";
import { countOf, formatNumber } from "../model/wording.js";
import type { StoredPlan } from "../planning/kinds/plan-kind.js";
import { kindNamed } from "../planning/kinds/registry.js";
import { planName, timetableOf } from "../planning/plans/find-plan.js";
import { gapOf, planJson } from "../planning/plans/plan-json.js";
import type { Services } from "../planning/services.js";
import { firstLines } from "./failure.js";
import { printJson, printLines } from "./text-table.js";

const VIOLATIONS_SHOWN = 10;

function qualityOf(plan: StoredPlan): string {
  if (plan.status === "OPTIMAL") return "Checked, and proven optimal";
  if (plan.status === "VIOLATES_RULES")
    return `NOT FEASIBLE: the checker found ${countOf(plan.violations.length, "violation")}`;
  const gap = gapOf(plan);
  if (gap === null || plan.lowerBound === null) return "Checked and feasible, with no known bound";
  if (gap === 0)
    return "Checked and feasible; its objective meets its bound, but the tie-break is not proven";
  const bound = formatNumber(plan.lowerBound, 2);
  return `Checked and feasible, within ${formatNumber(100 * gap, 3)}% of the lower bound of ${bound}`;
}

/** The summary or, for `--json`, the whole plan. */
export async function printPlan(
  { database: { prisma } }: Services,
  plan: StoredPlan,
  asJson = false,
): Promise<void> {
  if (asJson) return printJson(await planJson(prisma, plan));
  const network = await prisma.network.findUniqueOrThrow({ where: { id: plan.networkId } });
  const timetable = timetableOf(plan);
  const took =
    plan.method === "manual"
      ? "made by hand"
      : `method ${plan.method}, ${formatNumber(plan.solveMs / 1000, 2)} s`;
  printLines([
    `Network "${network.name}"${timetable === null ? "" : `, timetable ${timetable}`}: ${planName(plan)} (${plan.state.toLowerCase()})`,
    "",
    ...kindNamed(plan.kind).summary(plan),
    ...plan.notes,
    "",
    `${qualityOf(plan)} (${took}).`,
    ...firstLines(
      plan.violations.map(({ message }) => message),
      VIOLATIONS_SHOWN,
    ),
    `Plan id: ${toGlobalId("Plan", plan.id)}`,
  ]);
}
