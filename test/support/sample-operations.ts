// Writes a valid operation for any root field of the schema, so that a test can walk all of them.
import {
  getNamedType,
  getNullableType,
  isEnumType,
  isInputObjectType,
  isLeafType,
  isListType,
  isNonNullType,
  isUnionType,
  type GraphQLArgument,
  type GraphQLField,
  type GraphQLInputField,
  type GraphQLOutputType,
} from "graphql";

/** An id for each type, by the type's name with a small first letter. */
export type SampleIds = Record<string, string>;

const SCALARS: Record<string, unknown> = { String: "x", Int: 1, Float: 1, Boolean: false };

/** `id` is of the type that the field is named after; `depotId` and `withPlanId` name their own. */
function idFor(name: string, rootField: string, ids: SampleIds) {
  const types = Object.keys(ids).sort((a, b) => b.length - a.length);
  const named = types.find((type) => name.toLowerCase().endsWith(`${type.toLowerCase()}id`));
  const ofRoot = types.find((type) => rootField.startsWith(type));
  const kindOfPlan =
    named === "plan" && types.find((type) => type === `${/^[a-z]+/.exec(rootField)![0]}Plan`);
  return ids[
    kindOfPlan ||
      (name === "id" ? (ofRoot ?? "network") : (named ?? (name === "fromPlaceId" ? "depot" : "terminus")))
  ];
}

function valuesFor(
  inputs: readonly (GraphQLArgument | GraphQLInputField)[],
  rootField: string,
  ids: SampleIds,
): object {
  const wanted = inputs.filter(
    ({ name, type }) => isNonNullType(type) || ["id", "networkId", "depotId"].includes(name),
  );
  const entries = wanted.map(({ name, type: declared }) => {
    const type = getNullableType(declared);
    if (isListType(type)) return [name, []];
    if (isInputObjectType(type)) return [name, valuesFor(Object.values(type.getFields()), rootField, ids)];
    if (isEnumType(type)) return [name, type.getValues()[0].name];
    return [name, type.name === "ID" ? idFor(name, rootField, ids) : SCALARS[type.name]];
  });
  return Object.fromEntries(entries);
}

/** Every field that needs no argument, down to `depth` objects. */
export function selectEverything(declared: GraphQLOutputType, depth: number): string {
  const type = getNamedType(declared);
  if (isLeafType(type)) return "";
  if (isUnionType(type)) return "{ __typename }";
  const fields = Object.values(type.getFields()).filter(
    (field) =>
      field.args.every((arg) => !isNonNullType(arg.type)) &&
      (depth > 0 || isLeafType(getNamedType(field.type))),
  );
  return `{ __typename ${fields.map((field) => `${field.name} ${selectEverything(field.type, depth - 1)}`).join(" ")} }`;
}

export function sampleOperation(operation: string, field: GraphQLField<any, any>, ids: SampleIds) {
  const variables = valuesFor(field.args, field.name, ids);
  const args = field.args.filter(({ name }) => name in variables);
  const list = (items: string[]) => (items.length === 0 ? "" : `(${items.join(", ")})`);
  const declared = list(args.map(({ name, type }) => `$${name}: ${type}`));
  const passed = list(args.map(({ name }) => `${name}: $${name}`));
  return {
    source: `${operation} ${declared} { ${field.name} ${passed} ${selectEverything(field.type, 1)} }`,
    variables,
  };
}
