import type { Db } from "../store/database.js";
import { publishEvent } from "../store/events.js";
import type { Job, JobState, Prisma } from "../store/generated/client.js";

export const UNFINISHED_STATES: JobState[] = ["QUEUED", "RUNNING"];

export function isFinished(job: Job): boolean {
  return !UNFINISHED_STATES.includes(job.state);
}

/** Changes a job if it still matches `where`, and announces the change. Null if it does not. */
export async function changeJob(
  db: Db,
  where: Prisma.JobWhereInput & { id: string },
  data: Prisma.JobUpdateManyMutationInput,
): Promise<Job | null> {
  const [job] = await db.job.updateManyAndReturn({ where, data });
  if (job === undefined) return null;
  await publishEvent(db, { type: "job", networkId: job.networkId, jobId: job.id });
  return job;
}
