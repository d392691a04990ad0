// Lays what the readers made of some files over a network, all or nothing.
import { basename } from "node:path";
import { zipFeed } from "../../formats/gtfs/zip-feed.js";
import type { NetworkChanges } from "../../model/entity-changes.js";
import { notFound } from "../../model/global-id.js";
import { describeProblem, type ImportBatch, type ImportProblem } from "../../model/import-batch.js";
import {
  COLLECTIONS,
  emptyNetworkData,
  type Collection,
  type NetworkData,
} from "../../model/network-data.js";
import { DEFAULT_SETTINGS, DEFAULT_TIMETABLE } from "../../model/network.js";
import { checkText } from "../../model/text.js";
import { UserError } from "../../model/user-error.js";
import { countOf, snakeCase } from "../../model/wording.js";
import { inSnapshot, inTransaction, type Db } from "../../store/database.js";
import type { Network } from "../../store/generated/client.js";
import { MANY_ROWS, refreshStatistics } from "../../store/network/bulk-load.js";
import { dropUnusedFeeds, hashFeed, storeFeed } from "../../store/network/feeds.js";
import { loadNetworkData } from "../../store/network/load-network.js";
import { readEntities } from "../../store/network/read-entities.js";
import { applyChanges } from "../../store/network/write-entities.js";
import { requireRole, type Actor } from "../access.js";
import type { Services } from "../services.js";
import { changeNetwork, type NetworkChange } from "./change-network.js";
import { reportChanges, type ImportReport } from "./import-report.js";
import { mergeImport } from "./merge-import.js";
import { differingFields } from "./network-fields.js";
import { addNetwork, findNetworkByName, nameTaken, setNetworkFields } from "./networks.js";

/** A network by its row id; or by its name, created if there is none; or a new one whose name must be free. */
export type ImportTarget = { id: string } | { name: string } | { newName: string };

export interface ImportRequest {
  network: ImportTarget;
  batch: ImportBatch;
  /** Checks and reports, and changes nothing. */
  dryRun?: boolean;
  onPhase?(phase: string): void;
}

type Outcome = Omit<ImportReport, "network" | "created" | "dryRun">;

const LARGE_COLLECTIONS: Collection[] = ["deadheads", "trips", "schedules"];

/** The network that an import would change, or null for a new one, if the actor may make that change. */
export async function findImportTarget(db: Db, actor: Actor, target: ImportTarget): Promise<Network | null> {
  const network =
    "id" in target
      ? await db.network.findUnique({ where: { id: target.id } })
      : await findNetworkByName(db, actor, nameOf(target));
  if (network === null && "id" in target) throw notFound("Network");
  requireRole(actor, network?.id ?? null, "PLANNER");
  if (network !== null && "newName" in target) throw nameTaken(target.newName);
  return network;
}

const nameOf = (target: { name: string } | { newName: string }): string =>
  "name" in target ? target.name : target.newName;

/** Throws a `UserError` that lists every problem, or makes every change. */
export async function importBatch(
  services: Services,
  actor: Actor,
  request: ImportRequest,
): Promise<ImportReport> {
  const { database } = services;
  const { network: target, batch, dryRun = false } = request;
  const network = await findImportTarget(database.prisma, actor, target);
  const created = network === null;
  // With problems already known, the merge only runs to find the rest.
  if (dryRun || batch.problems.length > 0) {
    const { outcome } = await inSnapshot(database, (db) => prepare(db, network, request, hashFeed));
    return { network, created, dryRun, ...outcome };
  }
  const work = async (change: NetworkChange): Promise<ImportReport> => ({
    ...(await write(change, request)),
    network: await setNetworkFields(change, batch.settings ?? {}),
    created,
    dryRun,
  });
  const report = created
    ? await inTransaction(database, async (db) => {
        const change = await addNetwork(db, actor, { name: nameOf(target as { name: string }) });
        return change && work(change);
      })
    : await changeNetwork(services, actor, network.id, work);
  // Another import has just created a network of that name.
  if (report === null) return importBatch(services, actor, request);
  const large = report.changes.filter(({ added }) => added >= MANY_ROWS).map(({ collection }) => collection);
  // The import is committed, so it must not be reported as failed for want of this.
  await refreshStatistics(database, large).catch((err: unknown) =>
    services.log.warn({ err }, "Could not analyse"),
  );
  return report;
}

async function write({ db, network, audit }: NetworkChange, request: ImportRequest): Promise<Outcome> {
  const { changes, outcome } = await prepare(db, network, request, (bytes) =>
    storeFeed(db, network.id, bytes),
  );
  request.onPhase?.("Writing");
  for (const collection of COLLECTIONS)
    await applyChanges<Collection>(db, network.id, collection, changes[collection]);
  await dropUnusedFeeds(db, network.id);
  const after = { files: filesOf(request.batch), changes: outcome.changes };
  await audit({ action: "IMPORT", entityType: "Network", entityCode: network.name, after });
  return outcome;
}

async function prepare(
  db: Db,
  network: Network | null,
  { batch, onPhase }: ImportRequest,
  keepFeed: (bytes: AsyncIterable<Buffer>) => Promise<string>,
): Promise<{ changes: NetworkChanges; outcome: Outcome }> {
  onPhase?.("Checking");
  const timetables = [...batch.rows.timetables];
  for (const { timetable, path } of batch.problems.length === 0 ? batch.feeds : []) {
    const fields = { code: timetable, feed: await keepFeed(await zipFeed(path)) };
    timetables.push({ fields, file: `the kept copy of ${basename(path)}`, row: null });
  }
  const stored = network === null ? emptyNetworkData() : await loadAffected(db, network.id, batch);
  const { changes, problems, warnings, notes } = mergeImport(stored, {
    ...batch,
    rows: { ...batch.rows, timetables },
  });
  if (problems.length > 0) throw refusal(problems);
  const { settings = {} } = batch;
  for (const field of differingFields(network ?? DEFAULT_SETTINGS, settings) as (keyof typeof settings)[]) {
    notes.push(`The setting ${snakeCase(field)} becomes ${settings[field]}.`);
  }
  const outcome = {
    timetables: [...tripTimetables(batch)],
    changes: reportChanges(stored, changes),
    warnings,
    notes,
  };
  return { changes, outcome };
}

function tripTimetables({ rows, wholeTimetables }: ImportBatch): Set<string> {
  const codes = new Set(wholeTimetables);
  for (const { fields } of rows.trips) codes.add(fields.timetable ?? DEFAULT_TIMETABLE);
  return codes;
}

/** All that the batch could change or name, so that the work follows the size of the import, not of the network. */
async function loadAffected(db: Db, networkId: string, batch: ImportBatch): Promise<NetworkData> {
  const collections = COLLECTIONS.filter((collection) => !LARGE_COLLECTIONS.includes(collection));
  const data = await loadNetworkData(db, networkId, { collections });
  const timetables = new Set<string | null>(tripTimetables(batch));
  for (const { fields } of batch.rows.schedules) timetables.add(fields.timetable ?? null);
  for (const timetable of timetables) {
    if (timetable !== null && !data.timetables.some(({ code }) => code === timetable)) continue;
    data.trips = data.trips.concat(await readEntities(db, networkId, "trips", { timetable }));
    data.schedules = data.schedules.concat(await readEntities(db, networkId, "schedules", { timetable }));
  }
  if (batch.rows.deadheads.length > 0) data.deadheads = await readEntities(db, networkId, "deadheads");
  return data;
}

function filesOf({ rows }: ImportBatch): string[] {
  const files = new Set<string>();
  for (const collection of COLLECTIONS) for (const { file } of rows[collection]) files.add(file);
  return [...files].filter((file) => checkText(file) === null);
}

function refusal(problems: ImportProblem[]): UserError {
  const message =
    problems.length === 1
      ? `Nothing was imported. ${describeProblem(problems[0])}`
      : `Nothing was imported: the inputs have ${countOf(problems.length, "problem")}.`;
  return new UserError("INVALID", message, { problems });
}
