// Limits on one operation: its shape before validation, its cost before execution, and its result as it grows.
import {
  defaultFieldResolver,
  getNamedType,
  getNullableType,
  getOperationAST,
  getVariableValues,
  isCompositeType,
  isIntrospectionType,
  isListType,
  isObjectType,
  Kind,
  parse,
  type DocumentNode,
  type GraphQLField,
  type GraphQLSchema,
  type SelectionSetNode,
} from "graphql";
import { getComplexity, type ComplexityEstimatorArgs } from "graphql-query-complexity";
import { formatNumber } from "../../model/wording.js";
import type { Settings } from "../../planning/settings.js";
import { DEFAULT_PAGE_SIZE, LARGEST_PAGE_SIZE } from "../core/connection.js";
import { Refusal } from "./errors.js";

export const PARSE_OPTIONS = { maxTokens: 100_000 };
/** Validation takes time quadratic in this. */
const MOST_SELECTIONS = 2000;
/** What a list that has no pages, such as a block's trips, is taken to hold. */
const ASSUMED_LIST_LENGTH = 10;

export interface Operation {
  document: DocumentNode;
  operationName?: string | null;
  variables?: Record<string, unknown> | null;
}

function tooDeep({ maxQueryDepth }: Settings): Refusal {
  return new Refusal(400, "QUERY_TOO_DEEP", `A query may nest its fields ${maxQueryDepth} deep at most.`);
}

function tooCostly(message: string): Refusal {
  return new Refusal(400, "QUERY_TOO_COSTLY", message);
}

/** Throws a GraphQLError for bad syntax, and a Refusal for a document too deep or too wide to validate. */
export function parseWithinLimits(query: string, settings: Settings): DocumentNode {
  try {
    const document = parse(query, PARSE_OPTIONS);
    checkShape(document, settings);
    return document;
  } catch (error) {
    throw error instanceof RangeError ? tooDeep(settings) : error;
  }
}

function checkShape({ definitions }: DocumentNode, settings: Settings): void {
  const fragments = definitions.filter((definition) => definition.kind === Kind.FRAGMENT_DEFINITION);
  const bodies = new Map(fragments.map(({ name, selectionSet }) => [name.value, selectionSet]));
  const visited = new Set<SelectionSetNode>();
  const open = new Set<SelectionSetNode>();
  let count = 0;

  function walk(set: SelectionSetNode | undefined, depth: number): void {
    // Validation reports a fragment that is missing or that contains itself.
    if (set === undefined || open.has(set)) return;
    if (depth > settings.maxQueryDepth) throw tooDeep(settings);
    visited.add(set);
    open.add(set);
    for (const selection of set.selections) {
      if (++count > MOST_SELECTIONS) {
        throw tooCostly(`A request may select ${formatNumber(MOST_SELECTIONS)} fields at most. Split it.`);
      }
      if (selection.kind === Kind.FRAGMENT_SPREAD) walk(bodies.get(selection.name.value), depth);
      else walk(selection.selectionSet, selection.kind === Kind.FIELD ? depth + 1 : depth);
    }
    open.delete(set);
  }

  for (const each of definitions) if (each.kind === Kind.OPERATION_DEFINITION) walk(each.selectionSet, 1);
  for (const { selectionSet } of fragments) if (!visited.has(selectionSet)) walk(selectionSet, 1);
}

/** The cost of a valid operation is the number of objects in its result if every page were full. */
export function checkCost(schema: GraphQLSchema, operation: Operation, { maxQueryCost }: Settings): void {
  const { document, operationName } = operation;
  const variables = operation.variables ?? {};
  const definition = getOperationAST(document, operationName);
  // Execution refuses these two with the usual messages.
  if (!definition) return;
  if (getVariableValues(schema, definition.variableDefinitions ?? [], variables, { maxErrors: 1 }).errors)
    return;

  const estimators = [countObjects];
  const cost = getComplexity({
    schema,
    query: document,
    operationName: definition.name?.value,
    variables,
    estimators,
  });
  if (cost <= maxQueryCost) return;
  throw tooCostly(
    `This query could return ${formatNumber(cost)} objects, and the limit is ${formatNumber(maxQueryCost)}. ` +
      "Ask for smaller pages with `first`.",
  );
}

function countObjects({ type, field, args, childComplexity }: ComplexityEstimatorArgs): number {
  const named = getNamedType(field.type);
  if (!isCompositeType(named)) return 0;
  if (named.name.endsWith("Connection")) {
    const size = Number(args.first ?? args.last ?? DEFAULT_PAGE_SIZE);
    return 1 + Math.min(Math.max(size, 0), LARGEST_PAGE_SIZE) * childComplexity;
  }
  const isUnpaged = isObjectList(field) && !type.name.endsWith("Connection");
  return (1 + childComplexity) * (isUnpaged ? ASSUMED_LIST_LENGTH : 1);
}

function isObjectList({ type }: GraphQLField<unknown, unknown>): boolean {
  return isListType(getNullableType(type)) && isCompositeType(getNamedType(type));
}

/** The cost limit must be loose, since real pages are seldom full. This one counts the items that are there. */
export function limitResults(schema: GraphQLSchema, { maxResultItems }: Settings): void {
  // Each execution, and each event of a subscription, has its own object of variables.
  const counts = new WeakMap<object, number>();
  function counted(items: unknown, execution: object): unknown {
    const count = (counts.get(execution) ?? 0) + (Array.isArray(items) ? items.length : 0);
    counts.set(execution, count);
    if (count <= maxResultItems) return items;
    throw tooCostly(`The result passed ${formatNumber(maxResultItems)} list items. Ask for smaller pages.`);
  }

  const types = Object.values(schema.getTypeMap()).filter(isObjectType);
  for (const type of types.filter((each) => !isIntrospectionType(each))) {
    for (const field of Object.values(type.getFields()).filter(isObjectList)) {
      const resolve = field.resolve ?? defaultFieldResolver;
      field.resolve = (source, args, context, info) => {
        const items: unknown = resolve(source, args, context, info);
        const count = (found: unknown): unknown => counted(found, info.variableValues);
        return items instanceof Promise ? items.then(count) : count(items);
      };
    }
  }
}
