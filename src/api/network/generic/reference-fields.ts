// The kinds of field that name other entities. They give objects and take ids.
import { Field, ID, InputType, Int, ObjectType } from "type-graphql";
import { parseGlobalId } from "../../../model/global-id.js";
import type { Collection } from "../../../model/network-data.js";
import type { DepotBusType } from "../../../model/network.js";
import { NOUNS, TYPE_NAMES } from "../../../model/references.js";
import { Prisma } from "../../../store/generated/client.js";
import { ENTITY_TABLES, type FieldLayout, type LinkTable } from "../../../store/network/entity-tables.js";
import { findLinks, singularOf, type Link } from "../../../store/network/stored-rows.js";
import type { Context } from "../../core/context.js";
import { loadByCode, loadById } from "../loaders.js";
import { BusTypeType, ENTITY_TYPES, PlaceType, TripType } from "../types.js";
import type { FieldInput, FieldKind, Filter } from "./declaration.js";

function layoutOf<Kind extends FieldLayout["kind"]>(
  collection: Collection,
  field: string,
  kind: Kind,
): FieldLayout & { kind: Kind } {
  const layout = ENTITY_TABLES[collection].fields.find((each) => each.field === field);
  if (layout?.kind !== kind) throw new Error(`${collection}.${field} is not stored as a ${kind}.`);
  return layout as FieldLayout & { kind: Kind };
}

const idInput = (name: string): FieldInput => ({ name, type: () => ID, toModel: (id) => id });

/** An id of the wrong type matches nothing, like one that is missing or of another network. */
function idFilter(name: string, description: string, columns: Record<string, string | undefined>): Filter {
  const where = (globalId: string): Prisma.Sql => {
    const parsed = parseGlobalId(globalId);
    const column = parsed !== null && Object.hasOwn(columns, parsed.type) ? columns[parsed.type] : undefined;
    return column === undefined
      ? Prisma.sql`FALSE`
      : Prisma.sql`child.${Prisma.raw(column)} = ${parsed?.id}::uuid`;
  };
  return { name, type: () => ID, description, where };
}

/** `depot` takes a `depotId`, and `from` a `fromTerminusId`. */
export function reference(description: string): FieldKind {
  return (collection, name) => {
    const { target, column } = layoutOf(collection, name, "reference");
    const idName = name === singularOf(target) ? `${name}Id` : `${name}${TYPE_NAMES[target]}Id`;
    const only = `Only those whose \`${name}\` is this ${NOUNS[target][0]}.`;
    return {
      name,
      type: () => ENTITY_TYPES[target],
      description,
      read: (row, context) => loadById(context, target, row[`${name}Id`] as string | null),
      input: idInput(idName),
      filter: idFilter(idName, only, { [TYPE_NAMES[target]]: column }),
    };
  };
}

export function place(description: string): FieldKind {
  return (collection, name) => {
    const { terminusColumn, depotColumn } = layoutOf(collection, name, "place");
    const only = `Only those whose \`${name}\` is this terminus or depot.`;
    return {
      name,
      type: () => PlaceType,
      description,
      read: async (row, context) =>
        row[`${name}DepotId`] === null
          ? loadById(context, "termini", row[`${name}TerminusId`] as string)
          : loadById(context, "depots", row[`${name}DepotId`] as string),
      input: idInput(`${name}PlaceId`),
      filter: idFilter(`${name}PlaceId`, only, { Terminus: terminusColumn, Depot: depotColumn }),
    };
  };
}

export function tripOfSameTimetable(description: string): FieldKind {
  return (_, name) => ({
    name,
    type: () => TripType,
    description,
    async read(row, context) {
      const timetable =
        row[name] === null ? null : await loadById(context, "timetables", row.timetableId as string);
      return (
        timetable && loadByCode(context, "trips", timetable.networkId, row[name] as string, timetable.code)
      );
    },
    input: idInput(`${name}Id`),
  });
}

/** A list's items, less any that were deleted between the two statements. */
async function loadItems(
  context: Context,
  links: LinkTable,
  ownerId: string,
): Promise<{ target: object; places: number | null }[]> {
  const found = await context.load(links.table, ownerId, async (ids) => {
    const lists = new Map<string, Link[]>(ids.map((id) => [id, []]));
    for (const link of await findLinks(context.db, links, ids)) lists.get(link.ownerId)?.push(link);
    return lists;
  });
  const targets = await Promise.all(
    (found ?? []).map(({ targetId }) => loadById(context, links.target, targetId)),
  );
  return (found ?? []).flatMap(({ places }, index) =>
    targets[index] ? { target: targets[index], places } : [],
  );
}

/** `busTypes` takes `busTypeIds`. */
export function references(description: string): FieldKind {
  return (collection, name) => {
    const links = layoutOf(collection, name, "links");
    return {
      name,
      type: () => [ENTITY_TYPES[links.target]],
      description,
      read: async (row, context) => (await loadItems(context, links, row.id)).map(({ target }) => target),
      input: { name: `${singularOf(links.target)}Ids`, type: () => [ID], toModel: (ids) => ids },
    };
  };
}

const PLACES = "The most buses of this type. Null leaves only the depot's capacity.";

@ObjectType("DepotBusType", { description: "A bus type that a depot takes." })
class DepotBusTypeType {
  @Field(() => BusTypeType, { description: "The type." })
  busType!: object;

  @Field(() => Int, { nullable: true, description: PLACES })
  places!: number | null;
}

@InputType({ description: "A bus type that a depot takes." })
class DepotBusTypeInput {
  @Field(() => ID, { description: "The type." })
  busTypeId!: string;

  @Field(() => Int, { nullable: true, description: PLACES })
  places?: number | null;
}

export function busTypesWithPlaces(description: string): FieldKind {
  const toModel = (items: DepotBusTypeInput[]): DepotBusType[] =>
    items.map(({ busTypeId, places = null }) => ({ busType: busTypeId, places }));
  return (collection, name) => {
    const links = layoutOf(collection, name, "links");
    return {
      name,
      type: () => [DepotBusTypeType],
      description,
      read: async (row, context) =>
        (await loadItems(context, links, row.id)).map(({ target, places }) => ({ busType: target, places })),
      input: { name, type: () => [DepotBusTypeInput], toModel },
    };
  };
}
