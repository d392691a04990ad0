// Turns entities, which name each other by code, into rows, which name each other by id.
import { describeKey, type Key } from "../../model/entity-index.js";
import type { Collection } from "../../model/network-data.js";
import type { DepotBusType } from "../../model/network.js";
import { NOUNS, codesIn } from "../../model/references.js";
import { UserError } from "../../model/user-error.js";
import type { Columns } from "../bulk-insert.js";
import type { Db } from "../database.js";
import { ENTITY_TABLES, type FieldLayout, type LinkTable } from "./entity-tables.js";
import { findIds } from "./read-entities.js";

type Fields = Record<string, unknown>;
type IdOf = (code: unknown, entity: Fields) => string | undefined;

export interface Rows {
  table: string;
  columns: Columns;
  rows: Iterable<Fields>;
}

interface EntityRows {
  main: Rows;
  links: (Rows & { ownerColumn: string })[];
}

/** Looks up every code that one field of the entities holds. */
async function lookUp(
  db: Db,
  networkId: string,
  target: Collection,
  entities: Fields[],
  field: string,
): Promise<IdOf> {
  const keyOf = (code: unknown, { timetable }: Fields): Key<Collection> =>
    ({ code, timetable }) as Key<"trips">;
  const keys = new Map<string, Key<Collection>>();
  for (const entity of entities) {
    for (const code of codesIn(entity[field])) {
      const name = target === "trips" ? `${String(entity.timetable)}\0${code}` : code;
      if (!keys.has(name)) keys.set(name, keyOf(code, entity));
    }
  }
  const ids = await findIds(db, networkId, target, [...keys.values()]);
  return (code, entity) => ids.get(keyOf(code, entity));
}

function missing(noun: string, code: unknown): never {
  throw new UserError("NOT_FOUND", `The network has no ${noun} "${String(code)}".`);
}

interface ColumnWriter {
  columns: Columns;
  write(entity: Fields, row: Fields): void;
}

async function writerOf(
  db: Db,
  networkId: string,
  layout: FieldLayout,
  entities: Fields[],
): Promise<ColumnWriter> {
  const { field } = layout;
  switch (layout.kind) {
    case "links":
      return { columns: {}, write() {} };
    case "value":
      return {
        columns: { [layout.column]: layout.sqlType },
        write: (entity, row) => (row[layout.column] = entity[field] ?? undefined),
      };
    case "reference": {
      const idOf = await lookUp(db, networkId, layout.target, entities, field);
      return {
        columns: { [layout.column]: "uuid" },
        write(entity, row) {
          const code = entity[field];
          if (code !== null)
            row[layout.column] = idOf(code, entity) ?? missing(NOUNS[layout.target][0], code);
        },
      };
    }
    case "place": {
      const terminusOf = await lookUp(db, networkId, "termini", entities, field);
      const depotOf = await lookUp(db, networkId, "depots", entities, field);
      return {
        columns: { [layout.terminusColumn]: "uuid", [layout.depotColumn]: "uuid" },
        write(entity, row) {
          const code = entity[field];
          const terminus = terminusOf(code, entity);
          if (terminus !== undefined) row[layout.terminusColumn] = terminus;
          else row[layout.depotColumn] = depotOf(code, entity) ?? missing(NOUNS.places[0], code);
        },
      };
    }
  }
}

function* mainRows(
  entities: Fields[],
  idAt: (index: number) => string,
  writers: ColumnWriter[],
): Iterable<Fields> {
  for (const [index, entity] of entities.entries()) {
    const row: Fields = { id: idAt(index) };
    for (const writer of writers) writer.write(entity, row);
    yield row;
  }
}

function* linkRows(
  entities: Fields[],
  idAt: (index: number) => string,
  { field, ownerColumn, targetColumn, target, extraColumn }: LinkTable & { field: string },
  idOf: IdOf,
): Iterable<Fields> {
  for (const [index, entity] of entities.entries()) {
    for (const [sequence, code] of codesIn(entity[field]).entries()) {
      const targetId = idOf(code, entity) ?? missing(NOUNS[target][0], code);
      const row: Fields = { [ownerColumn]: idAt(index), [targetColumn]: targetId };
      if (extraColumn === "sequence") row.sequence = sequence;
      if (extraColumn === "places") row.places = (entity[field] as DepotBusType[])[sequence].places;
      yield row;
    }
  }
}

/** The rows are made as they are read, so only a batch of them is in memory at a time. */
export async function rowsOf(
  db: Db,
  networkId: string,
  collection: Collection,
  entities: object[],
  idAt: (index: number) => string,
): Promise<EntityRows> {
  const { table, fields } = ENTITY_TABLES[collection];
  const given = entities as Fields[];
  const writers: ColumnWriter[] = [];
  const links: EntityRows["links"] = [];
  for (const layout of fields) {
    writers.push(await writerOf(db, networkId, layout, given));
    if (layout.kind !== "links") continue;
    const { ownerColumn, targetColumn, extraColumn } = layout;
    const idOf = await lookUp(db, networkId, layout.target, given, layout.field);
    const columns = {
      [ownerColumn]: "uuid",
      [targetColumn]: "uuid",
      ...(extraColumn && { [extraColumn]: "int" }),
    };
    links.push({ table: layout.table, ownerColumn, columns, rows: linkRows(given, idAt, layout, idOf) });
  }
  const columns = Object.assign({ id: "uuid" }, ...writers.map((writer) => writer.columns)) as Columns;
  return { main: { table, columns, rows: mainRows(given, idAt, writers) }, links };
}

/** The ids of stored entities, in their order. */
export async function idsOf<C extends Collection>(
  db: Db,
  networkId: string,
  collection: C,
  keys: Key<C>[],
): Promise<string[]> {
  const ids = await findIds(db, networkId, collection, keys);
  return keys.map((key) => ids.get(key) ?? missing(NOUNS[collection][0], describeKey(collection, key)));
}
