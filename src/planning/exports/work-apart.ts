// A server reads and writes files in other processes, a few at a time.
import { JobInterruption } from "../../jobs/handler.js";
import { runInThread } from "../../jobs/run-in-thread.js";
import { UserError } from "../../model/user-error.js";
import { formatNumber } from "../../model/wording.js";
import type { Services } from "../services.js";

const MOST_AT_ONCE = 2;
const MOST_WAITING = 32;

let running = 0;
const waiting: (() => void)[] = [];

export async function takeTurn<Result>(signal: AbortSignal, work: () => Promise<Result>): Promise<Result> {
  if (waiting.length >= MOST_WAITING) {
    throw new UserError(
      "CONFLICT",
      `${MOST_WAITING} imports and exports are waiting already. Try again shortly.`,
    );
  }
  if (running < MOST_AT_ONCE) running++;
  else await new Promise<void>((start) => waiting.push(start));
  try {
    signal.throwIfAborted();
    return await work();
  } finally {
    const startNext = waiting.shift();
    if (startNext === undefined) running--;
    else startNext();
  }
}

export async function workApart<Result>(
  { settings: { jobMemoryMb } }: Services,
  moduleUrl: URL,
  task: unknown,
  signal: AbortSignal,
): Promise<Result> {
  try {
    return await runInThread<Result>(moduleUrl, task, { signal, memoryLimitMb: jobMemoryMb });
  } catch (error) {
    if (!(error instanceof JobInterruption && error.kind === "memory-limit")) throw error;
    const message = `It needs more than ${formatNumber(jobMemoryMb)} MB of memory. Ask an admin to raise BLOCKYARD_JOB_MEMORY_MB.`;
    throw new UserError("TOO_LARGE", message);
  }
}
