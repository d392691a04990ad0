import { createClient } from "graphql-ws";
import WebSocket from "ws";

export interface GraphqlAnswer {
  status: number;
  data?: any;
  errors?: any[];
}

/** Calls to a server over real HTTP and WebSocket connections. Each takes a key, or uses `defaultKey`. */
export function apiClient(url: string, defaultKey: string) {
  async function graphql(query: string, variables: object = {}, key = defaultKey): Promise<GraphqlAnswer> {
    const response = await fetch(`${url}/graphql`, {
      method: "POST",
      headers: { "content-type": "application/json", authorization: `Bearer ${key}` },
      body: JSON.stringify({ query, variables }),
    });
    return { status: response.status, ...((await response.json()) as object) };
  }

  /** Throws on a top-level error. */
  async function data(query: string, variables: object = {}, key = defaultKey): Promise<any> {
    const answer = await graphql(query, variables, key);
    if (answer.errors) throw new Error(JSON.stringify(answer.errors));
    return answer.data;
  }

  function connect(key = defaultKey) {
    return createClient({
      url: `${url.replace("http", "ws")}/graphql`,
      webSocketImpl: WebSocket,
      connectionParams: { authorization: `Bearer ${key}` },
      retryAttempts: 0,
    });
  }

  /** Each `{data, errors}` of an operation on a connection of its own, which closes when the iterator ends. */
  function subscribe(query: string, variables = {}, key = defaultKey): AsyncIterableIterator<any> {
    return connect(key).iterate({ query, variables });
  }

  return { graphql, data, connect, subscribe };
}
