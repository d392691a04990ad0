// The kinds of field that hold a value.
import { Float, Int } from "type-graphql";
import { checkText } from "../../../model/text.js";
import { fromKm, fromMinutes, toKm, toMinutes } from "../../../model/units.js";
import { snakeCase } from "../../../model/wording.js";
import { Prisma } from "../../../store/generated/client.js";
import type { FieldKind } from "./declaration.js";

function plain(
  type: () => object,
  description: string,
  toModel: (value: never) => unknown = (value) => value,
): FieldKind {
  return (_, name) => ({ name, type, description, input: { name, type, toModel } });
}

/** Trimmed, and null if blank, as a table's cell is. So it comes back the same from the network's own tables. */
export const text = (description: string): FieldKind =>
  plain(
    () => String,
    description,
    (value: string) => value.trim() || null,
  );
export const texts = (description: string): FieldKind =>
  plain(
    () => [String],
    description,
    (values: string[]) => values.map((value) => value.trim()),
  );
export const whole = (description: string): FieldKind => plain(() => Int, description);
export const amount = (description: string): FieldKind => plain(() => Float, description);
export const flag = (description: string): FieldKind => plain(() => Boolean, description);
export const oneOf = (values: object, description: string): FieldKind => plain(() => values, description);

export const code = (scope = "network"): FieldKind =>
  text(
    `The operator's own code, unique in its ${scope}. It never changes, since plans and files know it by this.`,
  );

export const timeOfDay = (description: string): FieldKind =>
  whole(`${description}, in seconds from the start of the service day. Past 86,400 is after midnight.`);

function converted(
  name: string,
  description: string,
  show: (stored: number) => number,
  toModel: (shown: number) => number,
): FieldKind {
  return (_, field) => ({
    name,
    type: () => Float,
    description,
    read: (row) => (row[field] === null ? null : show(row[field] as number)),
    input: { name, type: () => Float, toModel },
  });
}

/** Kept to the metre. */
export const km = (name: string, description: string): FieldKind =>
  converted(name, description, toKm, fromKm);

/** Kept to the second. */
export const minutes = (name: string, description: string): FieldKind =>
  converted(name, description, toMinutes, fromMinutes);

export function readOnly(kind: FieldKind): FieldKind {
  return (collection, field) => ({ ...kind(collection, field), input: undefined });
}

/** A field by whose value its lists can be filtered. */
export function filtering(kind: FieldKind): FieldKind {
  return (collection, field) => {
    const api = kind(collection, field);
    const column = Prisma.raw(`child.${snakeCase(field)}::text`);
    const where = (value: string | number | boolean): Prisma.Sql =>
      checkText(String(value)) === null ? Prisma.sql`${column} = ${String(value)}` : Prisma.sql`FALSE`;
    const description = `Only those whose \`${api.name}\` is this.`;
    return { ...api, filter: { name: api.name, type: api.type, description, where } };
  };
}
