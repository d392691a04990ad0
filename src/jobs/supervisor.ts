// Watches one run of a job: stores its progress, and interrupts it when it must end.
import { setTimeout as sleep } from "node:timers/promises";
import type { Progress } from "../model/plan.js";
import type { Database } from "../store/database.js";
import type { Job } from "../store/generated/client.js";
import { JobInterruption, type InterruptionKind } from "./handler.js";
import { changeJob } from "./job-state.js";
import type { Lease } from "./lease.js";

const TICK_MS = 200;

/** Matches the job only while this run is the one in charge of it. */
export function thisRun(job: Job): { id: string; state: "RUNNING"; attempts: number } {
  return { id: job.id, state: "RUNNING", attempts: job.attempts };
}

export class Supervisor {
  /** The latest progress, as columns of the job. */
  progress: Progress | null = null;
  private readonly interruption = new AbortController();
  private readonly ending = new AbortController();
  private readonly ticking: Promise<void>;

  constructor(
    private readonly database: Database,
    private readonly lease: Lease,
    private readonly job: Job,
    private readonly shutdown?: AbortSignal,
  ) {
    this.ticking = this.tickUntilEnd().catch(() => this.interrupt("lost"));
  }

  get signal(): AbortSignal {
    return this.interruption.signal;
  }

  report({ phase, objective, lowerBound }: Progress): void {
    const finite = (value: number | null): number | null => (Number.isFinite(value) ? value : null);
    this.progress = { phase, objective: finite(objective), lowerBound: finite(lowerBound) };
  }

  async end(): Promise<void> {
    this.ending.abort();
    await this.ticking;
  }

  private async tickUntilEnd(): Promise<void> {
    const deadline = performance.now() + this.job.timeLimitSeconds * 1000;
    let stored = this.progress;
    while (await sleep(TICK_MS, true, { signal: this.ending.signal }).catch(() => false)) {
      const current = await this.lease.readJob(this.job.id);
      if (current?.state !== "RUNNING") return this.interrupt("cancelled");
      if (current.stopRequested) this.interrupt("stopped");
      if (performance.now() > deadline) this.interrupt("time-limit");
      if (this.shutdown?.aborted) this.interrupt("shutdown");
      if (this.progress === stored) continue;
      stored = this.progress;
      await changeJob(this.database.prisma, thisRun(this.job), { ...stored });
    }
  }

  private interrupt(kind: InterruptionKind): void {
    this.interruption.abort(new JobInterruption(kind));
  }
}
