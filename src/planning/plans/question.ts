// What a plan is asked to answer: a network, a timetable and options.
import { notFound } from "../../model/global-id.js";
import { UserError } from "../../model/user-error.js";
import { listOf } from "../../model/wording.js";
import type { Db } from "../../store/database.js";
import { loadNetworkData } from "../../store/network/load-network.js";
import { requireRole, type Actor, type Role } from "../access.js";
import { readOptions, type GivenOptions } from "../kinds/option-spec.js";
import type { KindTypes, PlanKind } from "../kinds/plan-kind.js";

export interface GivenQuestion {
  networkId: string;
  /** One of these three names the timetable. With none, the kind chooses. */
  timetableId?: string | null;
  timetable?: string | null;
  date?: string | null;
  /** The one for the kind to choose if it has several, such as that which was just imported. */
  preferredTimetable?: string;
  options: GivenOptions;
}

export interface Question<T extends KindTypes = KindTypes> {
  networkId: string;
  timetable: string | null;
  options: T["options"];
}

async function namedTimetable(
  db: Db,
  { networkId, timetableId, timetable, date }: GivenQuestion,
): Promise<string | null> {
  if (timetableId == null && timetable == null && date == null) return null;
  const all = await db.timetable.findMany({ where: { networkId }, orderBy: { position: "desc" } });
  const found = all.find(
    (each) =>
      (timetableId ?? each.id) === each.id &&
      (timetable ?? each.code) === each.code &&
      (date ?? each.date) === each.date,
  );
  if (found !== undefined) return found.code;
  if (timetableId != null) throw notFound("Timetable", "timetableId");
  const wanted = timetable == null ? `for ${date}; import the feed for that date first` : `"${timetable}"`;
  const known = listOf(all.map(({ code }) => code)) || "none";
  throw new UserError("NOT_FOUND", `The network has no timetable ${wanted}. It has: ${known}.`);
}

/** Checks what a planner gave, and fills in the defaults. */
export async function readQuestion<T extends KindTypes>(
  db: Db,
  actor: Actor,
  kind: PlanKind<T>,
  given: GivenQuestion,
  role: Role = "PLANNER",
): Promise<Question<T>> {
  const { networkId } = given;
  requireRole(actor, networkId, role);
  if ((await db.network.count({ where: { id: networkId } })) === 0) throw notFound("Network");
  const chosen = readOptions(kind.options, given.options);
  const code = kind.defaultTimetable
    ? ((await namedTimetable(db, given)) ??
      (await kind.defaultTimetable(db, networkId, given.preferredTimetable)))
    : null;
  const { timetables } = await loadNetworkData(db, networkId, { collections: ["timetables"] });
  const defaults = kind.defaultOptions(timetables.find((timetable) => timetable.code === code) ?? null);
  return { networkId, timetable: code, options: { ...defaults, ...chosen } };
}
