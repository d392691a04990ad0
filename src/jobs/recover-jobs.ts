import { ADVISORY_LOCKS } from "../store/advisory-locks.js";
import { inTransaction, type Database } from "../store/database.js";
import { dispatchJob } from "./dispatch.js";

/**
 * Dispatches again each unfinished job that nobody holds and that is not waiting for a worker.
 * Left to itself, graphile-worker would keep a dead worker's job locked for four hours.
 */
export function recoverJobs(database: Database): Promise<string[]> {
  return inTransaction(database, async (db) => {
    const abandoned = await db.$queryRaw<{ id: string; workerId: string | null }[]>`
      SELECT jobs.id, dispatch.locked_by AS "workerId"
      FROM jobs LEFT JOIN graphile_worker.jobs AS dispatch ON dispatch.key = jobs.id::text
      WHERE jobs.state IN ('QUEUED', 'RUNNING')
        AND (dispatch.id IS NULL OR dispatch.locked_at < now() - interval '2 seconds')
        AND NOT EXISTS (
          SELECT FROM pg_locks
          WHERE locktype = 'advisory' AND classid = ${ADVISORY_LOCKS.jobRun}::oid AND objid = jobs.position::oid
            AND database = (SELECT oid FROM pg_database WHERE datname = current_database()))
      ORDER BY jobs.position`;
    const workerIds = abandoned.flatMap(({ workerId }) => workerId ?? []);
    if (workerIds.length > 0) {
      await db.$executeRaw`SELECT graphile_worker.force_unlock_workers(${workerIds}::text[])`;
    }
    for (const { id } of abandoned) await dispatchJob(db, id);
    return abandoned.map(({ id }) => id);
  });
}
