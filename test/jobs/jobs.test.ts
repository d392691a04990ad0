import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { afterEach, describe, expect, it, vi } from "vitest";
import { cancelJob, stopJob } from "../../src/jobs/end-job.js";
import { enqueueJob } from "../../src/jobs/enqueue-job.js";
import { JobInterruption, type JobHandlers } from "../../src/jobs/handler.js";
import { runJob } from "../../src/jobs/run-job.js";
import { waitForJob, watchJob } from "../../src/jobs/wait-for-job.js";
import { startWorker } from "../../src/jobs/worker.js";
import { UserError } from "../../src/model/user-error.js";
import { inTransaction } from "../../src/store/database.js";
import { useServices } from "../support/database.js";

const services = await useServices({ logLevel: "silent" });
const { database } = services;
const { prisma } = database;
const { id: networkId } = await prisma.network.create({ data: { name: "jobs" } });

const interruption = async ({ signal }) => (signal.aborted || (await once(signal, "abort")), signal.reason);

/** The work of these handlers is one audit entry, which shows how often they wrote. */
const write = (run) =>
  inTransaction(database, async (db) => {
    await db.auditEntry.create({ data: { author: run.job.id, action: "write", entityType: "test" } });
    await run.finish(db, { state: "SUCCEEDED", result: { attempt: run.job.attempts } });
  });
const writesOf = (job) => prisma.auditEntry.count({ where: { author: job.id } });

const handlers: JobHandlers = {
  quick: write,
  refuses: () => Promise.reject(new UserError("INVALID", "No such date.")),
  buggy: () => Promise.reject(new Error("secret detail")),
  forgetful: async () => {},
  deadly: () => Promise.reject(new JobInterruption("lost")),
  async endless(run) {
    throw await interruption(run);
  },
  async improving(run) {
    run.progress({ phase: "searching", objective: 12, lowerBound: -Infinity });
    const reason = await interruption(run);
    if (!reason.keepsBest) throw reason;
    await write(run);
  },
  async stubborn(run) {
    await interruption(run);
    await write(run);
  },
  async slowAtFirst(run) {
    if (run.job.attempts === 1) throw await interruption(run);
    await write(run);
  },
};

const enqueue = (task, more = {}) =>
  inTransaction(database, (db) =>
    enqueueJob(db, {
      ...{ networkId, task, request: {}, author: "test" },
      ...{ timeLimitSeconds: 600, memoryLimitMb: 512, maxQueuedJobs: 100, ...more },
    }),
  );
const read = (job) => prisma.job.findUniqueOrThrow({ where: { id: job.id } });
const until = (job, expected) =>
  vi.waitFor(async () => expect(await read(job)).toMatchObject(expected), 60_000);
const ended = (job) => waitForJob(services, job.id, Infinity);

async function runHere(task, more = {}) {
  const job = await enqueue(task, { runsHere: true, ...more });
  return { job, run: runJob(services, handlers, job.id) };
}

const workers = [];
async function addWorker() {
  workers.push(await startWorker(services, handlers, 2));
}
afterEach(async () => {
  await Promise.all(workers.splice(0).map((worker) => worker.stop()));
  await prisma.job.deleteMany();
});

describe("enqueueing", () => {
  it("gives racing retries with one key the same job, and refuses the key for another request", async () => {
    const more = { idempotencyKey: randomUUID(), request: { b: 1, a: undefined } };
    const jobs = await Promise.all(Array.from({ length: 5 }, () => enqueue("quick", more)));
    expect(new Set(jobs.map((job) => job.id)).size).toBe(1);
    await expect(enqueue("quick", { ...more, request: { b: 2 } })).rejects.toMatchObject({
      code: "CONFLICT",
    });
  });

  it("holds the queue limit against racing requests", async () => {
    const results = await Promise.allSettled(
      Array.from({ length: 6 }, () => enqueue("quick", { maxQueuedJobs: 4 })),
    );
    const refusals = results.flatMap((result) => (result.status === "rejected" ? result.reason.code : []));
    expect(refusals).toEqual(["TOO_LARGE", "TOO_LARGE"]);
  });
});

describe("a run", () => {
  it.each([
    ["refuses", { reason: "No such date.", errorCode: "INVALID" }],
    ["buggy", { reason: "An internal error ended it. The log has the cause.", errorCode: null }],
    ["forgetful", { errorCode: null }],
    ["unknown", { errorCode: null }],
  ])("fails when its handler is %s", async (task, expected) => {
    const { job, run } = await runHere(task);
    await run;
    expect(await read(job)).toMatchObject({ state: "FAILED", ...expected });
  });

  it("happens once when many start it together, and touches no other job", async () => {
    const other = await enqueue("quick");
    const { job, run } = await runHere("quick");
    await Promise.all([run, runJob(services, handlers, job.id), runJob(services, handlers, job.id)]);
    expect([await writesOf(job), (await read(other)).state]).toEqual([1, "QUEUED"]);
  });

  it("shows its progress, and keeps its best when stopped", async () => {
    const { job, run } = await runHere("improving");
    const seen = [];
    for await (const update of watchJob(services, job.id, new AbortController().signal)) {
      seen.push(update);
      if (update.phase && !update.stopRequested) await stopJob(database, job.id);
    }
    await run;
    expect(seen).toContainEqual(
      expect.objectContaining({ phase: "searching", objective: 12, lowerBound: null }),
    );
    expect([seen.at(-1).state, await writesOf(job)]).toEqual(["SUCCEEDED", 1]);
    await expect(cancelJob(database, job.id)).rejects.toMatchObject({ code: "CONFLICT" });
  });

  it("finds no plan when stopped with nothing to keep", async () => {
    const { job, run } = await runHere("endless");
    await until(job, { state: "RUNNING" });
    expect((await waitForJob(services, job.id, 0.05)).state).toBe("RUNNING");
    await stopJob(database, job.id);
    await run;
    expect((await read(job)).state).toBe("NO_PLAN_FOUND");
  });

  it("can write nothing once cancelled", async () => {
    const { job, run } = await runHere("stubborn");
    await until(job, { state: "RUNNING" });
    await cancelJob(database, job.id);
    await run;
    expect([(await read(job)).state, await writesOf(job)]).toEqual(["CANCELLED", 0]);
  });

  it("fails at its time limit", async () => {
    const { job, run } = await runHere("endless", { timeLimitSeconds: 0.1 });
    await run;
    expect(await read(job)).toMatchObject({ state: "FAILED", reason: expect.stringContaining("of 0.1 s") });
  });

  it("is given up after three workers have died on it", async () => {
    const job = await enqueue("deadly", { runsHere: true });
    for (let worker = 0; worker < 4; worker++) await runJob(services, handlers, job.id);
    expect(await read(job)).toMatchObject({
      state: "FAILED",
      attempts: 3,
      reason: expect.stringMatching(/died/),
    });
  });
});

describe("workers", () => {
  it("run each job once, and skip one that was cancelled while it waited", async () => {
    const jobs = await Promise.all(Array.from({ length: 8 }, () => enqueue("quick")));
    await cancelJob(database, jobs[0].id);
    await Promise.all([addWorker(), addWorker()]);
    await Promise.all(jobs.map(ended));
    expect(await Promise.all(jobs.map(writesOf))).toEqual([0, 1, 1, 1, 1, 1, 1, 1]);
  });

  it("give a job back on shutdown without counting the attempt", async () => {
    await addWorker();
    const job = await enqueue("endless");
    await until(job, { state: "RUNNING" });
    await workers.pop().stop();
    expect(await read(job)).toMatchObject({ state: "QUEUED", attempts: 0 });
    await addWorker();
    await until(job, { state: "RUNNING", attempts: 1 });
  });

  it("let a job in hand finish while they drain", async () => {
    await addWorker();
    const job = await enqueue("improving", { timeLimitSeconds: 0.5 });
    await until(job, { attempts: 1 });
    await workers.pop().stop(AbortSignal.timeout(60_000));
    expect((await read(job)).state).toBe("SUCCEEDED");
  });

  it("run a job again when its lease is cut", async () => {
    await addWorker();
    const job = await enqueue("slowAtFirst");
    await until(job, { state: "RUNNING" });
    await database.pool.query(
      `SELECT pg_terminate_backend(pid) FROM pg_locks JOIN pg_stat_activity USING (pid)
       WHERE locktype = 'advisory' AND objid = $1 AND datname = current_database()`,
      [job.position],
    );
    expect(await ended(job)).toMatchObject({ state: "SUCCEEDED", result: { attempt: 2 } });
    expect(await writesOf(job)).toBe(1);
  });
});
