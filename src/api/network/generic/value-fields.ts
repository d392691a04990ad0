// The kinds of field that hold a value.
import { Float, Int } from "type-graphql";
import { fromKm, fromMinutes, toKm, toMinutes } from "../../../model/units.js";
import { snakeCase } from "../../../model/wording.js";
import { checkText } from "../../../planning/network/check-entity.js";
import { Prisma } from "../../../store/generated/client.js";
import type { FieldKind } from "./declaration.js";

function plain(type: () => object, description: string): FieldKind {
  return (_, name) => ({ name, type, description, input: { name, type, toModel: (value) => value } });
}

export const text = (description: string): FieldKind => plain(() => String, description);
export const texts = (description: string): FieldKind => plain(() => [String], description);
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
