// What the queue gives to the code that does a job's work.
import type { Logger } from "pino";
import type { Progress } from "../model/plan.js";
import type { Database, Db } from "../store/database.js";
import type { EventListener } from "../store/events.js";
import type { Job } from "../store/generated/client.js";

export interface JobServices {
  database: Database;
  events: EventListener;
  log: Logger;
}

export interface JobOutcome {
  state: "SUCCEEDED" | "INFEASIBLE" | "NO_PLAN_FOUND";
  reason?: string;
  result?: unknown;
}

export interface JobRun {
  job: Job;
  /** Its reason is a JobInterruption. */
  signal: AbortSignal;
  /** May be called at any rate. */
  progress(progress: Progress): void;
  /**
   * Call it in the transaction that writes the job's work. It throws if the job has been cancelled or taken over,
   * so a job that runs twice still writes once.
   */
  finish(db: Db, outcome: JobOutcome): Promise<void>;
}

/** Finishes its job or throws. A UserError's message becomes the job's reason. */
type JobHandler = (run: JobRun) => Promise<void>;

/** By task name. */
export type JobHandlers = Record<string, JobHandler>;

/** `lost`: the thread's process was killed, or the database went away. */
export type InterruptionKind = "stopped" | "time-limit" | "memory-limit" | "cancelled" | "shutdown" | "lost";

export class JobInterruption extends Error {
  override readonly name = "JobInterruption";

  constructor(readonly kind: InterruptionKind) {
    super(`The job was interrupted: ${kind}.`);
  }

  /** Whether the handler may still finish the job with the best that it has. */
  get keepsBest(): boolean {
    return this.kind === "stopped" || this.kind === "time-limit";
  }
}
