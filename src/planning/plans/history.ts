// What was in force, and when.
import type { Subject } from "../../model/plan.js";
import type { Db } from "../../store/database.js";
import type { Publication } from "../../store/generated/client.js";
import type { Placement } from "../kinds/plan-kind.js";
import { KINDS } from "../kinds/registry.js";

export interface HistoryEntry extends Placement {
  publication: Publication;
}

/** By network: the plan of a kind that was published at an instant, or now. With several series, the latest. */
export async function planIdsInForce(
  db: Db,
  networkIds: string[],
  { kind, timetable = null, at = null }: { kind: string; timetable?: string | null; at?: Date | null },
): Promise<Map<string, string>> {
  const inForce = await db.$queryRaw<{ networkId: string; planId: string }[]>`
    SELECT series.network_id AS "networkId", latest.plan_id AS "planId"
    FROM plan_series series CROSS JOIN LATERAL (
      SELECT plan_id, action, at FROM publications
      WHERE series_id = series.id AND action <> 'ARCHIVE' AND at <= coalesce(${at}::timestamptz, 'infinity')
      ORDER BY at DESC LIMIT 1
    ) latest
    WHERE series.network_id = ANY(${networkIds}::uuid[]) AND series.kind = ${kind}
      AND series.timetable = coalesce(${timetable}, series.timetable) AND latest.action <> 'WITHDRAW'
    ORDER BY latest.at`;
  return new Map(inForce.map(({ networkId, planId }) => [networkId, planId]));
}

/** Where each publication put a trip or a schedule of a timetable, or of any, newest first. */
export async function historyOf(
  db: Db,
  networkId: string,
  timetable: string | null,
  subject: Subject,
): Promise<HistoryEntry[]> {
  const publications = await db.publication.findMany({
    where: {
      networkId,
      series: { timetable: timetable ?? undefined },
      action: { in: ["PUBLISH", "ROLL_BACK"] },
    },
    orderBy: { position: "desc" },
  });
  const planIds = [...new Set(publications.map(({ planId }) => planId))];
  const placements = await Promise.all(
    KINDS.map(async (kind) => (await kind.placements?.(db, planIds, subject)) ?? []),
  );
  const byPlan = new Map(placements.flat().map((placement) => [placement.planId, placement]));
  return publications.flatMap((publication) => {
    const placement = byPlan.get(publication.planId);
    return placement === undefined ? [] : [{ ...placement, publication }];
  });
}
