import { ApolloServer, type ApolloServerPlugin } from "@apollo/server";
import {
  ApolloServerPluginCacheControlDisabled,
  ApolloServerPluginInlineTraceDisabled,
  ApolloServerPluginLandingPageDisabled,
  ApolloServerPluginSchemaReportingDisabled,
  ApolloServerPluginUsageReportingDisabled,
} from "@apollo/server/plugin/disabled";
import { expressMiddleware } from "@as-integrations/express5";
import express, { type RequestHandler } from "express";
import { GraphQLError, type GraphQLSchema } from "graphql";
import type { Services } from "../../planning/services.js";
import type { Settings } from "../../planning/settings.js";
import { Context } from "../core/context.js";
import { actorOf } from "./authenticate.js";
import { Refusal, showGraphqlError } from "./errors.js";
import { checkCost, PARSE_OPTIONS, parseWithinLimits } from "./query-limits.js";

interface GraphqlEndpoint {
  handlers: RequestHandler[];
  stop(): Promise<void>;
}

export async function startGraphqlEndpoint(
  services: Services,
  schema: GraphQLSchema,
): Promise<GraphqlEndpoint> {
  const { settings, log } = services;
  const apollo = new ApolloServer<Context>({
    schema,
    logger: log,
    introspection: true,
    parseOptions: PARSE_OPTIONS,
    includeStacktraceInErrorResponses: false,
    // It guards cookies, which a browser sends unasked. A Bearer token is never sent that way.
    csrfPrevention: false,
    persistedQueries: false,
    stopOnTerminationSignals: false,
    formatError: (formatted, error) => showGraphqlError(formatted, error, log),
    plugins: [
      limitCost(settings),
      ApolloServerPluginCacheControlDisabled(),
      ApolloServerPluginInlineTraceDisabled(),
      ApolloServerPluginLandingPageDisabled(),
      ApolloServerPluginSchemaReportingDisabled(),
      ApolloServerPluginUsageReportingDisabled(),
    ],
  });
  await apollo.start();
  const execute = expressMiddleware(apollo, {
    context: async ({ res }) => new Context(services, actorOf(res)),
  });
  return { handlers: [readBody(settings), limitShape(settings), execute], stop: () => apollo.stop() };
}

function readBody({ maxBodyMb }: Settings): RequestHandler {
  const readJson = express.json({ limit: `${maxBodyMb}mb` });
  return (request, response, next) =>
    readJson(request, response, (error?: { status?: number }) => {
      // Apollo takes a missing body for a fault in the server's set-up, and an empty one for the client's.
      request.body ??= {};
      if (error?.status !== 413) return next(error);
      next(new Refusal(413, "TOO_LARGE", `A GraphQL request may have ${maxBodyMb} MB at most.`));
    });
}

/** Apollo offers no place between parsing and validation where a request can be refused. */
function limitShape(settings: Settings): RequestHandler {
  return (request, _response, next) => {
    const { query } = (request.method === "GET" ? request.query : request.body) as { query?: unknown };
    try {
      if (typeof query === "string") parseWithinLimits(query, settings);
    } catch (error) {
      // Apollo meets the same syntax error, and reports it with its place.
      if (!(error instanceof GraphQLError)) throw error;
    }
    next();
  };
}

function limitCost(settings: Settings): ApolloServerPlugin<Context> {
  return {
    requestDidStart: async () => ({
      async didResolveOperation({ schema, document, request: { operationName, variables } }) {
        try {
          checkCost(schema, { document, operationName, variables }, settings);
        } catch (error) {
          const originalError = error as Error;
          throw new GraphQLError(originalError.message, {
            originalError,
            extensions: { http: { status: 400 } },
          });
        }
      },
    }),
  };
}
