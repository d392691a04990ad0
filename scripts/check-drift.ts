// npm run drift: fails unless the migrations build the tables that prisma/models describes.
import type pg from "pg";
import { withConnection } from "../src/store/connect.js";
import { applyMigrations, readMigrations } from "../src/store/migrate.js";
import { sqlToReachModels, withScratchPostgres } from "./schema-sql.js";

// Checks, triggers, and partial or computed indexes are left out: Prisma cannot express them.
const CATALOGUE = `
  SELECT line FROM (
    SELECT concat_ws(' ', relname, attname, format_type(atttypid, atttypmod),
                     CASE WHEN attnotnull THEN 'NOT NULL' END, pg_get_expr(adbin, adrelid)) AS line
    FROM pg_attribute JOIN pg_class ON pg_class.oid = attrelid
    LEFT JOIN pg_attrdef ON (adrelid, adnum) = (attrelid, attnum)
    WHERE relnamespace = 'public'::regnamespace AND relkind = 'r' AND attnum > 0 AND NOT attisdropped
    UNION SELECT pg_get_indexdef(indexrelid) FROM pg_index JOIN pg_class ON pg_class.oid = indrelid
    WHERE relnamespace = 'public'::regnamespace AND indpred IS NULL AND indexprs IS NULL
    UNION SELECT concat_ws(' ', conrelid::regclass, conname, pg_get_constraintdef(oid)) FROM pg_constraint
    WHERE connamespace = 'public'::regnamespace AND contype IN ('p', 'u', 'f')
    UNION SELECT enumtypid::regtype || ' ' || enumlabel FROM pg_enum
  ) AS lines WHERE strpos(line, '_prisma_migrations') = 0 ORDER BY line`;

function catalogueAfter(url: string, build: (client: pg.Client) => Promise<unknown>): Promise<string[]> {
  return withConnection(url, async (client) => {
    await client.query("BEGIN");
    await build(client);
    const { rows } = await client.query<{ line: string }>(CATALOGUE);
    await client.query("ROLLBACK");
    return rows.map((row) => row.line);
  });
}

const differences = await withScratchPostgres(async (url) => {
  const sql = await sqlToReachModels(url);
  const modelled = await catalogueAfter(url, (client) => client.query(sql));
  const migrated = await catalogueAfter(url, (client) => applyMigrations(client, readMigrations()));
  return [
    ...modelled.filter((line) => !migrated.includes(line)).map((line) => `Only in the models: ${line}`),
    ...migrated.filter((line) => !modelled.includes(line)).map((line) => `Only in the migrations: ${line}`),
  ];
});
console.log(differences.join("\n") || "The migrations match the models.");
if (differences.length > 0) process.exitCode = 1;
