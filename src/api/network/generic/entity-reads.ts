// An entity's fields, and the ways to reach it: by id, by code and in lists.
import { ArgsType, ID, Query, type ClassType } from "type-graphql";
import type { Key } from "../../../model/entity-index.js";
import { BLANK, KEY_FIELDS, type Collection } from "../../../model/network-data.js";
import { NOUNS, TYPE_NAMES } from "../../../model/references.js";
import { checkText } from "../../../model/text.js";
import { Prisma } from "../../../store/generated/client.js";
import { ENTITY_TABLES } from "../../../store/network/entity-tables.js";
import { singularOf } from "../../../store/network/stored-rows.js";
import { PageArgs, connectionOf } from "../../core/connection.js";
import { registerNode } from "../../core/node.js";
import { pageOfChildren } from "../../core/paging.js";
import { loadById, loadByKey } from "../loaders.js";
import { ENTITY_TYPES, NetworkType } from "../types.js";
import { apiFieldsOf, type Declaration, type Filter } from "./declaration.js";
import {
  defineField,
  defineOperation,
  defineProperty,
  newClass,
  type FieldShape,
} from "../../core/define-field.js";

/** A reference by one of these names is also a list on what it names: `Route.trips`, `Depot.schedules`. */
const LISTED_UNDER = ["timetable", "route", "shift", "depot"];

export function argumentsOf(fields: FieldShape[], base?: ClassType): ClassType {
  const args = newClass(base);
  ArgsType()(args);
  for (const field of fields) defineProperty(args, field);
  return args;
}

function defineOwnFields<C extends Collection>(declaration: Declaration<C>): void {
  const type = ENTITY_TYPES[declaration.collection];
  for (const [field, api] of apiFieldsOf(declaration)) {
    const shape = { ...api, nullable: BLANK[declaration.collection][field] === null };
    if (api.read === undefined) defineProperty(type, shape);
    else defineField(type, { ...shape, resolve: api.read });
  }
  for (const field of declaration.derived ?? []) defineField(type, field);
}

function defineLookupById(resolver: ClassType, collection: Collection): void {
  const noun = NOUNS[collection][0];
  const find = registerNode({
    type: TYPE_NAMES[collection],
    find: (context, id) => loadById(context, collection, id),
  });
  defineOperation(resolver, Query, "VIEWER", {
    name: singularOf(collection),
    type: () => ENTITY_TYPES[collection],
    nullable: true,
    description: `The ${noun} with this id, or null.`,
    args: argumentsOf([{ name: "id", type: () => ID, description: `The ${noun}'s id.` }]),
    resolve: (_, context, { id }: { id: string }) => find(context, id),
  });
}

function defineLookupByCode<C extends Collection>(collection: C): void {
  const noun = NOUNS[collection][0];
  const keyArguments = KEY_FIELDS[collection].map((name) => ({
    name,
    type: () => String,
    nullable: BLANK[collection][name] === null,
    description: name === "code" ? `The ${noun}'s code.` : `The code of its \`${name}\`.`,
  }));
  defineField(NetworkType, {
    name: singularOf(collection) === collection ? `${collection}Entry` : singularOf(collection),
    type: () => ENTITY_TYPES[collection],
    nullable: true,
    description: `One ${noun} by code, or null.`,
    args: argumentsOf(keyArguments),
    resolve: ({ id }: { id: string }, context, key: Key<C>) => loadByKey(context, collection, id, key),
  });
}

function searchFilters(collection: Collection): Filter[] {
  const columns = ["code", "name"].filter((column) => column in BLANK[collection]);
  if (columns.length === 0) return [];
  const where = (text: string): Prisma.Sql => {
    const found = columns.map(
      (column) => Prisma.sql`strpos(lower(child.${Prisma.raw(column)}), lower(${text})) > 0`,
    );
    return checkText(text) === null ? Prisma.join(found, " OR ") : Prisma.sql`FALSE`;
  };
  const description = `Only those whose ${columns.join(" or ")} contains this, in any case.`;
  return [{ name: "search", type: () => String, description, where }];
}

function conditionOf(filters: Filter[], args: Record<string, unknown>): Prisma.Sql | undefined {
  const given = filters.filter(({ name }) => args[name] != null);
  const conditions = given.map(({ name, where }) => Prisma.sql`(${where(args[name] as never)})`);
  return conditions.length === 0 ? undefined : Prisma.join(conditions, " AND ");
}

function defineLists<C extends Collection>(declaration: Declaration<C>): void {
  const { collection } = declaration;
  const { table, fields } = ENTITY_TABLES[collection];
  const connection = connectionOf(TYPE_NAMES[collection], () => ENTITY_TYPES[collection]);
  const filters = [
    ...searchFilters(collection),
    ...apiFieldsOf(declaration).flatMap(([, api]) => api.filter ?? []),
    ...(declaration.filters ?? []),
  ];
  const defineList = (parent: ClassType, parentColumn: string, parentField: string): void => {
    const offered = filters.filter(({ name }) => name !== `${parentField}Id`);
    defineField(parent, {
      name: collection,
      type: () => connection,
      description: `The ${NOUNS[collection][1]} of this ${parentField}, in the order in which they were added.`,
      args: argumentsOf(
        offered.map((filter) => ({ ...filter, nullable: true })),
        PageArgs,
      ),
      resolve: ({ id }: { id: string }, context, args: PageArgs & Record<string, unknown>) =>
        pageOfChildren(context, { table, parentColumn, where: conditionOf(offered, args) }, id, args),
    });
  };
  defineList(NetworkType, "network_id", "network");
  for (const layout of fields) {
    if (layout.kind !== "reference" || !LISTED_UNDER.includes(layout.field)) continue;
    defineList(ENTITY_TYPES[layout.target], layout.column, layout.field);
  }
}

export function defineReads<C extends Collection>(resolver: ClassType, declaration: Declaration<C>): void {
  defineOwnFields(declaration);
  defineLookupById(resolver, declaration.collection);
  defineLookupByCode(declaration.collection);
  defineLists(declaration);
}
