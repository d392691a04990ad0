import { toGlobalId } from "../../src/model/global-id.js";
import { storeNetwork, type PartialData } from "./networks.js";
import type { TestServer } from "./server.js";

/** Runs a mutation by its name, and gives its payload with the user errors. */
export function mutationsOf(server: TestServer) {
  return async function mutate(name: string, input: object, selection = "") {
    const type = `${name[0].toUpperCase()}${name.slice(1)}Input`;
    const errors = "userErrors { code message field violations { rule } }";
    const query = `mutation ($input: ${type}!) { payload: ${name}(input: $input) { ${selection} ${errors} } }`;
    return (await server.data(query, { input })).payload;
  };
}

/** A new network of this data, and a planner's calls on it. */
export async function plannerOf(server: TestServer, data: PartialData) {
  const network = await storeNetwork(server.services, data);
  const networkId = toGlobalId("Network", network.id);
  const mutate = mutationsOf(server);
  return {
    network,
    networkId,
    mutate,
    /** The whole payload, with the job's state and reason. */
    solve: (kind: string, options: object = {}, selection = "id") =>
      mutate(
        `${kind}Solve`,
        { networkId, waitSeconds: 170, ...options },
        `job { state reason } plan { ${selection} }`,
      ),
    read: async (selection: string) =>
      (
        await server.data(`query ($id: ID!) { node(id: $id) { ... on Network { ${selection} } } }`, {
          id: networkId,
        })
      ).node,
    /** Imports changes to the network. */
    change: (changes: PartialData) => storeNetwork(server.services, changes, network.name),
  };
}
