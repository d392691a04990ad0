import { countOf } from "../model/wording.js";
import { readSettings } from "../planning/settings.js";
import { createLog, reachPostgres } from "../planning/start-services.js";
import type { Manifest } from "../store/backup/manifest.js";
import { restoreBackup } from "../store/backup/restore-backup.js";
import { writeBackup } from "../store/backup/write-backup.js";
import { withProgress } from "./progress-line.js";
import { printLines } from "./text-table.js";

export async function backupAction(file: string): Promise<void> {
  const manifest = await withDatabaseAsItIs("backing up", (url) => writeBackup(url, file));
  printLines([`Backed up ${contentsOf(manifest)} to ${file}.`]);
}

export async function restoreAction(file: string): Promise<void> {
  const manifest = await withDatabaseAsItIs("restoring", (url) => restoreBackup(url, file));
  printLines([`Restored ${contentsOf(manifest)}, as of ${manifest.createdAt}.`]);
}

/** Applies no migration, so that a backup can be taken before an upgrade, and an old one restored after it. */
async function withDatabaseAsItIs(
  status: string,
  work: (url: string) => Promise<Manifest>,
): Promise<Manifest> {
  const settings = readSettings();
  const postgres = await reachPostgres(settings, createLog(settings));
  try {
    return await withProgress((show) => (show(status), work(postgres.url)));
  } finally {
    await postgres.release();
  }
}

function contentsOf({ tables }: Manifest): string {
  const rowsIn = (table: string): number => tables.find(({ name }) => name === table)?.rows ?? 0;
  return `${countOf(rowsIn("networks"), "network")} and ${countOf(rowsIn("plans"), "plan")}`;
}
