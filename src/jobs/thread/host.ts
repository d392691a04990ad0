// The process around a job's thread. Its main thread stays free to watch memory and to notice the parent's death.
import { getPriority, setPriority } from "node:os";
import { Worker } from "node:worker_threads";
import type { ThreadOrder, ThreadReport } from "./messages.js";

const CHECK_MS = 20;

function die(): void {
  process.kill(process.pid, "SIGKILL");
}

function report(message: ThreadReport): void {
  process.send?.(message, (error: Error | null) => {
    if (error || message.type !== "message") die();
  });
}

function startThread(order: ThreadOrder): void {
  if (order.niceness > getPriority()) setPriority(order.niceness);
  const thread = new Worker(new URL("./entry.js", import.meta.url), {
    workerData: order,
    resourceLimits: { maxOldGenerationSizeMb: order.memoryLimitMb },
  });
  thread.on("message", report);
  thread.on("error", (error: NodeJS.ErrnoException) =>
    report(
      error.code === "ERR_WORKER_OUT_OF_MEMORY"
        ? { type: "memory-limit" }
        : { type: "error", stack: error.stack ?? String(error) },
    ),
  );
  thread.on("exit", (code) =>
    report({ type: "error", stack: `The thread exited with ${code} and no result.` }),
  );
  setInterval(() => {
    if (!process.connected) die();
    if (process.memoryUsage.rss() > order.memoryLimitMb * 2 ** 20) report({ type: "memory-limit" });
  }, CHECK_MS);
}

// Terminals and service managers signal the whole group, and it is for the parent to decide what becomes of the job.
process.on("SIGINT", () => {}).on("SIGTERM", () => {});
process.once("message", startThread);
