// Applies prisma/migrations without Prisma's native engine, keeping its table as `prisma migrate` expects.
import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import type pg from "pg";
import { UserError } from "../model/user-error.js";
import { withConnection } from "./connect.js";

interface Migration {
  name: string;
  sql: string;
  checksum: string;
}

const FOLDER = new URL("../../prisma/migrations/", import.meta.url);
/** The lock that Prisma Migrate itself takes. */
const MIGRATION_LOCK = 72707369;

export function readMigrations(): Migration[] {
  const names = readdirSync(FOLDER).filter((name) => /^\d/.test(name));
  return names.sort().map((name) => {
    const sql = readFileSync(new URL(`${name}/migration.sql`, FOLDER), "utf8");
    return { name, sql, checksum: createHash("sha256").update(sql).digest("hex") };
  });
}

/** Brings the database up to date, in one transaction. Any number of processes may call it at once. */
export function migrate(url: string): Promise<void> {
  return whileMigrating(url, (client) => applyMigrations(client, readMigrations()));
}

/** Runs `work` in a transaction that no other migration runs beside. */
export async function whileMigrating(url: string, work: (client: pg.Client) => Promise<void>): Promise<void> {
  await withConnection(url, async (client) => {
    await client.query("SELECT pg_advisory_lock($1)", [MIGRATION_LOCK]);
    await requireUtf8(client);
    await client.query("BEGIN");
    await work(client);
    await client.query("COMMIT");
    await installQueue(client, url);
  });
}

/** Applies those of `migrations` that the database lacks, inside the caller's transaction. */
export async function applyMigrations(client: pg.Client, migrations: Migration[]): Promise<void> {
  const applied = await readApplied(client);
  for (const [name, checksum] of applied) requireKnown(name, checksum, migrations);
  for (const { name, sql, checksum } of migrations.filter(({ name }) => !applied.has(name))) {
    await client.query(sql);
    await client.query(
      `INSERT INTO _prisma_migrations (id, checksum, migration_name, finished_at, applied_steps_count)
       VALUES (gen_random_uuid(), $1, $2, now(), 1)`,
      [checksum, name],
    );
  }
}

async function readApplied(client: pg.Client): Promise<Map<string, string>> {
  await client.query(`CREATE TABLE IF NOT EXISTS _prisma_migrations (
    id varchar(36) PRIMARY KEY, checksum varchar(64) NOT NULL, finished_at timestamptz,
    migration_name varchar(255) NOT NULL, logs text, rolled_back_at timestamptz,
    started_at timestamptz NOT NULL DEFAULT now(), applied_steps_count integer NOT NULL DEFAULT 0)`);
  const { rows } = await client.query<{ migration_name: string; checksum: string }>(
    "SELECT migration_name, checksum FROM _prisma_migrations WHERE finished_at IS NOT NULL AND rolled_back_at IS NULL",
  );
  return new Map(rows.map((row) => [row.migration_name, row.checksum]));
}

function requireKnown(name: string, checksum: string, migrations: Migration[]): void {
  const known = migrations.find((migration) => migration.name === name);
  if (!known) {
    throw new UserError(
      "CONFLICT",
      `The database has migration ${name}, which this Blockyard does not know. ` +
        "Upgrade Blockyard, or give it a database of its own.",
    );
  }
  if (known.checksum !== checksum) {
    throw new UserError(
      "CONFLICT",
      `Migration ${name} has been edited since it was applied to this database. ` +
        "Restore its file, or start from an empty database.",
    );
  }
}

async function requireUtf8(client: pg.Client): Promise<void> {
  const { rows } = await client.query<{ server_encoding: string }>("SHOW server_encoding");
  if (rows[0].server_encoding === "UTF8") return;
  throw new UserError(
    "INVALID",
    `The database's encoding is ${rows[0].server_encoding}. Create it with ENCODING 'UTF8'.`,
  );
}

/** Workers upgrade graphile-worker's schema as they start, so a short command need not load the library. */
async function installQueue(client: pg.Client, url: string): Promise<void> {
  const { rowCount } = await client.query(
    "SELECT FROM pg_views WHERE schemaname = 'graphile_worker' AND viewname = 'jobs'",
  );
  if (rowCount) return;
  const { Logger, runMigrations } = await import("graphile-worker");
  await runMigrations({ connectionString: url, logger: new Logger(() => () => {}) });
}
