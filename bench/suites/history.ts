// The API as a front end feels it: a server in its own process, asked over loopback one request at a time.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { fileURLToPath } from "node:url";
import { toGlobalId } from "../../src/model/global-id.js";
import { localActor } from "../../src/planning/access.js";
import { createKey } from "../../src/planning/keys/manage-keys.js";
import { blocksKind } from "../../src/planning/kinds/blocks/blocks-kind.js";
import { supplyPlan } from "../../src/planning/plans/edit-plan.js";
import type { Services } from "../../src/planning/services.js";
import { baselineBlocks } from "../../src/check/blocks/baseline.js";
import { openPlan } from "../../src/planning/plans/open-plan.js";
import { writePlan } from "../../src/planning/plans/write-plan.js";
import { inTransaction } from "../../src/store/database.js";
import { apiClient } from "../../test/support/api-client.js";
import { storeNetwork } from "../../test/support/networks.js";
import type { BenchContext, Suite } from "../suite.js";
import { syntheticCity } from "../synthetic/city.js";
import { withScratchServices } from "../with-services.js";

type Client = ReturnType<typeof apiClient>;

const MAIN = fileURLToPath(new URL("../../dist/cli/main.js", import.meta.url));
const actor = localActor("benchmark");
const SAMPLES = 400;

const PLAN = `query ($id: ID!) { plan(id: $id) { version status objective gap ... on BlocksPlan {
  blocks(first: 20) { nodes { code depotCode trips { tripCode departsSeconds arrivesSeconds } } } } } }`;
const HISTORY = `query ($id: ID!) { network(id: $id) { plans(first: 50, kind: BLOCKS) {
  nodes { id version state status author createdAt objective gap isStale } pageInfo { hasNextPage endCursor } } } }`;
const SOLVE = `mutation ($id: ID!, $seconds: Float, $wait: Float) { blocksSolve(input: { networkId: $id,
  timeLimitSeconds: $seconds, waitSeconds: $wait }) { job { id } plan { id } } }`;

async function latencies(ask: () => Promise<unknown>, goOn = (count: number) => count < SAMPLES) {
  const times: number[] = [];
  while (goOn(times.length)) {
    const started = performance.now();
    await ask();
    times.push(performance.now() - started);
  }
  times.sort((a, b) => a - b);
  const percentile = (share: number) => Number(times[Math.floor(share * times.length)].toFixed(1));
  return { requests: times.length, "median ms": percentile(0.5), "p95 ms": percentile(0.95) };
}

async function duringASolve(services: Services, client: Client, { table, target }: BenchContext) {
  const network = await storeNetwork(services, syntheticCity({ seed: 1, trips: 5000, depots: 4 }));
  const solve = (seconds: number) =>
    client.data(SOLVE, { id: toGlobalId("Network", network.id), seconds, wait: 600 });
  const { plan } = (await solve(3)).blocksSolve;
  const ask = () => client.data(PLAN, plan);
  await latencies(ask);
  const idle = await latencies(ask);
  let solving = true;
  void solve(15).finally(() => (solving = false));
  const busy = await latencies(ask, () => solving);
  table("20 blocks of a plan, with their trips", [
    { server: "idle", ...idle },
    { server: "from a solve's request to its stored plan", ...busy },
  ]);
  target("p95 during a solve is at most 2× idle", busy["p95 ms"] <= 2 * idle["p95 ms"]);
}

async function asHistoryGrows(services: Services, client: Client, { table, target }: BenchContext) {
  const { prisma } = services.database;
  const { id: networkId } = await storeNetwork(services, syntheticCity({ seed: 1, trips: 20, depots: 1 }));
  const solution = baselineBlocks(await blocksKind.loadInputs(prisma, networkId, "weekday"))!;
  const supply = () =>
    supplyPlan(services, actor, blocksKind, { networkId, options: {}, solution, note: null });
  const first = await supply();
  for (let count = 1; count < 100; count++) await supply();
  const snapshots = await prisma.snapshot.count({ where: { networkId } });

  const ask = () => client.data(HISTORY, { id: toGlobalId("Network", networkId) });
  await latencies(ask);
  const few = await latencies(ask);
  const copy = {
    ...first,
    checked: await openPlan(prisma, blocksKind, first),
    parentId: undefined,
    jobId: undefined,
  };
  for (let stored = 100; stored < 10_000; stored += 100) {
    await inTransaction(services.database, async (db) => {
      for (let count = 0; count < 100; count++) await writePlan(db, blocksKind, copy);
    });
  }
  const many = await latencies(ask);
  table("A history page of 50 plans", [
    { "plans stored": 100, ...few },
    { "plans stored": await prisma.plan.count({ where: { networkId } }), ...many },
  ]);
  target(
    "a page among 10,000 plans takes at most 1.5× that among 100",
    many["median ms"] <= 1.5 * few["median ms"],
  );
  target(`100 plans of one input store one snapshot (${snapshots})`, snapshots === 1);
}

export const suite: Suite = {
  description: "The API's latency during a solve, and as history grows",
  needsData: false,
  run: (context) =>
    withScratchServices(async (services) => {
      const { secret } = await createKey(services, actor, { role: "ADMIN" });
      const env = { DATABASE_URL: services.database.url, BLOCKYARD_LOG_LEVEL: "error" };
      const server = spawn(process.execPath, [MAIN, "serve", "--port", "0"], {
        env,
        stdio: ["ignore", "pipe", 2],
      });
      try {
        const [greeting] = await once(server.stdout!, "data");
        const client = apiClient(/ready at (\S+)/.exec(String(greeting))![1], secret);
        await duringASolve(services, client, context);
        await asHistoryGrows(services, client, context);
      } finally {
        server.kill();
        await once(server, "close");
      }
    }),
};
