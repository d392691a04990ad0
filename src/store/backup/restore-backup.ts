import { createHash } from "node:crypto";
import type { Readable } from "node:stream";
import { json } from "node:stream/consumers";
import { pipeline } from "node:stream/promises";
import pg from "pg";
import { from as copyFrom } from "pg-copy-streams";
import { openPromise, type Entry, type ZipFile } from "yauzl";
import { UserError } from "../../model/user-error.js";
import { applyMigrations, readMigrations, whileMigrating } from "../migrate.js";
import { appliedMigrations, BACKUP_FORMAT, fileOfTable, MANIFEST_FILE, type Manifest } from "./manifest.js";

interface Backup {
  manifest: Manifest;
  open(file: string): Promise<Readable>;
}

/** Loads a backup of this or an earlier version into a database with no networks, wholly or not at all. */
export async function restoreBackup(url: string, file: string): Promise<Manifest> {
  let zip: ZipFile | undefined;
  try {
    let backup: Backup;
    try {
      zip = await openPromise(file, { autoClose: false });
      backup = await readBackup(zip);
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException;
      if (code === "ENOENT") throw new UserError("NOT_FOUND", `There is no file ${file}.`);
      throw new UserError("INVALID", `${file} is not a sound Blockyard backup: ${message}`);
    }
    await whileMigrating(url, (client) => load(client, backup));
    return backup.manifest;
  } finally {
    zip?.close();
  }
}

/** Reads every table through once, so that a damaged file is refused before the database is touched. */
async function readBackup(zip: ZipFile): Promise<Backup> {
  const entries = new Map<string, Entry>();
  for await (const entry of zip.eachEntry()) entries.set(entry.fileName, entry);
  function open(name: string): Promise<Readable> {
    const entry = entries.get(name);
    if (entry === undefined) throw new Error(`it has no ${name}.`);
    return zip.openReadStreamPromise(entry);
  }
  const manifest = (await json(await open(MANIFEST_FILE))) as Manifest;
  if (manifest.format !== BACKUP_FORMAT) throw new Error(`its format is not ${BACKUP_FORMAT}.`);
  for (const { name, sha256 } of manifest.tables) {
    const hash = createHash("sha256");
    for await (const chunk of await open(fileOfTable(name))) hash.update(chunk as Buffer);
    if (hash.digest("hex") !== sha256) throw new Error(`the table ${name} is damaged.`);
  }
  return { manifest, open };
}

async function load(client: pg.Client, { manifest, open }: Backup): Promise<void> {
  const tables = manifest.tables.map(({ name }) => pg.escapeIdentifier(name));
  await buildTablesOf(client, manifest);
  await client.query(`LOCK ${tables.join()}`);
  if ((await client.query("SELECT FROM networks LIMIT 1")).rowCount) throw notEmpty("already holds networks");
  await client.query(`TRUNCATE ${tables.join()}`);
  await withoutForeignKeys(client, async () => {
    for (const [index, { name }] of manifest.tables.entries()) {
      await pipeline(
        await open(fileOfTable(name)),
        client.query(copyFrom(`COPY ${tables[index]} FROM STDIN`)),
      );
    }
  });
  await advanceSequences(client);
  await client.query(`ANALYZE ${tables.join()}`);
  await applyMigrations(client, readMigrations());
}

/** The tables as they were when the backup was made. Later migrations then run over its data. */
async function buildTablesOf(client: pg.Client, { migrations: names }: Manifest): Promise<void> {
  const migrations = readMigrations().filter(({ name }) => names.includes(name));
  if (migrations.length < names.length) {
    throw new UserError(
      "CONFLICT",
      "The backup comes from a newer Blockyard. Upgrade this one, then restore.",
    );
  }
  if ((await appliedMigrations(client)).length > names.length)
    throw notEmpty("has newer tables than the backup");
  await applyMigrations(client, migrations);
}

function notEmpty(cause: string): UserError {
  return new UserError(
    "CONFLICT",
    `This database ${cause}. Restore into a new BLOCKYARD_HOME or an empty database.`,
  );
}

/** Some tables refer to each other, so no order of loading would satisfy their keys. Adding them back checks them. */
async function withoutForeignKeys(client: pg.Client, work: () => Promise<void>): Promise<void> {
  const { rows } = await client.query<{ drop: string; add: string }>(
    `SELECT format('ALTER TABLE %s DROP CONSTRAINT %I', conrelid::regclass, conname) AS drop,
            format('ALTER TABLE %s ADD CONSTRAINT %I %s', conrelid::regclass, conname, pg_get_constraintdef(oid)) AS add
     FROM pg_constraint WHERE contype = 'f' AND connamespace = current_schema()::regnamespace ORDER BY oid`,
  );
  await client.query(rows.map(({ drop }) => drop).join(";"));
  await work();
  await client.query(rows.map(({ add }) => add).join(";"));
}

async function advanceSequences(client: pg.Client): Promise<void> {
  const { rows } = await client.query<{ sql: string }>(
    `SELECT format('SELECT setval(%L, max(%I)) FROM %I',
                   pg_get_serial_sequence(quote_ident(table_name), column_name), column_name, table_name) AS sql
     FROM information_schema.columns WHERE table_schema = current_schema() AND column_default LIKE 'nextval(%'`,
  );
  await client.query(rows.map(({ sql }) => sql).join(";"));
}
