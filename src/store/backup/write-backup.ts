import { createHash } from "node:crypto";
import { createWriteStream, existsSync } from "node:fs";
import fs from "node:fs/promises";
import { PassThrough } from "node:stream";
import { pipeline } from "node:stream/promises";
import pg from "pg";
import { to as copyTo } from "pg-copy-streams";
import { ZipFile } from "yazl";
import { UserError } from "../../model/user-error.js";
import { withConnection } from "../connect.js";
import {
  appliedMigrations,
  BACKUP_FORMAT,
  fileOfTable,
  MANIFEST_FILE,
  tableNames,
  type Manifest,
} from "./manifest.js";

/** Copies the database as it is at one instant, without holding up its users. The file appears only when whole. */
export async function writeBackup(url: string, file: string): Promise<Manifest> {
  if (existsSync(file)) throw new UserError("DUPLICATE", `${file} exists. A backup never replaces a file.`);
  const draft = `${file}.${process.pid}.partial`;
  const zip = new ZipFile();
  try {
    const [manifest] = await Promise.all([
      withConnection(url, (client) => addTables(client, zip)),
      pipeline(zip.outputStream, createWriteStream(draft, { mode: 0o600, flush: true })),
    ]);
    await fs.rename(draft, file);
    return manifest;
  } catch (error) {
    await fs.rm(draft, { force: true }).catch(() => {});
    const { syscall, code } = error as NodeJS.ErrnoException;
    throw syscall ? new UserError("INVALID", `Cannot write ${file}: ${code}.`) : error;
  }
}

async function addTables(client: pg.Client, zip: ZipFile): Promise<Manifest> {
  await client.query("BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY; SET LOCAL DateStyle = ISO");
  const migrations = await appliedMigrations(client);
  if (migrations.length === 0) {
    throw new UserError(
      "NOT_FOUND",
      "This database has nothing to back up. Check BLOCKYARD_HOME and DATABASE_URL.",
    );
  }
  const manifest: Manifest = {
    format: BACKUP_FORMAT,
    createdAt: new Date().toISOString(),
    migrations,
    tables: [],
  };
  for (const name of await tableNames(client)) {
    const rows = client.query(copyTo(`COPY ${pg.escapeIdentifier(name)} TO STDOUT`));
    const [entry, hash] = [new PassThrough(), createHash("sha256")];
    zip.addReadStream(entry, fileOfTable(name));
    await pipeline(
      rows.on("data", (chunk: Buffer) => hash.update(chunk)),
      entry,
    );
    manifest.tables.push({ name, rows: rows.rowCount, sha256: hash.digest("hex") });
  }
  zip.addBuffer(Buffer.from(JSON.stringify(manifest, null, 2)), MANIFEST_FILE);
  zip.end();
  return manifest;
}
