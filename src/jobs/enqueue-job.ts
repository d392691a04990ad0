import { isDeepStrictEqual } from "node:util";
import { UserError } from "../model/user-error.js";
import { countOf } from "../model/wording.js";
import { ADVISORY_LOCKS } from "../store/advisory-locks.js";
import { asJson, type Db } from "../store/database.js";
import { publishEvent } from "../store/events.js";
import type { Job } from "../store/generated/client.js";
import { dispatchJob } from "./dispatch.js";

interface NewJob {
  networkId: string;
  task: string;
  /** Plain data for the handler. */
  request: unknown;
  author: string;
  idempotencyKey?: string | null;
  /** Counted from the start of each run. */
  timeLimitSeconds: number;
  memoryLimitMb: number;
  /** How many of the network's jobs may wait. */
  maxQueuedJobs: number;
  /** The caller will run it at once with `runJob`, so workers take it only if the caller dies. */
  runsHere?: boolean;
}

const HEAD_START_SECONDS = 20;
const LONGEST_KEY = 200;

/** Call it in a transaction. An idempotency key that the network has seen gives that job again. */
export async function enqueueJob(db: Db, { maxQueuedJobs, runsHere, ...job }: NewJob): Promise<Job> {
  const { networkId } = job;
  await db.$executeRaw`SELECT pg_advisory_xact_lock(${ADVISORY_LOCKS.jobQueue}, hashtext(${networkId}))`;
  const earlier = await findRepeated(db, job);
  if (earlier) return earlier;

  const waiting = await db.job.count({ where: { networkId, state: "QUEUED" } });
  if (!runsHere && waiting >= maxQueuedJobs) {
    throw new UserError(
      "TOO_LARGE",
      `This network has ${countOf(waiting, "job")} waiting, and the limit is ${maxQueuedJobs}. ` +
        "Wait for them, cancel some, or add a worker.",
    );
  }
  const created = await db.job.create({ data: { ...job, request: asJson(job.request) } });
  await dispatchJob(db, created.id, runsHere ? HEAD_START_SECONDS : 0);
  await publishEvent(db, { type: "job", networkId, jobId: created.id });
  return created;
}

async function findRepeated(db: Db, job: Omit<NewJob, "maxQueuedJobs">): Promise<Job | null> {
  const { networkId, idempotencyKey, task, request } = job;
  if (idempotencyKey == null) return null;
  const detail = { field: "idempotencyKey" };
  if (idempotencyKey === "" || idempotencyKey.length > LONGEST_KEY || idempotencyKey.includes("\0")) {
    throw new UserError("INVALID", `An idempotency key is text of 1 to ${LONGEST_KEY} characters.`, detail);
  }
  const earlier = await db.job.findFirst({ where: { networkId, idempotencyKey } });
  if (earlier === null) return null;
  const asStored: unknown = JSON.parse(JSON.stringify(request));
  if (earlier.task === task && isDeepStrictEqual(earlier.request, asStored)) return earlier;
  throw new UserError(
    "CONFLICT",
    `The idempotency key "${idempotencyKey}" was used for a different request. Give each request its own key.`,
    detail,
  );
}
