import { entityOf } from "../../src/model/network-data.js";
import { toGlobalId } from "../../src/model/global-id.js";
import { trip } from "./blocks-inputs.js";
import { storeNetwork } from "./networks.js";
import type { TestServer } from "./server.js";

/**
 * Two buses run these with no empty run: t1 then t2, and t3 then t4. The wait from t1 to t2 is 4 minutes, so a
 * 5-minute layover takes a third bus, and 20 dead km: one pull-out to B and one pull-in from it.
 * The operator's blocks X, Y and Z are all in progress at 08:35.
 */
export function fourTrips() {
  return {
    termini: ["A", "B"].map((code) => entityOf("termini", { code })),
    depots: [entityOf("depots", { code: "D1", terminus: "A" })],
    deadheads: [entityOf("deadheads", { from: "A", to: "B", metres: 10_000, seconds: 1200 })],
    timetables: [entityOf("timetables", {})],
    trips: [
      trip("t1", "A", "08:00", "B", "08:30", { block: "X" }),
      trip("t2", "B", "08:34", "A", "09:04", { block: "Y" }),
      trip("t3", "A", "08:10", "B", "08:40", { block: "Z" }),
      trip("t4", "B", "09:00", "A", "09:30", { block: "X" }),
    ],
  };
}

/** A new network of the four trips, and what a client can do with it. */
export async function planFourTrips(server: TestServer) {
  const network = await storeNetwork(server.services, fourTrips());
  const networkId = toGlobalId("Network", network.id);
  async function mutate(name: string, input: object, selection = "") {
    const type = `${name[0].toUpperCase()}${name.slice(1)}Input`;
    const errors = "userErrors { code message field violations { rule } }";
    const query = `mutation ($input: ${type}!) { payload: ${name}(input: $input) { ${selection} ${errors} } }`;
    return (await server.data(query, { input })).payload;
  }
  return {
    network,
    networkId,
    mutate,
    solve: async (options: object = {}, selection = "id") =>
      (await mutate("blocksSolve", { networkId, waitSeconds: 120, ...options }, `plan { ${selection} }`))
        .plan,
    publish: (planId: string, note?: string) =>
      mutate("planPublish", { planId, note }, "plan { state } publication { action at }"),
    read: async (selection: string) =>
      (
        await server.data(`query ($id: ID!) { node(id: $id) { ... on Network { ${selection} } } }`, {
          id: networkId,
        })
      ).node,
    readPlan: async (id: string, selection: string) =>
      (await server.data(`query ($id: ID!) { plan(id: $id) { ... on BlocksPlan { ${selection} } } }`, { id }))
        .plan,
    trips: () =>
      server.services.database.prisma.trip.findMany({
        where: { networkId: network.id },
        orderBy: { code: "asc" },
      }),
  };
}
