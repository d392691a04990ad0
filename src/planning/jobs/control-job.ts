import { cancelJob, stopJob } from "../../jobs/end-job.js";
import { rowIdOf } from "../../model/global-id.js";
import type { Job } from "../../store/generated/client.js";
import { authorised, type Actor, type Role } from "../access.js";
import type { Services } from "../services.js";

export async function findJob({ database }: Services, actor: Actor, jobId: string, role: Role): Promise<Job> {
  const job = await database.prisma.job.findUnique({ where: { id: rowIdOf("Job", jobId) } });
  return authorised(actor, "Job", job, role);
}

export async function requestCancel(services: Services, actor: Actor, jobId: string): Promise<Job> {
  const { id } = await findJob(services, actor, jobId, "PLANNER");
  return cancelJob(services.database, id);
}

export async function requestStop(services: Services, actor: Actor, jobId: string): Promise<Job> {
  const { id } = await findJob(services, actor, jobId, "PLANNER");
  return stopJob(services.database, id);
}
