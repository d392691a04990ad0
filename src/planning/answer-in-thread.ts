// For a query that needs a solver. It has no job, so this keeps it off the event loop and within bounds.
import { JobInterruption } from "../jobs/handler.js";
import { runInThread } from "../jobs/run-in-thread.js";
import { UserError } from "../model/user-error.js";
import type { Services } from "./services.js";

const MOST_WAITING = 8;
/** On top of the solver's own limit. */
const GRACE_SECONDS = 30;

let queue: Promise<unknown> = Promise.resolve();
let waiting = 0;

/** One at a time in a process. `load` runs when its turn comes, so those that wait hold no data. */
export async function answerInThread<Answer>(
  { settings }: Services,
  moduleUrl: URL,
  timeLimitSeconds: number,
  load: () => Promise<unknown>,
): Promise<Answer> {
  if (waiting >= MOST_WAITING) {
    throw new UserError(
      "TOO_LARGE",
      `${MOST_WAITING} such queries are being answered already. Ask again shortly.`,
    );
  }
  waiting++;
  const answer = queue.then(async () => {
    const task = await load();
    const signal = AbortSignal.timeout(Math.ceil((timeLimitSeconds + GRACE_SECONDS) * 1000));
    try {
      return await runInThread<Answer>(moduleUrl, task, { signal, memoryLimitMb: settings.jobMemoryMb });
    } catch (error) {
      const outOfMemory = error instanceof JobInterruption && error.kind === "memory-limit";
      if (!outOfMemory && !signal.aborted) throw error;
      throw new UserError(
        "TOO_LARGE",
        `The query ran out of ${outOfMemory ? "memory" : "time"}. Solve a plan instead.`,
      );
    }
  });
  queue = answer.catch(() => {}).finally(() => waiting--);
  return answer;
}
