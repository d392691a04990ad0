import { toGlobalId } from "../../../src/model/global-id.js";
import { SMALL_NETWORK, storeNetwork } from "../../support/networks.js";
import type { TestServer } from "../../support/server.js";

const LISTS = ["busTypes", "termini", "depots", "routes", "shifts", "timetables", "trips", "schedules"];

/** A fresh copy of the small network: its id, and its entities' ids by list and code. The first of a code wins. */
export async function newNetwork(server: TestServer) {
  const networkId = toGlobalId("Network", (await storeNetwork(server.services, SMALL_NETWORK)).id);
  const lists = LISTS.map((list) => `${list} { nodes { id code } }`).join(" ");
  const { network } = await server.data(`query ($id: ID!) { network(id: $id) { ${lists} } }`, {
    id: networkId,
  });
  const byCode = (list: string) => network[list].nodes.toReversed().map(({ id, code }: any) => [code, id]);
  const ids: Record<string, Record<string, string>> = Object.fromEntries(
    LISTS.map((list) => [list, Object.fromEntries(byCode(list))]),
  );
  const read = async (fields: string, key?: string) =>
    (await server.data(`query ($id: ID!) { network(id: $id) { ${fields} } }`, { id: networkId }, key))
      .network;
  return { networkId, ids, read };
}

/** Runs a mutation. `error` is the code of its refusal, whether top-level or the first of `userErrors`. */
export async function mutate(server: TestServer, name: string, input: object, fields = "", key?: string) {
  const type = `${name[0].toUpperCase()}${name.slice(1)}Input`;
  const query = `mutation ($input: ${type}!) { ${name}(input: $input) { ${fields} userErrors { code message field } } }`;
  const { data, errors } = await server.graphql(query, { input }, key);
  const payload = data?.[name];
  return { ...payload, errors, error: errors?.[0].extensions.code ?? payload.userErrors[0]?.code ?? null };
}
