import { COLLECTIONS, type Collection } from "../../model/network-data.js";
import type { Db } from "../database.js";
import { Prisma } from "../generated/client.js";
import { ENTITY_TABLES, type FieldLayout } from "./entity-tables.js";

const CODES_SHOWN = 3;

/** Entities that say something about what they name, and so go when it goes. So does all of a timetable. */
const DEPENDANTS: Collection[] = ["deadheads", "demand", "layoverRules"];

export interface Use {
  collection: Collection;
  count: number;
  firstCodes: string[];
}

function names(layout: FieldLayout, target: Collection, id: string): Prisma.Sql[] {
  if (layout.kind === "value" || layout.kind === "place" || layout.target !== target) return [];
  if (layout.kind === "reference") return [Prisma.sql`${Prisma.raw(layout.column)} = ${id}::uuid`];
  return [
    Prisma.sql`id IN (SELECT ${Prisma.raw(layout.ownerColumn)} FROM ${Prisma.raw(layout.table)}
      WHERE ${Prisma.raw(layout.targetColumn)} = ${id}::uuid)`,
  ];
}

/** What stands in the way of deleting an entity. */
export async function findUses(db: Db, networkId: string, target: Collection, id: string): Promise<Use[]> {
  if (target === "timetables") return [];
  const uses: Use[] = [];
  for (const collection of COLLECTIONS.filter((name) => !DEPENDANTS.includes(name))) {
    const { table, fields } = ENTITY_TABLES[collection];
    const conditions = fields.flatMap((layout) => names(layout, target, id));
    if (conditions.length === 0) continue;
    const rows = await db.$queryRaw<{ code: string; count: number }[]>`
      SELECT code, (count(*) OVER ())::int AS count FROM ${Prisma.raw(table)}
      WHERE network_id = ${networkId}::uuid AND (${Prisma.join(conditions, " OR ")})
      ORDER BY position LIMIT ${CODES_SHOWN}`;
    if (rows.length > 0)
      uses.push({ collection, count: rows[0].count, firstCodes: rows.map(({ code }) => code) });
  }
  return uses;
}
