import "reflect-metadata";
import type { GraphQLSchema } from "graphql";
import { buildSchemaSync } from "type-graphql";
import { NodeResolver } from "./core/node.js";

export function buildApiSchema(): GraphQLSchema {
  return buildSchemaSync({
    resolvers: [NodeResolver],
    validate: false,
  });
}
