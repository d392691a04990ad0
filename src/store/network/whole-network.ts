// Copying and deleting all that a network holds.
import { COLLECTIONS, type Collection } from "../../model/network-data.js";
import { forRows } from "../bulk-insert.js";
import type { Db } from "../database.js";
import type { Network } from "../generated/client.js";
import { MANY_ROWS, replanKeyChecks } from "./bulk-load.js";
import { idsOf } from "./entity-rows.js";
import { ENTITY_TABLES } from "./entity-tables.js";
import { readEntities } from "./read-entities.js";
import { insertEntities } from "./write-entities.js";

/** A network, which nobody can change until the transaction ends. */
export async function holdNetworkStill(db: Db, id: string): Promise<Network | null> {
  await db.$executeRaw`SELECT FROM networks WHERE id = ${id}::uuid FOR SHARE`;
  return db.network.findUnique({ where: { id } });
}

/** Fills an empty network with another's data, but not its plans. Returns the collections that are large. */
export async function copyContents(db: Db, sourceId: string, copyId: string): Promise<Collection[]> {
  const large: Collection[] = [];
  for (const collection of COLLECTIONS) {
    const entities = await readEntities(db, sourceId, collection);
    await insertEntities(db, copyId, collection, entities);
    if (entities.length >= MANY_ROWS) large.push(collection);
  }
  await copyRetiming(db, sourceId, copyId);
  await copyRouteServices(db, sourceId, copyId);
  await copyFeeds(db, sourceId, copyId);
  return large;
}

async function copyRetiming(db: Db, sourceId: string, copyId: string): Promise<void> {
  const trips = await db.$queryRaw<{ timetable: string; code: string; seconds: number }[]>`
    SELECT timetables.code AS timetable, trips.code, retime_seconds AS seconds
    FROM trips JOIN timetables ON timetables.id = timetable_id
    WHERE trips.network_id = ${sourceId}::uuid AND retime_seconds <> 0`;
  const ids = await idsOf(db, copyId, "trips", trips);
  await forRows(
    db,
    { id: "uuid", seconds: "int" },
    trips.map(({ seconds }, index) => ({ id: ids[index], seconds })),
    "UPDATE trips SET retime_seconds = given.seconds FROM given WHERE trips.id = given.id",
  );
}

async function copyRouteServices(db: Db, sourceId: string, copyId: string): Promise<void> {
  await db.$executeRaw`
    INSERT INTO route_services (route_id, shift_id, bus_type_id, trips, buses)
    SELECT
      (SELECT id FROM routes WHERE network_id = ${copyId}::uuid AND code = route.code),
      (SELECT id FROM shifts WHERE network_id = ${copyId}::uuid AND code = shift.code),
      (SELECT id FROM bus_types WHERE network_id = ${copyId}::uuid AND code = bus_type.code),
      service.trips, service.buses
    FROM route_services service JOIN routes route ON route.id = route_id
    JOIN shifts shift ON shift.id = shift_id JOIN bus_types bus_type ON bus_type.id = bus_type_id
    WHERE route.network_id = ${sourceId}::uuid`;
}

async function copyFeeds(db: Db, sourceId: string, copyId: string): Promise<void> {
  await db.$executeRaw`
    WITH copy AS (
      INSERT INTO feeds (network_id, sha256)
      SELECT ${copyId}::uuid, sha256 FROM feeds WHERE network_id = ${sourceId}::uuid
      AND sha256 IN (SELECT feed FROM timetables WHERE network_id = ${sourceId}::uuid)
      RETURNING id, sha256)
    INSERT INTO feed_chunks (feed_id, sequence, data)
    SELECT copy.id, sequence, data FROM copy
    JOIN feeds ON feeds.network_id = ${sourceId}::uuid AND feeds.sha256 = copy.sha256
    JOIN feed_chunks ON feed_id = feeds.id`;
}

/** A cascade alone would fail: it may reach a bus type before the trips that take it. */
export async function deleteWholeNetwork(db: Db, networkId: string): Promise<void> {
  await replanKeyChecks(db);
  for (const collection of COLLECTIONS.toReversed()) {
    await db.$executeRawUnsafe(
      `DELETE FROM ${ENTITY_TABLES[collection].table} WHERE network_id = $1::uuid`,
      networkId,
    );
  }
  await db.plan.deleteMany({ where: { networkId } });
  await db.network.delete({ where: { id: networkId } });
}
