import { UserError } from "../../model/user-error.js";
import { inSnapshot, type Database, type Db } from "../../store/database.js";
import type { Plan } from "../../store/generated/client.js";
import { encodeInputs } from "../../store/plans/snapshots.js";
import { kindNamed } from "../kinds/registry.js";
import { timetableOf } from "./find-plan.js";

type InSeries = Pick<Plan, "seriesId" | "networkId" | "kind" | "timetable">;

const MOST_SERIES_REMEMBERED = 1000;

/** Hashing a large timetable takes a second, so each series' hash is kept until its network changes. */
const hashesToday = new Map<string, { dataVersion: number; hash: Promise<string | null> }>();

/** Null where the inputs are gone, as when the timetable was deleted. */
export async function hashInputsToday(db: Db, plan: InSeries): Promise<string | null> {
  try {
    return encodeInputs(await kindNamed(plan.kind).loadInputs(db, plan.networkId, timetableOf(plan))).hash;
  } catch (error) {
    if (error instanceof UserError) return null;
    throw error;
  }
}

function rememberedHash(database: Database, plan: InSeries, dataVersion: number): Promise<string | null> {
  const known = hashesToday.get(plan.seriesId);
  if (known?.dataVersion === dataVersion) return known.hash;
  if (hashesToday.size >= MOST_SERIES_REMEMBERED) hashesToday.clear();
  const hash = inSnapshot(database, (db) => hashInputsToday(db, plan));
  hash.catch(() => hashesToday.delete(plan.seriesId));
  hashesToday.set(plan.seriesId, { dataVersion, hash });
  return hash;
}

/** For each plan, whether its inputs have changed since it was made, other than by publishing it. */
export async function findStalePlans(database: Database, planIds: string[]): Promise<Map<string, boolean>> {
  const plans = await database.prisma.plan.findMany({
    where: { id: { in: planIds } },
    omit: { figures: true, findings: true, baseline: true, violations: true },
    include: { snapshot: { select: { hash: true } }, network: { select: { dataVersion: true } } },
  });
  const stale = new Map<string, boolean>();
  for (const plan of plans) {
    const today = await rememberedHash(database, plan, plan.network.dataVersion);
    stale.set(plan.id, today === null || (today !== plan.snapshot.hash && today !== plan.publishedHash));
  }
  return stale;
}
