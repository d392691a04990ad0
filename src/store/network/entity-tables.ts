// How each collection is laid out in Postgres. Reading and writing are driven by this alone.
import { BLANK, COLLECTIONS, type Collection } from "../../model/network-data.js";
import { REFERENCES, type Target } from "../../model/references.js";
import { snakeCase } from "../../model/wording.js";

/** A list that has a table of its own, with a row for each item. */
export interface LinkTable {
  table: string;
  ownerColumn: string;
  targetColumn: string;
  target: "busTypes" | "trips";
  /** `places` is a figure of each item; `sequence` keeps the list's order. */
  extraColumn?: "places" | "sequence";
}

export type FieldLayout =
  | { kind: "value"; field: string; column: string; sqlType: string }
  | { kind: "reference"; field: string; column: string; target: Collection }
  | { kind: "place"; field: string; terminusColumn: string; depotColumn: string }
  | ({ kind: "links"; field: string } & LinkTable);

interface EntityTable {
  table: string;
  /** In the order of the model's blank entity, which is the order of keys in a snapshot. */
  fields: FieldLayout[];
}

const busTypeLinks = (owner: string): LinkTable => ({
  table: `${owner}_bus_types`,
  ownerColumn: `${owner}_id`,
  targetColumn: "bus_type_id",
  target: "busTypes",
});

const LINK_TABLES: Record<string, LinkTable | undefined> = {
  "depots.busTypes": { ...busTypeLinks("depot"), extraColumn: "places" },
  "routes.busTypes": busTypeLinks("route"),
  "trips.busTypes": busTypeLinks("trip"),
  "schedules.trips": {
    table: "schedule_trips",
    ownerColumn: "schedule_id",
    targetColumn: "trip_id",
    target: "trips",
    extraColumn: "sequence",
  },
};

/** By field, or by collection and field. Every other value is a number. */
const SQL_TYPES: Record<string, string | undefined> = {
  code: "text",
  name: "text",
  date: "text",
  feed: "text",
  block: "text",
  nextTrip: "text",
  schedules: "text[]",
  pinned: "boolean",
  locked: "boolean",
  "deadheads.source": "deadhead_source",
  "timetables.source": "timetable_source",
  "allocationRules.kind": "allocation_rule_kind",
};

function layoutOf(collection: Collection, field: string): FieldLayout {
  const column = snakeCase(field);
  const links = LINK_TABLES[`${collection}.${field}`];
  if (links !== undefined) return { kind: "links", field, ...links };
  const target = (REFERENCES[collection] as Record<string, Target | undefined>)[field];
  // A trip's next trip is kept as a code, so that trips can be written in any order.
  if (target === undefined || target === "trips") {
    const sqlType = SQL_TYPES[`${collection}.${field}`] ?? SQL_TYPES[field] ?? "float8";
    return { kind: "value", field, column, sqlType };
  }
  if (target === "places") {
    return {
      kind: "place",
      field,
      terminusColumn: `${column}_terminus_id`,
      depotColumn: `${column}_depot_id`,
    };
  }
  return { kind: "reference", field, column: `${column}_id`, target };
}

export const ENTITY_TABLES = Object.fromEntries(
  COLLECTIONS.map((collection) => [
    collection,
    {
      table: snakeCase(collection),
      fields: Object.keys(BLANK[collection]).map((field) => layoutOf(collection, field)),
    },
  ]),
) as Record<Collection, EntityTable>;
