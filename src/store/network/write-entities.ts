// Writes entities by code, in bulk. The caller holds the network's lock and has checked the entities.
import { randomUUID } from "node:crypto";
import { changedFields, type EntityChanges } from "../../model/entity-changes.js";
import type { Key } from "../../model/entity-index.js";
import type { Collection, Entities } from "../../model/network-data.js";
import { forRows, insertRows } from "../bulk-insert.js";
import type { Db } from "../database.js";
import { MANY_ROWS, insertInBulk, replanKeyChecks } from "./bulk-load.js";
import { idsOf, rowsOf } from "./entity-rows.js";
import { ENTITY_TABLES } from "./entity-tables.js";
import { findEntities } from "./read-entities.js";

/** New times are the planner's own, so the published plan's retiming no longer applies. */
const RESET_RETIMING = `retime_seconds = CASE
  WHEN (entity.departs_seconds, entity.arrives_seconds) = (given.departs_seconds, given.arrives_seconds)
  THEN entity.retime_seconds ELSE 0 END`;

/** Ids that share a random start and then count up, which an index takes far quicker than scattered ones. */
function newIds(): (index: number) => string {
  const start = randomUUID().slice(0, -8);
  return (index) => start + index.toString(16).padStart(8, "0");
}

function* withNetwork(
  networkId: string,
  rows: Iterable<Record<string, unknown>>,
): Iterable<Record<string, unknown>> {
  for (const row of rows) {
    row.network_id = networkId;
    yield row;
  }
}

async function deleteWhere(db: Db, table: string, column: string, ids: string[]): Promise<void> {
  await db.$executeRawUnsafe(`DELETE FROM ${table} WHERE ${column} = ANY($1::uuid[])`, ids);
}

/** Adds entities whose keys are new. */
export async function insertEntities<C extends Collection>(
  db: Db,
  networkId: string,
  collection: C,
  entities: Entities[C][],
): Promise<void> {
  if (entities.length === 0) return;
  const { main, links } = await rowsOf(db, networkId, collection, entities, newIds());
  const columns = { ...main.columns, network_id: "uuid" };
  await insertInBulk(db, entities.length, async () => {
    await insertRows(db, main.table, columns, withNetwork(networkId, main.rows));
    for (const link of links) await insertRows(db, link.table, link.columns, link.rows);
  });
}

/** Replaces stored entities with these, and counts a revision of each. */
export async function updateEntities<C extends Collection>(
  db: Db,
  networkId: string,
  collection: C,
  entities: Entities[C][],
): Promise<void> {
  if (entities.length === 0) return;
  const ids = await idsOf(db, networkId, collection, entities);
  const { main, links } = await rowsOf(db, networkId, collection, entities, (index) => ids[index]);
  const assignments = Object.keys(main.columns)
    .filter((column) => column !== "id")
    .map((column) => `"${column}" = given."${column}"`)
    .concat("revision = entity.revision + 1", collection === "trips" ? RESET_RETIMING : []);
  const update = `UPDATE ${main.table} entity SET ${assignments.join(", ")} FROM given WHERE entity.id = given.id`;
  if (entities.length >= MANY_ROWS) await replanKeyChecks(db);
  await forRows(db, main.columns, main.rows, update);
  for (const link of links) {
    await deleteWhere(db, link.table, link.ownerColumn, ids);
    await insertInBulk(
      db,
      ids.length,
      async () => void (await insertRows(db, link.table, link.columns, link.rows)),
    );
  }
}

export async function deleteEntities<C extends Collection>(
  db: Db,
  networkId: string,
  collection: C,
  keys: Key<C>[],
): Promise<void> {
  if (keys.length === 0) return;
  await replanKeyChecks(db);
  await deleteWhere(db, ENTITY_TABLES[collection].table, "id", await idsOf(db, networkId, collection, keys));
}

export async function applyChanges<C extends Collection>(
  db: Db,
  networkId: string,
  collection: C,
  { added, updated, removed }: EntityChanges<Entities[C]>,
): Promise<void> {
  await deleteEntities(db, networkId, collection, removed);
  await updateEntities(db, networkId, collection, updated);
  await insertEntities(db, networkId, collection, added);
}

/** Adds or replaces whole entities by key. One that is stored just so keeps its revision. */
export async function upsertEntities<C extends Collection>(
  db: Db,
  networkId: string,
  collection: C,
  entities: Entities[C][],
): Promise<EntityChanges<Entities[C]>> {
  const stored = await findEntities(db, networkId, collection, entities);
  const changes: EntityChanges<Entities[C]> = { added: [], updated: [], removed: [] };
  for (const entity of entities) {
    const before = stored.get(entity);
    if (before === undefined) changes.added.push(entity);
    else if (changedFields(collection, before, entity).length > 0) changes.updated.push(entity);
  }
  await applyChanges(db, networkId, collection, changes);
  return changes;
}
