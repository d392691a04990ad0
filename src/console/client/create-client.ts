import { ApolloClient, ApolloLink, HttpLink, InMemoryCache } from "@apollo/client";
import { GraphQLWsLink } from "@apollo/client/link/subscriptions";
import { CloseCode, createClient as createSocket } from "graphql-ws";
import { addressOf, request } from "./requests.js";

const RECONNECT_MS = 2000;

export function createClient(key: string): ApolloClient {
  const uri = addressOf("/graphql");
  const socket = createSocket({
    url: uri.replace(/^http/, "ws"),
    connectionParams: { authorization: `Bearer ${key}` },
    retryAttempts: Infinity,
    retryWait: () => new Promise((resolve) => setTimeout(resolve, RECONNECT_MS)),
    shouldRetry: (event) => !(event instanceof CloseEvent && event.code === CloseCode.Forbidden),
  });
  return new ApolloClient({
    link: ApolloLink.split(
      ({ operationType }) => operationType === "subscription",
      new GraphQLWsLink(socket),
      new HttpLink({ uri, fetch: request }),
    ),
    cache: new InMemoryCache(),
    // Others publish and edit too, so each page asks afresh.
    defaultOptions: {
      watchQuery: { fetchPolicy: "no-cache" },
      query: { fetchPolicy: "no-cache" },
      mutate: { fetchPolicy: "no-cache" },
    },
  });
}

/** Brings all that is on the screen up to date. A query that fails shows its own error. */
export async function refresh(client: ApolloClient): Promise<void> {
  await client.refetchQueries({ include: "active" }).catch(() => {});
}
