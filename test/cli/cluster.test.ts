// Two servers and two workers, as processes, on one Postgres server.
import { describe, expect, it } from "vitest";
import { toGlobalId } from "../../src/model/global-id.js";
import { apiClient } from "../support/api-client.js";
import { useProcesses } from "../support/command.js";
import { createDatabase, useServices } from "../support/database.js";
import { fourTrips } from "../support/four-trips.js";
import { storeNetwork } from "../support/networks.js";

const { serve, work } = useProcesses();
// The database has no tables yet, so the four also race to migrate it.
const env = { DATABASE_URL: await createDatabase("template0") };
const [servers, workers] = await Promise.all([
  Promise.all([serve(env, "--concurrency", "0"), serve(env, "--concurrency", "0")]),
  Promise.all([work(env), work(env)]),
]);
const keys = servers.flatMap(({ key }) => key ?? []);
const clients = servers.map(({ url }) => apiClient(url, keys[0]));
const services = await useServices({ databaseUrl: env.DATABASE_URL });
const { prisma } = services.database;
const networkId = toGlobalId("Network", (await storeNetwork(services, fourTrips())).id);

const SOLVE = `mutation($networkId: ID!, $wait: Float, $key: String) {
  blocksSolve(input: {networkId: $networkId, waitSeconds: $wait, idempotencyKey: $key}) { job { id } plan { id version } } }`;
const PUBLISH = `mutation($id: ID!) { planPublish(input: {planId: $id}) { userErrors { message } } }`;
const oneTo = (last) => Array.from({ length: last }, (_, index) => index + 1);

describe("two servers and two workers", { sequential: true }, () => {
  let plans;

  it("print one first key between them", () => {
    expect(keys).toHaveLength(1);
  });

  it("number 20 concurrent solves 1 to 20", async () => {
    const answers = await Promise.all(
      oneTo(20).map((turn) => clients[turn % 2].data(SOLVE, { networkId, wait: 150 })),
    );
    plans = answers.map(({ blocksSolve }) => blocksSolve.plan);
    expect(plans.map(({ version }) => version).sort((a, b) => a - b)).toEqual(oneTo(20));
    for (const worker of workers) expect(worker.output.stderr).toContain("Job started");
  });

  it("leave exactly one of 20 racing publications in force", async () => {
    const answers = await Promise.all(plans.map(({ id }, turn) => clients[turn % 2].data(PUBLISH, { id })));
    expect(answers.flatMap(({ planPublish }) => planPublish.userErrors)).toEqual([]);
    const last = await prisma.publication.findFirstOrThrow({ orderBy: { position: "desc" } });
    expect(await prisma.plan.findMany({ where: { state: "PUBLISHED" } })).toMatchObject([
      { id: last.planId },
    ]);
    expect(await prisma.plan.count({ where: { state: "SUPERSEDED" } })).toBe(19);
  });

  it("give a retry on the other server the same job, and its progress by subscription", async () => {
    const [first, retry] = await Promise.all(
      clients.map((client) => client.data(SOLVE, { networkId, key: "once" })),
    );
    expect(retry.blocksSolve.job).toEqual(first.blocksSolve.job);
    const progress = "subscription($id: ID!) { jobProgress(id: $id) { state plan { version } } }";
    let latest;
    for await (const { data } of clients[1].subscribe(progress, first.blocksSolve.job))
      latest = data.jobProgress;
    expect(latest).toEqual({ state: "SUCCEEDED", plan: { version: 21 } });
  });

  it("end in good order on SIGTERM, having logged only JSON", async () => {
    const all = [...servers, ...workers];
    expect(await Promise.all(all.map((each) => each.end("SIGTERM")))).toEqual([0, 0, 0, 0]);
    const lines = all.flatMap(({ output }) => output.stderr.trim().split("\n"));
    expect(lines.map((line) => JSON.parse(line)).filter(({ level }) => level === "error")).toEqual([]);
    expect(lines.join()).not.toContain(keys[0]);
  });
});
