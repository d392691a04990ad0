// Creating, updating and deleting one entity of any collection.
import { changedFields } from "../../model/entity-changes.js";
import { describeKey } from "../../model/entity-index.js";
import { BLANK, KEY_FIELDS, entityOf, type Collection, type Entities } from "../../model/network-data.js";
import type { Schedule, Trip } from "../../model/network.js";
import { NOUNS, TYPE_NAMES } from "../../model/references.js";
import { UserError } from "../../model/user-error.js";
import { countOf, listOf } from "../../model/wording.js";
import { idsOf } from "../../store/network/entity-rows.js";
import { dropUnusedFeeds } from "../../store/network/feeds.js";
import { findUses, type Use } from "../../store/network/find-uses.js";
import { findIds, readEntities } from "../../store/network/read-entities.js";
import { findRows, type StoredRows } from "../../store/network/stored-rows.js";
import { deleteEntities, insertEntities } from "../../store/network/write-entities.js";
import { authorised, requireRole, type Actor } from "../access.js";
import type { Services } from "../services.js";
import { changeNetwork, requireRevision, type NetworkChange } from "./change-network.js";
import { checkEntity } from "./check-entity.js";
import { checkNeighbours } from "./check-neighbours.js";
import { leastRoleTo, requireOwnership, type Verb } from "./depot-ownership.js";
import { resolveIds, type FieldsWithIds } from "./entity-references.js";
import { affectsSchedule } from "./follow-trips.js";
import { followStoredTrips, moveInSchedule, releaseTrip } from "./trip-edits.js";
import { subjectOf, writeUpdate } from "./write-update.js";

/** A stored entity, and the revision of it that the caller read. */
interface AsRead {
  id: string;
  revision: number;
}

export function createEntity<C extends Collection>(
  services: Services,
  actor: Actor,
  collection: C,
  networkId: string,
  given: FieldsWithIds<C>,
): Promise<StoredRows[C]> {
  return changeNetwork(services, actor, networkId, async ({ db, audit }) => {
    requireRole(actor, networkId, leastRoleTo("Create", collection));
    const entity = entityOf(collection, await resolveIds(db, networkId, collection, given, null));
    await requireOwnership(db, actor, networkId, collection, entity);
    requireValid(collection, entity);
    if ((await findIds(db, networkId, collection, [entity])).get(entity) !== undefined) {
      const message = `The ${NOUNS[collection][0]} "${describeKey(collection, entity)}" exists already. Update it instead.`;
      throw new UserError("DUPLICATE", message, { field: KEY_FIELDS[collection].at(-1) });
    }
    await checkNeighbours(db, networkId, collection, entity);
    await insertEntities(db, networkId, collection, [entity]);
    await audit({ action: "CREATE", ...subjectOf(collection, entity), after: entity });
    return (await findRows(db, collection, await idsOf(db, networkId, collection, [entity])))[0];
  });
}

/** Changes the fields given, which hold no part of the key: plans and files know an entity by it. */
export function updateEntity<C extends Collection>(
  services: Services,
  actor: Actor,
  collection: C,
  read: AsRead,
  given: FieldsWithIds<C>,
): Promise<StoredRows[C]> {
  return changeEntity(services, actor, "Update", collection, read, async (change, row, before) => {
    const { db } = change;
    const { timetableId = null } = row as { timetableId?: string | null };
    const fields = await resolveIds(db, row.networkId, collection, given, timetableId);
    const after = { ...before, ...fields };
    await requireOwnership(db, actor, row.networkId, collection, after);
    const changed = changedFields(collection, before, after);
    if (changed.length === 0) return row;
    requireValid(collection, after);
    await checkNeighbours(db, row.networkId, collection, after);
    if (collection === "deadheads") Object.assign(after, { source: BLANK.deadheads.source });
    if (collection === "schedules" && "trips" in fields) {
      const { from, to } = await followStoredTrips(db, row.networkId, after as Schedule);
      Object.assign(after, { from, to, ...fields });
    }
    await writeUpdate(change, collection, before, after);
    if (collection === "trips" && affectsSchedule(before as Trip, after as Trip))
      await moveInSchedule(change, row.id);
    return (await findRows(db, collection, [row.id]))[0];
  });
}

export function deleteEntity<C extends Collection>(
  services: Services,
  actor: Actor,
  collection: C,
  read: { id: string; revision?: number | null },
): Promise<StoredRows[C]> {
  return changeEntity(services, actor, "Delete", collection, read, async (change, row, before) => {
    const { db, audit } = change;
    if (collection === "trips") await releaseTrip(change, row as StoredRows["trips"]);
    const uses = await findUses(db, row.networkId, collection, row.id);
    if (uses.length > 0) {
      const what = `The ${NOUNS[collection][0]} "${describeKey(collection, before)}"`;
      const message = `${what} is used by ${listOf(uses.map(describeUse))}. Change or delete those first.`;
      throw new UserError("IN_USE", message, { field: "id" });
    }
    await deleteEntities(db, row.networkId, collection, [before]);
    if (collection === "timetables") await dropUnusedFeeds(db, row.networkId);
    await audit({ action: "DELETE", ...subjectOf(collection, before), before });
    return row;
  });
}

/** Runs `work` under the network's lock, once the entity is known to be the actor's to change and as they read it. */
async function changeEntity<C extends Collection>(
  services: Services,
  actor: Actor,
  verb: Verb,
  collection: C,
  { id, revision }: { id: string; revision?: number | null },
  work: (change: NetworkChange, row: StoredRows[C], entity: Entities[C]) => Promise<StoredRows[C]>,
): Promise<StoredRows[C]> {
  const find = async (db: NetworkChange["db"]): Promise<StoredRows[C]> =>
    authorised(
      actor,
      TYPE_NAMES[collection],
      (await findRows(db, collection, [id])).at(0),
      leastRoleTo(verb, collection),
    );
  const { networkId } = await find(services.database.prisma);
  return changeNetwork(services, actor, networkId, async (change) => {
    const row = await find(change.db);
    const [entity] = await readEntities(change.db, networkId, collection, { id });
    await requireOwnership(change.db, actor, networkId, collection, entity);
    requireRevision(NOUNS[collection][0], row.revision, revision ?? row.revision);
    return work(change, row, entity);
  });
}

function requireValid<C extends Collection>(collection: C, entity: Entities[C]): void {
  const [fault] = checkEntity(collection, entity);
  if (fault !== undefined) throw new UserError("INVALID", fault.message, { field: fault.field });
}

function describeUse({ collection, count, firstCodes }: Use): string {
  return `${countOf(count, ...NOUNS[collection])} (${firstCodes.join(", ")}${count > firstCodes.length ? ", …" : ""})`;
}
