// Takes jobs from the queue for as long as the process lives.
import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { Logger, run, type Runner } from "graphile-worker";
import { openPool } from "../store/database.js";
import { DISPATCH_TASK, type Dispatch } from "./dispatch.js";
import type { JobHandlers, JobServices } from "./handler.js";
import { recoverJobs } from "./recover-jobs.js";
import { runJob } from "./run-job.js";

const RECOVERY_MS = 2000;
const POLL_MS = 1000;
/** graphile-worker retries its own statements for minutes, which must not hold up an exit. */
const LONGEST_STOP_MS = 3000;

export interface Worker {
  /** Takes no more jobs, lets those in hand run until `cutOff` aborts, and gives the rest back to the queue. */
  stop(cutOff?: AbortSignal): Promise<void>;
}

export async function startWorker(
  services: JobServices,
  handlers: JobHandlers,
  concurrency: number,
): Promise<Worker> {
  const { database, log } = services;
  const stopping = new AbortController();
  const shutdown = new AbortController();
  const runs = new Set<Promise<void>>();

  async function receive({ jobId }: Dispatch): Promise<void> {
    const running = runJob(services, handlers, jobId, { shutdown: shutdown.signal }).catch((error: unknown) =>
      log.warn({ err: error, jobId }, "Lost a job, which will be run again"),
    );
    runs.add(running);
    await running;
    runs.delete(running);
  }

  // A pool of its own, so that a flood of requests cannot starve the queue.
  const pgPool = openPool(database.url, 4, (error) => log.debug({ err: error }, "A connection broke"));
  let runner: Runner | null = null;
  async function startRunner(): Promise<void> {
    const started = await run({
      pgPool,
      concurrency,
      pollInterval: POLL_MS,
      noHandleSignals: true,
      parsedCronItems: [],
      logger: new Logger(() => (level, message) => log.debug({ from: "queue", severity: level }, message)),
      taskList: { [DISPATCH_TASK]: (payload) => receive(payload as Dispatch) },
    });
    runner = started;
    void started.promise.catch(() => {}).then(() => (runner = null));
  }

  async function keepRecovering(): Promise<void> {
    do {
      try {
        if (runner === null) await startRunner();
        for (const jobId of await recoverJobs(database)) log.warn({ jobId }, "Queued an abandoned job again");
      } catch (error) {
        log.warn({ cause: (error as Error).message.trim() }, "Cannot reach the queue; trying again");
      }
    } while (await sleep(RECOVERY_MS, true, { signal: stopping.signal }).catch(() => false));
  }

  await startRunner();
  const recovering = keepRecovering();
  return {
    async stop(cutOff = AbortSignal.abort()) {
      stopping.abort();
      await recovering;
      const stopped = runner?.stop().catch(() => {});
      if (!cutOff.aborted) await Promise.race([Promise.all(runs), once(cutOff, "abort")]);
      shutdown.abort();
      await Promise.race([stopped, sleep(LONGEST_STOP_MS, null, { ref: false })]);
      await Promise.all(runs);
      await pgPool.end();
    },
  };
}
