// The mutations that create, update and delete an entity.
import { ID, InputType, Int, Mutation, ObjectType, type ClassType } from "type-graphql";
import { rowIdOf, toGlobalId } from "../../../model/global-id.js";
import { BLANK, KEY_FIELDS, type Collection } from "../../../model/network-data.js";
import { NOUNS, TYPE_NAMES } from "../../../model/references.js";
import { UserError } from "../../../model/user-error.js";
import { isRequired } from "../../../planning/network/check-entity.js";
import { leastRoleTo, type Verb } from "../../../planning/network/depot-ownership.js";
import { createEntity, deleteEntity, updateEntity } from "../../../planning/network/edit-entity.js";
import type { FieldsWithIds } from "../../../planning/network/entity-references.js";
import { singularOf } from "../../../store/network/stored-rows.js";
import type { Context } from "../../core/context.js";
import { Payload, attempt } from "../../core/payload.js";
import { ENTITY_TYPES } from "../types.js";
import { apiFieldsOf, type Declaration, type FieldInput } from "./declaration.js";
import { defineOperation, defineProperty, newClass, type FieldShape } from "../../core/define-field.js";
import { argumentsOf } from "./entity-reads.js";

type Input = Record<string, unknown> & { networkId: string; id: string; revision: number };

/** An input field, and the field of the model that it sets. */
type Setter = FieldInput & FieldShape & { field: string };

interface EntityMutation {
  verb: Verb;
  description: string;
  /** The input fields that say what to change, before those that say how. */
  subject: FieldShape[];
  setters: Setter[];
  result: FieldShape;
  run(context: Context, input: Input, fields: object): Promise<unknown>;
}

function settersOf<C extends Collection>(declaration: Declaration<C>, verb: Verb): Setter[] {
  const { collection } = declaration;
  return apiFieldsOf(declaration).flatMap(([field, { input, description }]) => {
    const isKey = KEY_FIELDS[collection].includes(field);
    if (input === undefined || (isKey && verb === "Update")) return [];
    const needed = isRequired(collection, field) || (isKey && BLANK[collection][field] !== null);
    return { ...input, field, description, nullable: verb === "Update" || !needed };
  });
}

/** On creation null is as good as leaving a field out; on update it clears the field. */
function fieldsOf(setters: Setter[], input: Input, verb: Verb): object {
  const given = setters.filter(({ name }) =>
    verb === "Create" ? input[name] != null : input[name] !== undefined,
  );
  return Object.fromEntries(
    given.map(({ field, name, toModel }) => [
      field,
      input[name] === null ? null : toModel(input[name] as never),
    ]),
  );
}

/** A use case blames a field of the model; the client knows the input's name for it. */
function blamingInput(error: unknown, setters: Setter[]): unknown {
  if (!(error instanceof UserError)) return error;
  const field = setters.find((setter) => setter.field === error.detail.field)?.name ?? error.detail.field;
  return new UserError(error.code, error.message, { ...error.detail, field });
}

function defineMutation(resolver: ClassType, collection: Collection, mutation: EntityMutation): void {
  const { verb, setters, result } = mutation;
  const name = `${singularOf(collection)}${verb}`;
  const inputType = newClass();
  InputType(`${TYPE_NAMES[collection]}${verb}Input`, { description: `The input of \`${name}\`.` })(inputType);
  for (const field of [...mutation.subject, ...setters]) defineProperty(inputType, field);
  const payloadType = newClass(Payload as unknown as ClassType);
  ObjectType(`${TYPE_NAMES[collection]}${verb}Payload`, { description: `The result of \`${name}\`.` })(
    payloadType,
  );
  defineProperty(payloadType, { ...result, nullable: true });
  defineOperation(resolver, Mutation, leastRoleTo(verb, collection), {
    name,
    type: () => payloadType,
    description: mutation.description,
    args: argumentsOf([{ name: "input", type: () => inputType, description: "What to do." }]),
    resolve: (_, context, { input }: { input: Input }) =>
      attempt(async () => {
        try {
          return { [result.name]: await mutation.run(context, input, fieldsOf(setters, input, verb)) };
        } catch (error) {
          throw blamingInput(error, setters);
        }
      }),
  });
}

export function defineMutations<C extends Collection>(
  resolver: ClassType,
  declaration: Declaration<C>,
): void {
  const { collection } = declaration;
  const [noun] = NOUNS[collection];
  const typeName = TYPE_NAMES[collection];
  const id = { name: "id", type: () => ID, description: `The ${noun}.` };
  const revision = {
    name: "revision",
    type: () => Int,
    description: "As it was read. A stale one gets `CONFLICT`.",
  };
  const entity = {
    name: singularOf(collection),
    type: () => ENTITY_TYPES[collection],
    description: "As it is now.",
  };
  defineMutation(resolver, collection, {
    verb: "Create",
    description: `Adds one ${noun} to a network.`,
    subject: [{ name: "networkId", type: () => ID, description: "The network." }],
    setters: settersOf(declaration, "Create"),
    result: entity,
    run: ({ services, actor }, input, fields) =>
      createEntity(
        services,
        actor,
        collection,
        rowIdOf("Network", input.networkId),
        fields as FieldsWithIds<C>,
      ),
  });
  defineMutation(resolver, collection, {
    verb: "Update",
    description: `Changes one ${noun}. A field that is left out stays as it is, and null clears one.`,
    subject: [id, revision],
    setters: settersOf(declaration, "Update"),
    result: entity,
    run({ services, actor }, input, fields) {
      const read = { id: rowIdOf(typeName, input.id), revision: input.revision };
      return updateEntity(services, actor, collection, read, fields as FieldsWithIds<C>);
    },
  });
  defineMutation(resolver, collection, {
    verb: "Delete",
    description: [`Deletes one ${noun}.`, declaration.onDelete, "Stored plans stay as they are."]
      .filter(Boolean)
      .join(" "),
    subject: [id, { ...revision, nullable: true }],
    setters: [],
    result: { name: "deletedId", type: () => ID, description: "The id that it had." },
    async run({ services, actor }, input) {
      const read = { id: rowIdOf(typeName, input.id), revision: input.revision };
      return toGlobalId(typeName, (await deleteEntity(services, actor, collection, read)).id);
    },
  });
}
