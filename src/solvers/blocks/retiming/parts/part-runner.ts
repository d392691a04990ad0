// Runs the stages of a part's search, in this thread or in one of its own. The result is the same either way.
import { existsSync } from "node:fs";
import { availableParallelism } from "node:os";
import { Worker, resourceLimits } from "node:worker_threads";
import { Deadline } from "../../../deadline.js";
import type { BlocksProblem } from "../../problem/problem.js";
import { PartSolver, type PartResult } from "./part-solver.js";
import type { Part } from "./split-parts.js";

const WORKER_URL = new URL("./part-worker.js", import.meta.url);
/** Below this, starting a thread takes longer than it saves. */
const FEWEST_TRIPS_FOR_THREADS = 500;
/** Each holds a copy of the inputs and an LP solver. */
const MOST_THREADS = 8;

export interface PartTask {
  part: number;
  stage: "begin" | "shrink" | "improve";
  /** From `begin`; or, for `begin`, from an earlier try with the same or smaller tolerances. */
  known: PartResult | null;
  /** By the system clock, which threads share. */
  endsAtMs: number;
}

export interface PartMessage {
  result: PartResult;
  isFinal: boolean;
}

type OnImproved = (result: PartResult) => void;

export interface PartRunner {
  run(task: PartTask, onImproved: OnImproved): Promise<PartResult>;
  close(): Promise<unknown>;
}

/** Threads need the compiled worker, which is not there when the sources are run as they are. */
export function threadsFor({ trips }: BlocksProblem, parts: Part[]): number {
  if (trips.count < FEWEST_TRIPS_FOR_THREADS || !existsSync(WORKER_URL)) return 1;
  return Math.min(parts.length, availableParallelism(), MOST_THREADS);
}

export function localRunner(parts: Part[]): PartRunner {
  return {
    run: ({ part, stage, known, endsAtMs }, onImproved) => {
      const solver = new PartSolver(parts[part], stage === "begin" ? null : known, onImproved);
      const deadline = new Deadline((endsAtMs - Date.now()) / 1000);
      return stage === "begin"
        ? solver.begin(deadline, known?.plan ?? known?.nearest ?? null)
        : solver[stage](deadline);
    },
    close: () => Promise.resolve(),
  };
}

/** The thread splits the problem for itself, and has the same memory limit as this one. */
export function threadRunner({ inputs, options }: BlocksProblem): PartRunner {
  const worker = new Worker(WORKER_URL, { workerData: { inputs, options }, resourceLimits });
  const failed = new Promise<never>((_, reject) => worker.once("error", reject));
  // A failure between tasks is reported by the next one.
  failed.catch(() => {});
  const answer = (task: PartTask, onImproved: OnImproved): Promise<PartResult> =>
    new Promise((resolve) => {
      worker.removeAllListeners("message");
      worker.on("message", ({ result, isFinal }: PartMessage) =>
        isFinal ? resolve(result) : onImproved(result),
      );
      worker.postMessage(task);
    });
  return {
    run: (task, onImproved) => Promise.race([failed, answer(task, onImproved)]),
    close: () => worker.terminate(),
  };
}
