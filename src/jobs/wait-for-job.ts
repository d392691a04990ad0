import { notFound } from "../model/global-id.js";
import type { Job } from "../store/generated/client.js";
import type { JobServices } from "./handler.js";
import { isFinished } from "./job-state.js";

/** Events are missed while the database restarts, so the job is also read this often. */
const REREAD_MS = 2000;

/** The job as it is now and after each change, until it is finished or deleted, or `signal` aborts. */
export async function* watchJob(
  { database, events, log }: JobServices,
  id: string,
  signal: AbortSignal,
): AsyncGenerator<Job> {
  let wake = (): void => {};
  const nudge = (): void => wake();
  const stopListening = await events.listen("job", ({ jobId }) => jobId === id && nudge());
  const timer = setInterval(nudge, REREAD_MS);
  signal.addEventListener("abort", nudge);
  try {
    let shown = "";
    do {
      const nudged = new Promise<void>((resolve) => (wake = resolve));
      const job = await database.prisma.job.findUnique({ where: { id } }).catch((error: unknown) => {
        log.debug({ err: error, jobId: id }, "Cannot read a watched job");
        return undefined;
      });
      if (job === null) return;
      if (job && JSON.stringify(job) !== shown) {
        shown = JSON.stringify(job);
        yield job;
        if (isFinished(job)) return;
      }
      if (!signal.aborted) await nudged;
    } while (!signal.aborted);
  } finally {
    stopListening();
    clearInterval(timer);
    signal.removeEventListener("abort", nudge);
  }
}

/** The job once it is finished, or as it stands after `seconds`, which may be Infinity. */
export async function waitForJob(services: JobServices, id: string, seconds: number): Promise<Job> {
  if (seconds > 0) {
    const isBounded = seconds * 1000 < 2 ** 31;
    const signal = isBounded ? AbortSignal.timeout(Math.ceil(seconds * 1000)) : new AbortController().signal;
    for await (const job of watchJob(services, id, signal)) if (isFinished(job)) return job;
  }
  const job = await services.database.prisma.job.findUnique({ where: { id } });
  if (job === null) throw notFound("Job");
  return job;
}
