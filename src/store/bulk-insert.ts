import type { Db } from "./database.js";

/** Prisma holds on to its last few dozen statements for its debug log, so larger ones cost hundreds of megabytes. */
const ROWS_PER_STATEMENT = 2000;

/** Column names and their SQL types. Both come from our code, never from a user. */
export type Columns = Record<string, string>;

/**
 * Runs a statement for each batch of rows, which it reads as the relation `given`. Returns the rows affected.
 * `createMany` takes ten times as long, and COPY cannot join a Prisma transaction.
 */
export async function forRows<C extends Columns>(
  db: Db,
  columns: C,
  rows: Iterable<Record<keyof C, unknown>>,
  statement: string,
): Promise<number> {
  const shape = Object.entries(columns).map(([name, type]) => `"${name}" ${type}`);
  const sql = `WITH given AS (SELECT * FROM json_to_recordset($1::text::json) AS r(${shape.join(", ")})) ${statement}`;
  let affected = 0;
  let batch: unknown[] = [];
  for (const row of rows) {
    if (batch.push(row) < ROWS_PER_STATEMENT) continue;
    affected += await db.$executeRawUnsafe(sql, JSON.stringify(batch));
    batch = [];
  }
  return batch.length === 0 ? affected : affected + (await db.$executeRawUnsafe(sql, JSON.stringify(batch)));
}

export function insertRows<C extends Columns>(
  db: Db,
  table: string,
  columns: C,
  rows: Iterable<Record<keyof C, unknown>>,
): Promise<number> {
  const names = Object.keys(columns).map((name) => `"${name}"`);
  return forRows(db, columns, rows, `INSERT INTO ${table} (${names.join(", ")}) SELECT * FROM given`);
}
