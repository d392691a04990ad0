// GraphQL over WebSocket, by the graphql-ws protocol. Apollo's plugins do not reach it, so it applies each limit itself.
import type { IncomingMessage, Server } from "node:http";
import {
  GraphQLError,
  validate,
  type ExecutionArgs,
  type GraphQLFormattedError,
  type GraphQLSchema,
} from "graphql";
import { CloseCode, type Context as Connection, type SubscribePayload } from "graphql-ws";
import { useServer, type Extra } from "graphql-ws/use/ws";
import { WebSocketServer, type WebSocket } from "ws";
import { AuthenticationError, type Caller } from "../../planning/keys/caller.js";
import type { Services } from "../../planning/services.js";
import { Context } from "../core/context.js";
import type { Gate } from "./authenticate.js";
import { Refusal, showGraphqlError } from "./errors.js";
import { checkCost, parseWithinLimits } from "./query-limits.js";

type Client = Connection<Record<string, unknown> | undefined, Extra>;

/** Catches what no event announces: an expiry, a key deleted with its depot, a revocation missed in an outage. */
const RECHECK_MS = 10_000;
const TRY_AGAIN_LATER = 1013;

export class GraphqlSockets {
  private readonly callers = new Map<Client, Caller>();
  private readonly sockets: WebSocketServer;

  constructor(
    private readonly services: Services,
    private readonly schema: GraphQLSchema,
    private readonly gate: Gate,
  ) {
    const maxPayload = services.settings.maxBodyMb * 2 ** 20;
    this.sockets = new WebSocketServer({ noServer: true, path: "/graphql", maxPayload });
  }

  get connectionCount(): number {
    return this.callers.size;
  }

  /** Returns the function that closes every connection. */
  async serve(server: Server): Promise<() => void> {
    const { sockets, services } = this;
    useServer(
      {
        isProd: true,
        onConnect: (client) => this.connect(client),
        onSubscribe: (client, _id, payload) =>
          this.prepare(client, payload).catch((error: Error) => [
            error instanceof GraphQLError ? error : new GraphQLError(error.message, { originalError: error }),
          ]),
        onNext: (_client, _id, _payload, _args, { data, errors }) => ({
          data,
          errors: errors && this.show(errors),
        }),
        onError: (_client, _id, _payload, errors) => this.show(errors),
        onClose: (client) => void this.callers.delete(client),
      },
      sockets,
    );
    // `ws` has already closed a socket that broke the protocol or the size limit; graphql-ws would print a stack.
    sockets.on("connection", (socket: WebSocket) =>
      socket
        .removeAllListeners("error")
        .on("error", (err) => services.log.debug({ err }, "A WebSocket broke")),
    );
    server.on("upgrade", (request, socket, head) =>
      sockets.handleUpgrade(request, socket, head, (opened) => sockets.emit("connection", opened, request)),
    );
    const stopListening = await services.events.listen("key", ({ keyId }) => {
      for (const [client, { id }] of this.callers) if (id === keyId) void this.recheck(client);
    });
    return () => {
      stopListening();
      for (const socket of sockets.clients) socket.close(1001, "The server is stopping");
      sockets.close();
    };
  }

  private async connect(client: Client): Promise<boolean> {
    const { socket } = client.extra;
    try {
      const caller = await this.gate.admit(authorizationOf(client), this.addressOf(client.extra.request));
      if (socket.readyState !== socket.OPEN) return false;
      this.callers.set(client, caller);
      this.recheckLater(client, caller);
      return true;
    } catch (error) {
      if (error instanceof Refusal) socket.close(TRY_AGAIN_LATER, error.code);
      return false;
    }
  }

  private async prepare(client: Client, payload: SubscribePayload): Promise<ExecutionArgs | GraphQLError[]> {
    const { schema, services } = this;
    const { operationName, variables } = payload;
    const caller = await this.gate.admit(authorizationOf(client), this.addressOf(client.extra.request));
    this.checkOpenOperations(caller);
    const document = parseWithinLimits(payload.query, services.settings);
    const errors = validate(schema, document);
    if (errors.length > 0) return [...errors];
    checkCost(schema, { document, operationName, variables }, services.settings);
    const contextValue = new Context(services, caller.actor);
    return { schema, document, operationName, variableValues: variables, contextValue };
  }

  /** The count includes the operation being opened. */
  private checkOpenOperations(caller: Caller): void {
    const { maxSubscriptions } = this.services.settings;
    let open = 0;
    for (const [client, { id }] of this.callers) {
      if (id === caller.id) open += Object.keys(client.subscriptions).length;
    }
    if (open <= maxSubscriptions) return;
    throw new Refusal(
      429,
      "TOO_MANY_SUBSCRIPTIONS",
      `A caller may have ${maxSubscriptions} subscriptions open.`,
    );
  }

  private recheckLater(client: Client, { expiresAt }: Caller): void {
    const untilExpiry = (expiresAt?.getTime() ?? Infinity) - Date.now();
    const again = async (): Promise<void> => {
      const caller = this.callers.get(client);
      if (caller && (await this.recheck(client))) this.recheckLater(client, caller);
    };
    setTimeout(() => void again(), Math.max(100, Math.min(untilExpiry, RECHECK_MS))).unref();
  }

  /** Closes the connection if its credentials are now refused. An outage is no refusal. */
  private async recheck(client: Client): Promise<boolean> {
    const error = await this.gate.identify(authorizationOf(client)).catch((thrown: unknown) => thrown);
    if (!(error instanceof AuthenticationError)) return true;
    client.extra.socket.close(CloseCode.Forbidden, "The key or token is no longer valid");
    return false;
  }

  private show(errors: readonly GraphQLError[]): GraphQLFormattedError[] {
    return errors.map((error) => showGraphqlError(error.toJSON(), error, this.services.log));
  }

  /** As Express finds it behind the trusted proxies. */
  private addressOf({ headers, socket }: IncomingMessage): string | undefined {
    const forwarded = String(headers["x-forwarded-for"] ?? "")
      .split(",")
      .filter(Boolean);
    const hops = [socket.remoteAddress, ...forwarded.reverse()];
    return hops
      .slice(0, this.services.settings.trustedProxies + 1)
      .at(-1)
      ?.trim();
  }
}

/** A browser cannot set a WebSocket's headers, so clients put them in the connection's parameters. */
function authorizationOf({ connectionParams, extra }: Client): string | undefined {
  const entries = [connectionParams, connectionParams?.headers].flatMap((each) => Object.entries(each ?? {}));
  const given: unknown = entries.find(([name]) => name.toLowerCase() === "authorization")?.[1];
  return typeof given === "string" ? given : extra.request.headers.authorization;
}
