// A front end's day, with the operations in schema/ and a real Apollo Client.
import { readdirSync, readFileSync } from "node:fs";
import { ApolloClient, ApolloLink, HttpLink, InMemoryCache } from "@apollo/client";
import { GraphQLWsLink } from "@apollo/client/link/subscriptions";
import { parse, separateOperations } from "graphql";
import { filter, firstValueFrom } from "rxjs";
import { expect, it } from "vitest";
import { fourTrips } from "../support/four-trips.js";
import { storeNetwork } from "../support/networks.js";
import { useServer } from "../support/server.js";

const server = await useServer();
const files = readdirSync("schema/operations").map((file) =>
  readFileSync(`schema/operations/${file}`, "utf8"),
);
const operations = separateOperations(parse(files.join("\n")));

it("solves, follows, reads, publishes and edits", async () => {
  await storeNetwork(server.services, fourTrips(), "Town");
  const socket = server.connect();
  const client = new ApolloClient({
    cache: new InMemoryCache({ possibleTypes: { Plan: ["BlocksPlan"] } }),
    link: ApolloLink.split(
      ({ operationType }) => operationType === "subscription",
      new GraphQLWsLink(socket),
      new HttpLink({ uri: `${server.url}/graphql`, headers: { authorization: `Bearer ${server.adminKey}` } }),
    ),
  });
  const unused = new Set(Object.keys(operations));
  const take = (name: string) => (unused.delete(name), operations[name]);
  const query = async (name: string, variables = {}) =>
    (await client.query<any>({ query: take(name), variables })).data;
  const mutate = async (name: string, variables = {}) =>
    (await client.mutate<any>({ mutation: take(name), variables })).data;

  const [{ id: networkId, depots }] = (await query("Networks")).networks.nodes;
  const jobId = (await mutate("SolveBlocks", { networkId, minLayoverMinutes: 5 })).blocksSolve.job.id;
  const progress = client.subscribe<any>({ query: take("FollowJob"), variables: { jobId } });
  const finished = await firstValueFrom(
    progress.pipe(filter(({ data }) => data.jobProgress.state === "SUCCEEDED")),
  );
  const planId = finished.data.jobProgress.plan.id;
  expect((await mutate("StopJob", { jobId })).jobStop.userErrors).toHaveLength(1);

  const { plan } = await query("DepotBlocks", { planId, depot: "D1" });
  expect(plan.blocks.nodes).toHaveLength(3);
  const stateShown = async () => (await query("PlanHistory", { networkId })).network.plans.nodes[0].state;
  expect(await stateShown()).toBe("DRAFT");
  await mutate("PublishPlan", { planId });
  // The cache answers this time, having matched the payload to the list by its id.
  expect(await stateShown()).toBe("PUBLISHED");

  const resize = { depotId: depots.nodes[0].id, revision: depots.nodes[0].revision, capacity: 9 };
  expect((await mutate("ResizeDepot", resize)).depotUpdate.depot.capacity).toBe(9);
  expect((await mutate("ResizeDepot", resize)).depotUpdate.userErrors[0].code).toBe("CONFLICT");
  expect([...unused]).toEqual([]);
  await socket.dispose();
});
