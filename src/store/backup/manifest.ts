// A backup is a zip of manifest.json and one file per table, in the text format of COPY.
// The embedded Postgres comes without pg_dump, and this format moves between Postgres versions just as well.
import type pg from "pg";

export const MANIFEST_FILE = "manifest.json";
export const BACKUP_FORMAT = "blockyard-backup-1";

export interface Manifest {
  format: typeof BACKUP_FORMAT;
  createdAt: string;
  /** The migrations that had been applied. */
  migrations: string[];
  tables: { name: string; rows: number; sha256: string }[];
}

export function fileOfTable(name: string): string {
  return `tables/${name}.tsv`;
}

/** Empty for a database that Blockyard has never started on. */
export async function appliedMigrations(client: pg.Client): Promise<string[]> {
  const { rowCount } = await client.query("SELECT WHERE to_regclass('_prisma_migrations') IS NOT NULL");
  if (!rowCount) return [];
  const { rows } = await client.query<{ name: string }>(
    "SELECT migration_name AS name FROM _prisma_migrations WHERE finished_at IS NOT NULL ORDER BY 1",
  );
  return rows.map(({ name }) => name);
}

export async function tableNames(client: pg.Client): Promise<string[]> {
  const { rows } = await client.query<{ name: string }>(
    `SELECT tablename AS name FROM pg_tables
     WHERE schemaname = current_schema() AND tablename <> '_prisma_migrations' ORDER BY 1`,
  );
  return rows.map(({ name }) => name);
}
