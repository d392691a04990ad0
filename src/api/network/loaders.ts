// Batched lookups of a network's entities. They check no access: the caller has reached the network already.
import type { Key } from "../../model/entity-index.js";
import type { Collection } from "../../model/network-data.js";
import { checkText } from "../../model/text.js";
import type { Network } from "../../store/generated/client.js";
import { findIds } from "../../store/network/read-entities.js";
import { findRows, type StoredRows } from "../../store/network/stored-rows.js";
import type { Context } from "../core/context.js";

export function loadNetwork(context: Context, id: string): Promise<Network | null> {
  return context.loadRow("networks", id, (ids) =>
    context.db.network.findMany({ where: { id: { in: ids } } }),
  );
}

export async function loadById<C extends Collection>(
  context: Context,
  collection: C,
  id: string | null,
): Promise<StoredRows[C] | null> {
  return id === null ? null : context.loadRow(collection, id, (ids) => findRows(context.db, collection, ids));
}

export async function loadByKey<C extends Collection>(
  context: Context,
  collection: C,
  networkId: string,
  key: Key<C>,
): Promise<StoredRows[C] | null> {
  if (Object.values(key).some((code) => typeof code === "string" && checkText(code) !== null)) return null;
  const id = await context.load(`${collection} of ${networkId}`, JSON.stringify(key), async (texts) => {
    const keys = texts.map((text) => JSON.parse(text) as Key<C>);
    const ids = await findIds(context.db, networkId, collection, keys);
    return new Map(texts.map((text, index) => [text, ids.get(keys[index])]));
  });
  return loadById(context, collection, id ?? null);
}

/** What has this code now, or null. A trip or schedule is sought in a timetable, given by its code. */
export async function loadByCode<C extends Exclude<Collection, "deadheads" | "demand">>(
  context: Context,
  collection: C,
  networkId: string,
  code: string | null,
  timetable: string | null = null,
): Promise<StoredRows[C] | null> {
  return code === null
    ? null
    : loadByKey(context, collection, networkId, { code, timetable } as object as Key<C>);
}
