// Entities as Prisma's models have them, which is how the API shows them.
import type { Collection } from "../../model/network-data.js";
import { TYPE_NAMES } from "../../model/references.js";
import type { Db } from "../database.js";
import { Prisma } from "../generated/client.js";
import type * as Client from "../generated/client.js";
import { ENTITY_TABLES, type LinkTable } from "./entity-tables.js";

export interface StoredRows {
  busTypes: Client.BusType;
  termini: Client.Terminus;
  depots: Client.Depot;
  deadheads: Client.Deadhead;
  routes: Client.Route;
  shifts: Client.Shift;
  demand: Client.Demand;
  timetables: Client.Timetable;
  trips: Client.Trip;
  schedules: Client.Schedule;
  layoverRules: Client.LayoverRule;
  trafficPeriods: Client.TrafficPeriod;
  allocationRules: Client.AllocationRule;
}

interface Model<Row> {
  findMany(query: { where: { id: { in: string[] } } }): Promise<Row[]>;
}

/** `busType` for `busTypes`: the name of its Prisma model, and of its fields in the API. */
export function singularOf(collection: Collection): string {
  return TYPE_NAMES[collection].replace(/^./, (first) => first.toLowerCase());
}

/** In no order. */
export function findRows<C extends Collection>(
  db: Db,
  collection: C,
  ids: string[],
): Promise<StoredRows[C][]> {
  const models = db as unknown as Record<string, Model<StoredRows[C]>>;
  return models[singularOf(collection)].findMany({ where: { id: { in: ids } } });
}

export interface Link {
  ownerId: string;
  targetId: string;
  places: number | null;
}

/** The items of some entities' lists, in the order that the model gives them. */
export function findLinks(db: Db, links: LinkTable, ownerIds: string[]): Promise<Link[]> {
  const [owner, target] = [Prisma.raw(links.ownerColumn), Prisma.raw(links.targetColumn)];
  return db.$queryRaw`
    SELECT ${owner} AS "ownerId", ${target} AS "targetId",
      ${Prisma.raw(links.extraColumn === "places" ? "places" : "NULL::int")} AS places
    FROM ${Prisma.raw(links.table)} JOIN ${Prisma.raw(ENTITY_TABLES[links.target].table)} target ON target.id = ${target}
    WHERE ${owner} = ANY(${ownerIds}::uuid[])
    ORDER BY ${Prisma.raw(links.extraColumn === "sequence" ? "sequence" : 'code COLLATE "C"')}`;
}
