// What differs between the inputs of two plans.
import { isDeepStrictEqual } from "node:util";
import { KEY_FIELDS } from "../../model/network-data.js";

export interface InputChange {
  /** Such as "trips", "depots", "settings" or "options". */
  part: string;
  /** Empty for a part that is no list. */
  code: string;
  change: "ADDED" | "REMOVED" | "CHANGED";
  fields: { name: string; before: string | null; after: string | null }[];
}

type Fields = Record<string, unknown>;

const isFields = (value: unknown): value is Fields =>
  typeof value === "object" && value !== null && !Array.isArray(value);

function show(value: unknown): string | null {
  if (value == null) return null;
  return typeof value === "string" ? value : JSON.stringify(value);
}

function changedFields(before: Fields, after: Fields): InputChange["fields"] {
  return Object.keys({ ...before, ...after })
    .filter((name) => before[name] !== after[name] && !isDeepStrictEqual(before[name], after[name]))
    .map((name) => ({ name, before: show(before[name]), after: show(after[name]) }));
}

function keyOf(part: string, item: Fields): unknown[] {
  if ("code" in item) return [item.code];
  const keyFields = (KEY_FIELDS as Record<string, readonly string[] | undefined>)[part];
  return (keyFields ?? Object.keys(item).slice(0, 1)).map((field) => item[field]);
}

/** A part's items by key. A part that is no list is one item. */
function itemsOf(part: string, value: unknown): Map<string, Fields> {
  const asFields = (item: unknown): Fields => (isFields(item) ? item : { value: item });
  if (value == null) return new Map();
  if (!Array.isArray(value)) return new Map([["[]", asFields(value)]]);
  return new Map(value.map(asFields).map((item) => [JSON.stringify(keyOf(part, item)), item]));
}

function changesInPart(part: string, before: Map<string, Fields>, after: Map<string, Fields>): InputChange[] {
  const changes: InputChange[] = [];
  for (const key of new Set([...before.keys(), ...after.keys()])) {
    const [old, current] = [before.get(key), after.get(key)];
    const fields = old && current ? changedFields(old, current) : [];
    if (old && current && fields.length === 0) continue;
    const code = (JSON.parse(key) as unknown[]).map(show).join(" → ");
    changes.push({ part, code, change: !old ? "ADDED" : !current ? "REMOVED" : "CHANGED", fields });
  }
  return changes;
}

export function inputChanges(before: Fields, after: Fields): InputChange[] {
  return Object.keys({ ...before, ...after }).flatMap((part) =>
    changesInPart(part, itemsOf(part, before[part]), itemsOf(part, after[part])),
  );
}
