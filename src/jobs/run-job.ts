// One run of one job, from taking its lease to recording how it ended.
import type { Progress } from "../model/plan.js";
import { UserError } from "../model/user-error.js";
import { formatNumber } from "../model/wording.js";
import { asJson, inTransaction, type Db } from "../store/database.js";
import type { Job, Prisma } from "../store/generated/client.js";
import { withdrawDispatch } from "./dispatch.js";
import { JobInterruption, type JobHandlers, type JobOutcome, type JobServices } from "./handler.js";
import { changeJob, UNFINISHED_STATES } from "./job-state.js";
import { Lease } from "./lease.js";
import { Supervisor, thisRun } from "./supervisor.js";

type JobChange = Prisma.JobUpdateManyMutationInput;

interface RunOptions {
  onProgress?(progress: Progress): void;
  /** Aborting it gives the job back to the queue. */
  shutdown?: AbortSignal;
}

const MOST_ATTEMPTS = 3;

/**
 * Runs a job in this process, unless it is finished or running elsewhere. A run that is lost leaves the job
 * unfinished and without a lease, which is how `recoverJobs` finds it.
 */
export async function runJob(
  services: JobServices,
  handlers: JobHandlers,
  jobId: string,
  options: RunOptions = {},
): Promise<void> {
  const lease = await Lease.take(services.database.url, jobId);
  if (lease === null) return;
  try {
    const job = await inTransaction(services.database, (db) => claim(db, jobId));
    if (job) await runClaimed(services, handlers, job, lease, options);
  } finally {
    await lease.release();
  }
}

async function claim(db: Db, id: string): Promise<Job | null> {
  const unfinished = { id, state: { in: UNFINISHED_STATES } };
  const job = await changeJob(
    db,
    { ...unfinished, attempts: { lt: MOST_ATTEMPTS } },
    { state: "RUNNING", attempts: { increment: 1 }, startedAt: new Date(), ...NO_PROGRESS },
  );
  if (job) return job;
  const reason =
    `Its worker died or lost the database ${MOST_ATTEMPTS} times while running it, so it was given up. ` +
    "The machine may be short of memory: see the workers' logs.";
  await changeJob(db, unfinished, failure(reason));
  return null;
}

const NO_PROGRESS = { phase: null, objective: null, lowerBound: null };

async function runClaimed(
  { database, log }: JobServices,
  handlers: JobHandlers,
  job: Job,
  lease: Lease,
  options: RunOptions,
): Promise<void> {
  const about = { jobId: job.id, task: job.task, attempt: job.attempts };
  const supervisor = new Supervisor(database, lease, job, options.shutdown);
  async function finish(db: Db, { result, ...outcome }: JobOutcome): Promise<void> {
    const change = { ...supervisor.progress, ...outcome, result: asJson(result), phase: null };
    const finished = await changeJob(db, thisRun(job), { ...change, finishedAt: new Date() });
    if (finished === null) throw new JobInterruption("cancelled");
    await withdrawDispatch(db, job.id);
  }
  function progress(latest: Progress): void {
    supervisor.report(latest);
    options.onProgress?.(latest);
  }

  log.info(about, "Job started");
  let error: unknown;
  try {
    if (!Object.hasOwn(handlers, job.task)) throw new Error(`No handler for the task "${job.task}".`);
    await handlers[job.task]({ job, signal: supervisor.signal, progress, finish });
  } catch (thrown) {
    error = thrown;
  }
  await supervisor.end();

  // This throws if the database went away meanwhile, when the job is not to blame for the error.
  let state = (await lease.readJob(job.id))?.state;
  if (state === "RUNNING") {
    error ??= new Error("The handler returned without finishing its job.");
    const isExpected = error instanceof UserError || error instanceof JobInterruption;
    if (!isExpected) log.error({ ...about, err: error }, "Job failed");
    state = (await changeJob(database.prisma, thisRun(job), changeAfter(error, job)))?.state;
  }
  log.info({ ...about, state }, "Job run ended");
}

function changeAfter(error: unknown, job: Job): JobChange {
  if (error instanceof UserError) return failure(error.message, error.code);
  if (!(error instanceof JobInterruption))
    return failure("An internal error ended it. The log has the cause.");
  switch (error.kind) {
    case "stopped":
      return { ...failure("It was stopped before it had found a plan."), state: "NO_PLAN_FOUND" };
    case "time-limit":
      return failure(
        `It passed its time limit of ${formatNumber(job.timeLimitSeconds, 1)} s. Allow more time.`,
      );
    case "memory-limit":
      return failure(
        `It passed its memory limit of ${formatNumber(job.memoryLimitMb)} MB. ` +
          "Raise BLOCKYARD_JOB_MEMORY_MB, or plan less at once.",
      );
    case "shutdown":
      return { state: "QUEUED", attempts: { decrement: 1 }, startedAt: null, ...NO_PROGRESS };
    case "cancelled":
    case "lost":
      return { state: "QUEUED", startedAt: null, ...NO_PROGRESS };
  }
}

function failure(reason: string, errorCode?: string): JobChange {
  return { state: "FAILED", reason, errorCode, phase: null, finishedAt: new Date() };
}
