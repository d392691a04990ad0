// kill -9 of a worker, the server and Postgres. CRASH_ROUNDS repeats each, at other moments.
import { readdirSync, readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, it } from "vitest";
import { syntheticCity } from "../../bench/synthetic/city.js";
import { waitForJob } from "../../src/jobs/wait-for-job.js";
import { rowIdOf, toGlobalId } from "../../src/model/global-id.js";
import { Random } from "../../src/solvers/random.js";
import { connect } from "../../src/store/connect.js";
import { clusterIn, clusterUrl } from "../../src/store/embedded/cluster.js";
import { findPostmaster } from "../../src/store/embedded/postmaster.js";
import { apiClient } from "../support/api-client.js";
import { eventually, useProcesses } from "../support/command.js";
import { useServices } from "../support/database.js";
import { storeNetwork } from "../support/networks.js";

const ROUNDS = Array.from({ length: Number(process.env.CRASH_ROUNDS ?? 1) }, (_, index) => index + 1);
const TRIPS = 300;
const CITY_FILES = readdirSync("seeds/city").filter((name) => name.endsWith(".csv"));
const CITY_TRIPS = readFileSync("seeds/city/trips.csv", "utf8").trim().split("\n").length - 1;

const { newHome, serve, work } = useProcesses();
const env = { BLOCKYARD_HOME: newHome() };
const cluster = clusterIn(env.BLOCKYARD_HOME);
const startServer = () => serve(env, "--concurrency", "0");
const [firstServer, ...workers] = await Promise.all([startServer(), work(env), work(env)]);
const key = firstServer.key!;
let server = firstServer;
const api = () => apiClient(server.url, key);

// These connect by address, so they take no part in starting Postgres again.
const databaseUrl = await clusterUrl(cluster, findPostmaster(cluster)!.port);
const services = await useServices({ databaseUrl });
const { prisma, pool } = services.database;
const network = await storeNetwork(services, syntheticCity({ seed: 1, trips: TRIPS, depots: 1 }));
const networkId = toGlobalId("Network", network.id);
const random = new Random(1);

/** Holds up every write to a table, so that a process is certain to be killed inside its transaction. */
async function holdWrites(table: string) {
  const client = await connect(databaseUrl);
  await client.query(`BEGIN; LOCK ${table} IN SHARE MODE`);
  const waiting = "SELECT FROM pg_locks WHERE relation = $1::regclass AND NOT granted";
  return {
    reached: () =>
      eventually(async () => expect((await pool.query(waiting, [table])).rowCount).toBeGreaterThan(0)),
    release: () => client.end(),
  };
}

async function requestSolve(): Promise<string> {
  const solve = `mutation { blocksSolve(input: {networkId: "${networkId}"}) { job { id } } }`;
  return rowIdOf("Job", (await api().data(solve)).blocksSolve.job.id);
}

/** The job ran a second time and added one plan. Every plan so far is whole, and no version is skipped. */
async function expectOneMorePlan(jobId: string, plansBefore: number) {
  expect(await waitForJob(services, jobId, Infinity)).toMatchObject({ state: "SUCCEEDED", attempts: 2 });
  const plans = await prisma.plan.findMany({
    select: { jobId: true, version: true, _count: { select: { blockTrips: true } } },
    orderBy: { version: "asc" },
  });
  expect(plans.map(({ version, _count }) => [version, _count.blockTrips])).toEqual(
    Array.from({ length: plansBefore + 1 }, (_, index) => [index + 1, TRIPS]),
  );
  expect(plans.at(-1)!.jobId).toBe(jobId);
}

/** Resolves to whether the import was acknowledged. */
function importCity(name: string): Promise<boolean> {
  const body = new FormData();
  for (const file of CITY_FILES) body.append("file", new Blob([readFileSync(`seeds/city/${file}`)]), file);
  const request = { method: "POST", headers: { authorization: `Bearer ${key}` }, body };
  return fetch(`${server.url}/files/import?network=${name}`, request).then(
    ({ ok }) => ok,
    () => false,
  );
}

describe.each(ROUNDS)("round %i of kill -9", { sequential: true }, (round) => {
  it("of a worker mid-solve: another takes the job and stores one plan", async () => {
    const plansBefore = await prisma.plan.count();
    const hold = await holdWrites("plan_block_trips");
    const jobId = await requestSolve();
    const index = await eventually(() => {
      const found = workers.findIndex(({ output }) => output.stderr.includes(jobId));
      expect(found).not.toBe(-1);
      return found;
    });
    await (round % 2 === 0 ? hold.reached() : sleep(random.integer(0, 300)));
    await workers[index].end("SIGKILL");
    await hold.release();
    await expectOneMorePlan(jobId, plansBefore);
    workers[index] = await work(env);
  });

  it("of the server mid-import: the import is there whole, or not at all", async () => {
    const name = `city-${round}`;
    const table = ["", "audit_entries", "trips"][round % 3];
    const hold = table ? await holdWrites(table) : null;
    const importing = importCity(name);
    await (hold?.reached() ?? sleep(random.integer(0, 2000)));
    await server.end("SIGKILL");
    await hold?.release();
    const acknowledged = await importing;
    server = await startServer();

    const stored = await prisma.network.findUnique({ where: { name }, select: { _count: true } });
    if (hold) expect(stored).toBeNull();
    else if (stored || acknowledged) expect(stored?._count.trips).toBe(CITY_TRIPS);
  });

  it("of Postgres mid-write: all recover, and no acknowledged write is lost", async () => {
    const plansBefore = await prisma.plan.count();
    const hold = await holdWrites("plan_block_trips");
    const jobId = await requestSolve();
    await hold.reached();

    const acknowledged: string[] = [];
    let isWriting = true;
    const writers = [1, 2].map(async (writer) => {
      for (let count = 0; isWriting; count++) {
        const code = `${round}-${writer}-${count}`;
        const create = `mutation { terminusCreate(input: {networkId: "${networkId}", code: "${code}"}) { terminus { code } } }`;
        const { data } = await api().graphql(create);
        if (data?.terminusCreate.terminus) acknowledged.push(code);
        else await sleep(50);
      }
    });
    const moreAcknowledged = (more: number, target = acknowledged.length + more) =>
      eventually(() => expect(acknowledged.length).toBeGreaterThanOrEqual(target));

    await moreAcknowledged(random.integer(3, 12));
    const { pid } = findPostmaster(cluster)!;
    process.kill(pid, "SIGKILL");
    await eventually(() => expect(findPostmaster(cluster)!.pid).not.toBe(pid));
    await moreAcknowledged(3);
    isWriting = false;
    await Promise.all(writers);

    expect(await prisma.terminus.count({ where: { code: { in: acknowledged } } })).toBe(acknowledged.length);
    await expectOneMorePlan(jobId, plansBefore);
    expect((await fetch(`${server.url}/readyz`)).status).toBe(200);
  });
});
