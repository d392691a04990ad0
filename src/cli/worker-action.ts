import { startWorker } from "../jobs/worker.js";
import { UserError } from "../model/user-error.js";
import { jobHandlers } from "../planning/tasks.js";
import { runUntilSignal } from "./long-running.js";
import type { ServeFlags } from "./server-commands.js";

export function workerAction(flags: ServeFlags): Promise<void> {
  return runUntilSignal(flags, async (services, { keep }) => {
    const { concurrency } = services.settings;
    if (concurrency === 0) throw new UserError("INVALID", "A worker needs a concurrency of at least 1.");
    keep(await startWorker(services, jobHandlers(services), concurrency));
    services.log.info({ concurrency }, "Waiting for jobs");
  });
}
