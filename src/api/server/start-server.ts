import { once } from "node:events";
import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import cors from "cors";
import express, { type RequestHandler } from "express";
import { UserError } from "../../model/user-error.js";
import type { Services } from "../../planning/services.js";
import type { Settings } from "../../planning/settings.js";
import { fileRoutes } from "../files/routes.js";
import { buildApiSchema } from "../schema.js";
import { Gate, requireCaller } from "./authenticate.js";
import { Refusal, sendErrors } from "./errors.js";
import { startGraphqlEndpoint } from "./graphql-http.js";
import { GraphqlSockets } from "./graphql-websocket.js";
import { monitoring } from "./monitoring.js";
import { pages, securityHeaders } from "./pages.js";
import { limitResults } from "./query-limits.js";

interface ApiServer {
  /** Without a final slash. */
  url: string;
  /** Takes no more connections, and cuts those still busy when `cutOff` aborts. */
  stop(cutOff?: AbortSignal): Promise<void>;
}

/** Longer than a load balancer's usual 60 s, so that it is never this side that closes a connection about to be reused. */
const KEEP_ALIVE_MS = 65_000;
/** Room for the largest upload on a slow line. */
const LONGEST_REQUEST_MS = 30 * 60_000;

export async function startServer(services: Services): Promise<ApiServer> {
  const { settings, log } = services;
  const schema = buildApiSchema();
  limitResults(schema, settings);
  const gate = new Gate(services);
  const sockets = new GraphqlSockets(services, schema, gate);
  const graphql = await startGraphqlEndpoint(services, schema);

  const app = express().disable("x-powered-by").disable("etag").set("trust proxy", settings.trustedProxies);
  const server = createServer({ keepAliveTimeout: KEEP_ALIVE_MS, requestTimeout: LONGEST_REQUEST_MS }, app);
  app.use(securityHeaders(settings), allowOrigins(settings));
  app.use(
    monitoring(services, {
      isStopping: () => !server.listening,
      connectionCount: () => sockets.connectionCount,
    }),
  );
  app.use(pages());
  // Everything from here on needs a key, so a new route cannot be left open by mistake.
  app.use(requireCaller(gate));
  app.all("/graphql", graphql.handlers);
  app.use(fileRoutes(services));
  app.use(noSuchRoute);
  app.use(sendErrors(log));

  const closeSockets = await sockets.serve(server);
  return {
    url: await listen(server, settings),
    async stop(cutOff = AbortSignal.abort()) {
      closeSockets();
      await drain(server, cutOff);
      await graphql.stop();
    },
  };
}

const noSuchRoute: RequestHandler = ({ method, path }) => {
  throw new Refusal(404, "NOT_FOUND", `There is no route ${method} ${path}.`);
};

function allowOrigins({ corsOrigins }: Settings): RequestHandler {
  return cors({
    origin: corsOrigins.includes("*") ? "*" : corsOrigins,
    exposedHeaders: ["Content-Disposition", "Retry-After"],
    maxAge: 600,
  });
}

async function listen(server: Server, { host, port }: Settings): Promise<string> {
  try {
    await once(server.listen(port, host), "listening");
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    const cause = code === "EADDRINUSE" ? "another program has that port" : code;
    throw new UserError("INVALID", `Cannot listen on ${host}, port ${port}: ${cause}. Try --port or --host.`);
  }
  const shownHost = ["0.0.0.0", "::"].includes(host) ? "localhost" : host.includes(":") ? `[${host}]` : host;
  return `http://${shownHost}:${(server.address() as AddressInfo).port}`;
}

async function drain(server: Server, cutOff: AbortSignal): Promise<void> {
  const closed = once(server.close(), "close");
  const sweep = setInterval(() => {
    if (cutOff.aborted) server.closeAllConnections();
    else server.closeIdleConnections();
  }, 20);
  await closed;
  clearInterval(sweep);
}
