// Reads entities as the model has them. Rows arrive as JSON, a page at a time: Prisma's own decoding takes
// many times the time and memory.
import { EntityIndex, indexByKey, type Key } from "../../model/entity-index.js";
import { BLANK, KEY_FIELDS, type Collection, type Entities } from "../../model/network-data.js";
import type { Db } from "../database.js";
import { Prisma } from "../generated/client.js";
import { ENTITY_TABLES, type FieldLayout, type LinkTable } from "./entity-tables.js";

const POSITIONS_PER_PAGE = 50_000;
/** Past this many codes it is quicker to read every row than to search for them. */
const MOST_CODES_SOUGHT = 1000;

/** One column of the result, and the joins that it needs. The entity's table is called `entity`. */
interface Selection {
  expression: string;
  joins: string[];
}

function codeBehind(column: string, target: Collection): Selection {
  const alias = `by_${column}`;
  const join = `LEFT JOIN ${ENTITY_TABLES[target].table} ${alias} ON ${alias}.id = entity.${column}`;
  return { expression: `${alias}.code`, joins: [join] };
}

function listIn({ table, ownerColumn, targetColumn, target, extraColumn }: LinkTable): string {
  const code = `(SELECT code FROM ${ENTITY_TABLES[target].table} WHERE id = link.${targetColumn})`;
  const item = extraColumn === "places" ? `json_build_object('busType', ${code}, 'places', places)` : code;
  const order = extraColumn === "sequence" ? "sequence" : `${code} COLLATE "C"`;
  return `ARRAY(SELECT ${item} FROM ${table} link WHERE ${ownerColumn} = entity.id ORDER BY ${order})`;
}

function selectionOf(layout: FieldLayout): Selection {
  switch (layout.kind) {
    case "value":
      return { expression: `entity."${layout.column}"`, joins: [] };
    case "reference":
      return codeBehind(layout.column, layout.target);
    case "links":
      return { expression: listIn(layout), joins: [] };
    case "place": {
      const terminus = codeBehind(layout.terminusColumn, "termini");
      const depot = codeBehind(layout.depotColumn, "depots");
      const expression = `coalesce(${terminus.expression}, ${depot.expression})`;
      return { expression, joins: [...terminus.joins, ...depot.joins] };
    }
  }
}

/** The condition that a field holds one of some codes. */
function holdsOneOf(networkId: string, layout: FieldLayout, codes: (string | null)[]): Prisma.Sql {
  const given = Prisma.sql`ANY(${codes.filter((code) => code !== null)}::text[])`;
  const refersTo = (column: string, target: Collection): Prisma.Sql =>
    Prisma.sql`entity.${Prisma.raw(column)} = ANY(ARRAY(
      SELECT id FROM ${Prisma.raw(ENTITY_TABLES[target].table)}
      WHERE network_id = ${networkId}::uuid AND code = ${given}))`;
  if (layout.kind === "place") {
    return Prisma.sql`(${refersTo(layout.terminusColumn, "termini")} OR ${refersTo(layout.depotColumn, "depots")})`;
  }
  if (layout.kind !== "reference") return Prisma.sql`entity.code = ${given}`;
  const orBlank = Prisma.raw(codes.includes(null) ? `OR entity.${layout.column} IS NULL` : "");
  return Prisma.sql`(${refersTo(layout.column, layout.target)} ${orBlank})`;
}

/** Which rows to read. A filter by keys may give other rows too. */
interface EntityFilter<C extends Collection> {
  id?: string;
  /** Applies to the collections that have a timetable; null is those that name none. */
  timetable?: string | null;
  keys?: readonly Key<C>[];
}

function conditionOf<C extends Collection>(
  networkId: string,
  collection: C,
  { id, timetable, keys }: EntityFilter<C>,
): Prisma.Sql {
  const conditions = [Prisma.sql`entity.network_id = ${networkId}::uuid`];
  if (id !== undefined) conditions.push(Prisma.sql`entity.id = ${id}::uuid`);
  for (const layout of ENTITY_TABLES[collection].fields) {
    const field = layout.field as keyof Entities[C] & string;
    if (field === "timetable" && timetable !== undefined) {
      conditions.push(holdsOneOf(networkId, layout, [timetable]));
    }
    if (keys === undefined || !KEY_FIELDS[collection].includes(field)) continue;
    const codes = new Set<string | null>();
    for (const key of keys) codes.add((key[field] ?? null) as string | null);
    if (codes.size <= MOST_CODES_SOUGHT) conditions.push(holdsOneOf(networkId, layout, [...codes]));
  }
  return Prisma.join(conditions, " AND ");
}

/** A page is a range of positions, not a count of rows, so that no query plan can make paging quadratic. */
async function* readPages(
  db: Db,
  collection: Collection,
  selections: Selection[],
  condition: Prisma.Sql,
): AsyncGenerator<unknown[][]> {
  const table = Prisma.raw(`${ENTITY_TABLES[collection].table} entity`);
  const row = Prisma.raw(`json_build_array(${selections.map(({ expression }) => expression).join(", ")})`);
  const joins = Prisma.raw(selections.flatMap((selection) => selection.joins).join(" "));
  const firstFrom = (position: Prisma.Sql): Prisma.Sql => Prisma.sql`SELECT entity.position::bigint
    FROM ${table} WHERE ${condition} AND entity.position >= ${position} ORDER BY entity.position LIMIT 1`;
  const end = Prisma.raw(`page.first + ${POSITIONS_PER_PAGE}`);
  for (let from: number | null = 0; from !== null;) {
    const [page]: { rows: string; next: number | null }[] = await db.$queryRaw`
      WITH page(first) AS MATERIALIZED (${firstFrom(Prisma.sql`${from}::int`)})
      SELECT (${firstFrom(end)})::int AS next, (
        SELECT json_agg(${row} ORDER BY entity.position)::text FROM ${table} ${joins}
        WHERE ${condition} AND entity.position >= page.first AND entity.position < ${end}
      ) AS rows FROM page`;
    if (page === undefined) return;
    yield JSON.parse(page.rows ?? "[]") as unknown[][];
    from = page.next;
  }
}

/** A collection's entities in their order, each with its keys in the order of the model's blank. */
export async function readEntities<C extends Collection>(
  db: Db,
  networkId: string,
  collection: C,
  filter: EntityFilter<C> = {},
): Promise<Entities[C][]> {
  const { fields } = ENTITY_TABLES[collection];
  const condition = conditionOf(networkId, collection, filter);
  const entities: Entities[C][] = [];
  // A code that a million rows name is held once.
  const texts = new Map<unknown, unknown>();
  const shared = (text: unknown): unknown => texts.get(text) ?? (texts.set(text, text), text);
  for await (const rows of readPages(db, collection, fields.map(selectionOf), condition)) {
    for (const row of rows) {
      const entity: Record<string, unknown> = { ...BLANK[collection] };
      fields.forEach(({ field, kind }, column) => {
        entity[field] = kind === "reference" || kind === "place" ? shared(row[column]) : row[column];
      });
      entities.push(entity as unknown as Entities[C]);
    }
  }
  return entities;
}

/** The stored entities that have these keys. */
export async function findEntities<C extends Collection>(
  db: Db,
  networkId: string,
  collection: C,
  keys: readonly Key<C>[],
): Promise<EntityIndex<C, Entities[C]>> {
  const found = keys.length === 0 ? [] : await readEntities(db, networkId, collection, { keys });
  return indexByKey<C, Entities[C]>(collection, found);
}

/** The row ids of the entities that have these keys. */
export async function findIds<C extends Collection>(
  db: Db,
  networkId: string,
  collection: C,
  keys: readonly Key<C>[],
): Promise<EntityIndex<C, string>> {
  const ids = new EntityIndex<C, string>(collection);
  if (keys.length === 0) return ids;
  const keyFields: readonly string[] = KEY_FIELDS[collection];
  const layouts = ENTITY_TABLES[collection].fields.filter(({ field }) => keyFields.includes(field));
  const selections = [...layouts.map(selectionOf), { expression: "entity.id", joins: [] }];
  const key: Record<string, unknown> = {};
  for await (const rows of readPages(
    db,
    collection,
    selections,
    conditionOf(networkId, collection, { keys }),
  )) {
    for (const row of rows) {
      layouts.forEach(({ field }, column) => (key[field] = row[column]));
      ids.set(key as Key<C>, row[layouts.length] as string);
    }
  }
  return ids;
}
