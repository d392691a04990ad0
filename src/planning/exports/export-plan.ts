// Every export comes from the plan's own snapshot, so later edits of the network never change it.
import type { PlaceMap } from "../../formats/geojson.js";
import { toKm } from "../../model/units.js";
import { UserError } from "../../model/user-error.js";
import { listOf } from "../../model/wording.js";
import type { Db } from "../../store/database.js";
import type { Actor } from "../access.js";
import type { DeadRunning, StoredPlan } from "../kinds/plan-kind.js";
import { kindNamed } from "../kinds/registry.js";
import { findPlan, timetableOf } from "../plans/find-plan.js";
import { openPlan } from "../plans/open-plan.js";
import type { Services } from "../services.js";
import { deadRunTotals, ofDepot } from "./dead-runs.js";
import { checkTableChoice, tablesAs, type ExportFile, type TableChoice } from "./export-file.js";
import { exportFileName, formatNamed, PLAN_FORMATS, type ExportFormat } from "./export-formats.js";
import { hasFeed, loadFeedExport } from "./plan-feed.js";
import { planTables, summaryTable } from "./plan-tables.js";

export interface PlanExportRequest extends TableChoice {
  planId: string;
  format: string;
  /** A depot's code, for its part alone. */
  depot?: string | null;
}

export const isFeedFormat = (format: ExportFormat): boolean => format === "gtfs" || format === "tods";

/** The formats in which a whole plan can be had. */
export async function formatsOfPlan(db: Db, plan: StoredPlan): Promise<ExportFormat[]> {
  const [withFeed, withMap] = [await hasFeed(db, plan), kindNamed(plan.kind).deadRunning !== undefined];
  return PLAN_FORMATS.filter((format) => (isFeedFormat(format) ? withFeed : format !== "geojson" || withMap));
}

export async function exportPlan(
  { database: { prisma } }: Services,
  actor: Actor,
  request: PlanExportRequest,
): Promise<ExportFile> {
  const plan = await findPlan(prisma, actor, request.planId, "VIEWER");
  const format = formatNamed(request.format, PLAN_FORMATS);
  const { depot = null } = request;
  checkTableChoice(format, request);
  if (depot !== null && isFeedFormat(format)) {
    throw new UserError("INVALID", "A feed is exported whole, not for one depot.", { field: "depot" });
  }
  const network = await prisma.network.findUniqueOrThrow({ where: { id: plan.networkId } });
  const nameParts = [network.name, timetableOf(plan), plan.kind, `v${plan.version}`, depot, request.table];
  return {
    name: exportFileName(nameParts, format),
    format,
    async load(scratch) {
      if (isFeedFormat(format))
        return { as: "feed", feed: await loadFeedExport(prisma, plan, format === "tods", scratch) };
      const kind = kindNamed(plan.kind);
      const open = await openPlan(prisma, kind, plan);
      const running = kind.deadRunning?.(open);
      checkDepot(depot, running);
      if (format === "geojson") return { as: "geojson", map: mapOf(running, depot) };
      const [tables, summary] = [
        planTables(kind, open, depot),
        summaryTable(kind, open, network.name, depot),
      ];
      return tablesAs(format, format === "xlsx" ? [summary, ...tables] : [...tables, summary], request);
    },
  };
}

function checkDepot(depot: string | null, running: DeadRunning | undefined): void {
  const codes = running?.geography.depots.map(({ code }) => code) ?? [];
  if (depot === null || codes.includes(depot)) return;
  const known = codes.length === 0 ? "It has no depots." : `It has ${listOf(codes)}.`;
  throw new UserError("NOT_FOUND", `The plan has no depot "${depot}". ${known}`, { field: "depot" });
}

function mapOf(running: DeadRunning | undefined, depot: string | null): PlaceMap {
  if (running === undefined)
    throw new UserError("INVALID", "This kind of plan has no places to map. Export it as tables.");
  const lines = deadRunTotals(ofDepot(running, depot)).map(
    ({ kind, from, to, count, metres, estimated }) => ({
      from,
      to,
      kind: kind.toLowerCase(),
      runs: count,
      km: toKm(metres),
      estimated,
    }),
  );
  const { depots, termini } = running.geography;
  if (depot === null) return { depots, termini, lines };
  const own = depots.filter(({ code }) => code === depot);
  const reached = new Set([own[0].terminus, ...lines.flatMap(({ from, to }) => [from, to])]);
  return { depots: own, termini: termini.filter(({ code }) => reached.has(code)), lines };
}
