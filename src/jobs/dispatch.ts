// graphile-worker only carries a job's id to a free worker. The jobs table and the lease decide whether it runs,
// so a job may be dispatched any number of times.
import type { Db } from "../store/database.js";

export const DISPATCH_TASK = "run_job";

export interface Dispatch {
  jobId: string;
}

/** Replaces any dispatch of the job that still waits. */
export async function dispatchJob(db: Db, jobId: string, delaySeconds = 0): Promise<void> {
  const payload: Dispatch = { jobId };
  await db.$executeRaw`SELECT graphile_worker.add_job(
    ${DISPATCH_TASK}, ${JSON.stringify(payload)}::json,
    run_at => now() + make_interval(secs => ${delaySeconds}), job_key => ${jobId})`;
}

export async function withdrawDispatch(db: Db, jobId: string): Promise<void> {
  await db.$executeRaw`SELECT graphile_worker.remove_job(key) FROM graphile_worker.jobs
    WHERE key = ${jobId} AND locked_at IS NULL`;
}
