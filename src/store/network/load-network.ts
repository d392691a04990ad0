import {
  COLLECTIONS,
  emptyNetworkData,
  type Collection,
  type NetworkData,
} from "../../model/network-data.js";
import type { NetworkSettings } from "../../model/network.js";
import type { Db } from "../database.js";
import { readEntities } from "./read-entities.js";

interface NetworkPart {
  /** The others are left empty. */
  collections?: readonly Collection[];
  /** Keeps only this timetable's trips, schedules and allocation rules; null keeps those that have none. */
  timetable?: string | null;
}

/** A network as plain data. It is of one moment only if `db` is a snapshot or holds the network's lock. */
export async function loadNetworkData(
  db: Db,
  networkId: string,
  { collections = COLLECTIONS, timetable }: NetworkPart = {},
): Promise<NetworkData> {
  const data = emptyNetworkData();
  for (const collection of collections) {
    Object.assign(data, { [collection]: await readEntities(db, networkId, collection, { timetable }) });
  }
  return data;
}

export async function loadSettings(db: Db, networkId: string): Promise<NetworkSettings> {
  const { currency, detourFactor, deadheadSpeedKmh } = await db.network.findUniqueOrThrow({
    where: { id: networkId },
  });
  return { currency, detourFactor, deadheadSpeedKmh };
}
