// Heavy work that has no job. A server does it in other processes, a little at a time, and so goes on answering.
import { JobInterruption } from "../jobs/handler.js";
import { runInThread } from "../jobs/run-in-thread.js";
import { UserError } from "../model/user-error.js";
import { formatNumber } from "../model/wording.js";
import type { Services } from "./services.js";

interface Work {
  /** Its default export does the work. */
  moduleUrl: URL;
  /** Gives the module its task. It is called when the turn comes, so work that waits holds no data. */
  load(): unknown;
  signal?: AbortSignal;
  /** The work's own limit, counted from its turn. */
  timeLimitSeconds?: number;
}

/** On top of the work's own limit. */
const GRACE_SECONDS = 30;

class Lane {
  private running = 0;
  private readonly waiting: (() => void)[] = [];

  constructor(
    private readonly users: string,
    private readonly mostAtOnce: number,
    private readonly mostWaiting: number,
  ) {}

  async run<Result>(services: Services, work: Work): Promise<Result> {
    if (this.waiting.length >= this.mostWaiting) {
      throw new UserError(
        "TOO_LARGE",
        `${this.mostWaiting} ${this.users} are waiting already. Try again shortly.`,
      );
    }
    if (this.running < this.mostAtOnce) this.running++;
    else await new Promise<void>((start) => this.waiting.push(start));
    try {
      work.signal?.throwIfAborted();
      return await runWithinLimits<Result>(services, work);
    } finally {
      const startNext = this.waiting.shift();
      if (startNext === undefined) this.running--;
      else startNext();
    }
  }
}

async function runWithinLimits<Result>({ settings }: Services, work: Work): Promise<Result> {
  const { moduleUrl, timeLimitSeconds } = work;
  const task = await work.load();
  const timeout =
    timeLimitSeconds === undefined
      ? undefined
      : AbortSignal.timeout(Math.ceil((timeLimitSeconds + GRACE_SECONDS) * 1000));
  const signal = AbortSignal.any([work.signal, timeout].filter((each) => each !== undefined));
  try {
    return await runInThread<Result>(moduleUrl, task, { signal, memoryLimitMb: settings.jobMemoryMb });
  } catch (error) {
    if (timeout?.aborted)
      throw new UserError("TOO_LARGE", "The query ran out of time. Solve a plan instead.");
    if (!(error instanceof JobInterruption && error.kind === "memory-limit")) throw error;
    const message = `It needs more than ${formatNumber(settings.jobMemoryMb)} MB of memory. Ask an admin to raise BLOCKYARD_JOB_MEMORY_MB.`;
    throw new UserError("TOO_LARGE", message);
  }
}

/** Apart, so that nothing quick waits behind a search of minutes. */
export const lanes = {
  files: new Lane("imports and exports", 2, 32),
  searches: new Lane("such queries", 1, 8),
  views: new Lane("such queries", 1, 32),
};
