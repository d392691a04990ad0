import { notFound } from "../model/global-id.js";
import { UserError } from "../model/user-error.js";
import { inTransaction, type Database, type Db } from "../store/database.js";
import type { Job, JobState } from "../store/generated/client.js";
import { withdrawDispatch } from "./dispatch.js";
import { changeJob, UNFINISHED_STATES } from "./job-state.js";

/** Ends a job with no plan. From the moment that this returns, the job can write nothing. */
export function cancelJob(database: Database, id: string): Promise<Job> {
  return inTransaction(
    database,
    async (db) => (await cancel(db, id, UNFINISHED_STATES, "It was cancelled.")) ?? refuseFinished(db, id),
  );
}

/** Asks a job to end now with the best plan that it has. One that has not started is cancelled. */
export function stopJob(database: Database, id: string): Promise<Job> {
  return inTransaction(
    database,
    async (db) =>
      (await cancel(db, id, ["QUEUED"], "It was stopped before it started.")) ??
      (await changeJob(db, { id, state: { in: UNFINISHED_STATES } }, { stopRequested: true })) ??
      refuseFinished(db, id),
  );
}

async function cancel(db: Db, id: string, states: JobState[], reason: string): Promise<Job | null> {
  const job = await changeJob(
    db,
    { id, state: { in: states } },
    { state: "CANCELLED", reason, finishedAt: new Date() },
  );
  if (job) await withdrawDispatch(db, id);
  return job;
}

async function refuseFinished(db: Db, id: string): Promise<Job> {
  const job = await db.job.findUnique({ where: { id } });
  if (job === null) throw notFound("Job");
  // A retried request has got what it asked for.
  if (job.state === "CANCELLED") return job;
  throw new UserError("CONFLICT", `The job has already ended as ${job.state}.`);
}
