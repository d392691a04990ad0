// The API names entities by id, and the model by code.
import { notFound, parseGlobalId } from "../../model/global-id.js";
import type { Collection, Entities } from "../../model/network-data.js";
import type { DepotBusType } from "../../model/network.js";
import { TYPE_NAMES, codesIn, referencesOf, type Target } from "../../model/references.js";
import { UserError } from "../../model/user-error.js";
import type { Db } from "../../store/database.js";
import { findRows } from "../../store/network/stored-rows.js";

/** An entity's fields, with global ids in place of the codes that name other entities. */
export type FieldsWithIds<C extends Collection> = Partial<Entities[C]>;

interface Named {
  id: string;
  networkId: string;
  code: string;
  timetableId?: string;
}

/** The rows that some ids name, in their order. An id of another network is as good as none. */
async function findNamed(
  db: Db,
  networkId: string,
  target: Target,
  ids: string[],
  field: string,
): Promise<Named[]> {
  const parsed = ids.map(parseGlobalId);
  const collection = target !== "places" ? target : parsed[0]?.type === "Depot" ? "depots" : "termini";
  const rowIds = parsed.map((each) => (each?.type === TYPE_NAMES[collection] ? each.id : null));
  const rows: Named[] = await findRows(
    db,
    collection,
    rowIds.filter((id) => id !== null),
  );
  const byId = new Map(rows.filter((row) => row.networkId === networkId).map((row) => [row.id, row]));
  return rowIds.map((id) => {
    const row = byId.get(id ?? "");
    if (row === undefined) throw notFound(target === "places" ? "Place" : TYPE_NAMES[collection], field);
    return row;
  });
}

function withCodes(value: unknown, rows: Named[]): unknown {
  if (!Array.isArray(value)) return rows[0].code;
  return (value as (string | DepotBusType)[]).map((item, index) =>
    typeof item === "string" ? rows[index].code : { busType: rows[index].code, places: item.places },
  );
}

/** `timetableId` is the row id of a stored entity's timetable, in which any trips that it names must run. */
export async function resolveIds<C extends Collection>(
  db: Db,
  networkId: string,
  collection: C,
  given: FieldsWithIds<C>,
  timetableId: string | null,
): Promise<Partial<Entities[C]>> {
  const fields: Record<string, unknown> = { ...given };
  for (const [field, target] of referencesOf(collection)) {
    const ids = codesIn(given[field]);
    if (ids.length === 0) continue;
    const rows = await findNamed(db, networkId, target, ids, field);
    if (target === "timetables") timetableId = rows[0].id;
    const stray = target === "trips" ? rows.find((trip) => trip.timetableId !== timetableId) : undefined;
    if (stray !== undefined) {
      throw new UserError("INVALID", `The trip "${stray.code}" belongs to another timetable.`, { field });
    }
    fields[field] = withCodes(given[field], rows);
  }
  return fields as Partial<Entities[C]>;
}
