// What an entity's declaration says. Its object type, lists, lookups and mutations are all made from it.
import type { Collection, Entities } from "../../../model/network-data.js";
import type { Prisma } from "../../../store/generated/client.js";
import type { StoredRows } from "../../../store/network/stored-rows.js";
import type { Context } from "../../core/context.js";
import type { FieldShape, ResolvedField } from "../../core/define-field.js";

/** An optional argument of a list, and the condition on the row `child` that it stands for. */
export interface Filter extends FieldShape {
  where(value: never): Prisma.Sql;
}

export interface FieldInput {
  name: string;
  type: () => object;
  /** Makes the model's value of one that is not null. */
  toModel(value: never): unknown;
}

/** How one field of the model appears in the API. */
interface ApiField {
  name: string;
  type: () => object;
  description: string;
  /** Left out where the row holds the value under this name. */
  read?(row: Record<string, unknown> & { id: string }, context: Context): unknown;
  /** Left out where only Blockyard sets it. */
  input?: FieldInput;
  filter?: Filter;
}

/** A kind of field, waiting to be told which field of which collection it is. */
export type FieldKind = (collection: Collection, field: string) => ApiField;

export interface Declaration<C extends Collection> {
  collection: C;
  fields: Record<keyof Entities[C], FieldKind>;
  /** Fields that the model's entity does not have. */
  derived?: ResolvedField<StoredRows[C], never>[];
  filters?: Filter[];
  /** What else happens when one is deleted. */
  onDelete?: string;
}

export function apiFieldsOf<C extends Collection>({
  collection,
  fields,
}: Declaration<C>): [field: keyof Entities[C] & string, api: ApiField][] {
  return Object.entries<FieldKind>(fields).map(([field, kind]) => [
    field as keyof Entities[C] & string,
    kind(collection, field),
  ]);
}
