import { stopJob } from "../jobs/end-job.js";
import { runJob } from "../jobs/run-job.js";
import { waitForJob } from "../jobs/wait-for-job.js";
import type { Progress } from "../model/plan.js";
import { UserError, type UserErrorCode } from "../model/user-error.js";
import { formatNumber } from "../model/wording.js";
import { asStoredPlan } from "../planning/plans/find-plan.js";
import type { Services } from "../planning/services.js";
import { jobHandlers } from "../planning/tasks.js";
import type { Job } from "../store/generated/client.js";
import { EXIT_FAULT, EXIT_NO_PLAN } from "./failure.js";
import { printPlan } from "./print-plan.js";
import { withProgress } from "./progress-line.js";
import { printErrorLines } from "./text-table.js";

function describeProgress({ phase, objective, lowerBound }: Progress): string {
  const best = objective === null ? "" : `, best ${formatNumber(objective, 2)}`;
  return `${phase}${best}${lowerBound === null ? "" : `, bound ${formatNumber(lowerBound, 2)}`}`;
}

/** The first Ctrl-C keeps the best plan so far; a second ends the command. */
export async function runHere(services: Services, jobId: string): Promise<Job> {
  const stop = (): void => void stopJob(services.database, jobId).catch(() => {});
  process.once("SIGINT", stop);
  try {
    return await withProgress(async (show) => {
      const onProgress = (progress: Progress): void => show(describeProgress(progress));
      // A run whose thread was killed leaves the job queued, until it has had all its attempts.
      do await runJob(services, jobHandlers(services), jobId, { onProgress });
      while ((await waitForJob(services, jobId, 0)).state === "QUEUED");
      return waitForJob(services, jobId, Infinity);
    });
  } finally {
    process.off("SIGINT", stop);
  }
}

/** Runs a solve in this process, then prints its plan or says why there is none. */
export async function runSolveJob(services: Services, jobId: string, asJson?: boolean): Promise<void> {
  const { state, reason, errorCode } = await runHere(services, jobId);
  const plan = await services.database.prisma.plan.findUnique({ where: { jobId } });
  if (plan !== null) return printPlan(services, asStoredPlan(plan), asJson);
  const message = reason ?? "The job was cancelled.";
  if (errorCode !== null && errorCode !== "VIOLATES_RULES")
    throw new UserError(errorCode as UserErrorCode, message);
  printErrorLines(message.split("\n"));
  process.exitCode = state === "FAILED" ? EXIT_FAULT : EXIT_NO_PLAN;
}
