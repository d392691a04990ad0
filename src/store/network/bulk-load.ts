// What keeps Postgres quick while many rows are written.
import type { Collection } from "../../model/network-data.js";
import type { Database, Db } from "../database.js";
import { ENTITY_TABLES } from "./entity-tables.js";

/** From this many rows, a write is worth the statements below. */
export const MANY_ROWS = 2000;

/** A connection keeps its plans for foreign-key checks, and one made for a small table scans a large one per row. */
export async function replanKeyChecks(db: Db): Promise<void> {
  await db.$executeRaw`DISCARD PLANS`;
}

/**
 * Inserts without the foreign-key triggers, which take longer than the rows, where the database user may skip
 * them. They have nothing to find: each id was just looked up under the network's lock, which every deletion takes.
 */
export async function insertInBulk(db: Db, rowCount: number, insert: () => Promise<void>): Promise<void> {
  if (rowCount < MANY_ROWS) return insert();
  await replanKeyChecks(db);
  const [{ role }] = await db.$queryRaw<{ role: string | null }[]>`
    SELECT CASE WHEN current_setting('is_superuser') = 'on' THEN current_setting('session_replication_role') END AS role`;
  if (role === null) return insert();
  await db.$queryRaw`SELECT set_config('session_replication_role', 'replica', true)`;
  await insert();
  await db.$queryRaw`SELECT set_config('session_replication_role', ${role}, true)`;
}

/** Tells the query planner of many new rows now, since the solve that follows an import will not wait for autovacuum. */
export async function refreshStatistics(database: Database, collections: Collection[]): Promise<void> {
  if (collections.length === 0) return;
  const tables = collections.flatMap((collection) => {
    const { table, fields } = ENTITY_TABLES[collection];
    return [table, ...fields.flatMap((layout) => (layout.kind === "links" ? layout.table : []))];
  });
  await database.pool.query(
    `SET LOCAL default_statistics_target = 10; ANALYZE (SKIP_LOCKED) ${tables.join(", ")}`,
  );
}
