// Runs a computation on a worker thread in a process of its own. Node's limits on a thread miss typed arrays,
// WebAssembly and further threads; a process's size counts them all, and its crash takes nothing else down.
import { fork } from "node:child_process";
import { availableParallelism } from "node:os";
import { deserialize, serialize } from "node:v8";
import { UserError } from "../model/user-error.js";
import { JobInterruption } from "./handler.js";
import type { ThreadOrder, ThreadReport } from "./thread/messages.js";

interface ThreadOptions<Message> {
  /** Aborting it ends the thread at once, and rejects with its reason. */
  signal?: AbortSignal;
  memoryLimitMb: number;
  onMessage?(message: Message): void;
}

/**
 * A short solve is spent mostly waiting for V8's optimising compiler. These leave the solver a core and make each
 * compilation smaller, at no measurable cost to long searches. Another version of V8 might refuse the last two.
 */
const ENGINE_FLAGS = [
  `--v8-pool-size=${Math.min(4, Math.max(1, availableParallelism() - 1))}`,
  ...(process.versions.node.startsWith("20.")
    ? ["--max-inlined-bytecode-size-cumulative=200", "--no-turbo-loop-peeling"]
    : []),
];

let niceness = 0;

/** From now on, this process's threads give way to it when cores are short. For a process that answers requests. */
export function lowerThreadPriority(): void {
  niceness = 5;
}

/** Calls the module's default export as `(data, post) => result`. A UserError comes back as itself. */
export async function runInThread<Result, Message = never>(
  moduleUrl: URL,
  data: unknown,
  { signal, memoryLimitMb, onMessage }: ThreadOptions<Message>,
): Promise<Result> {
  signal?.throwIfAborted();
  const host = fork(compiled(new URL("./thread/host.js", import.meta.url)), {
    execArgv: ENGINE_FLAGS,
    serialization: "advanced",
    // Standard output belongs to the command's result.
    stdio: ["ignore", 2, 2, "ipc"],
  });
  let abort = (): void => {};
  try {
    return await new Promise<Result>((resolve, reject) => {
      abort = () => reject(signal?.reason);
      signal?.addEventListener("abort", abort);
      host.on("error", reject).on("close", () => reject(new JobInterruption("lost")));
      host.on("message", (report: ThreadReport) => {
        try {
          if (report.type === "message") onMessage?.(unpack(report) as Message);
          else resolve(unpack(report) as Result);
        } catch (error) {
          reject(error);
        }
      });
      const order = { moduleUrl: compiled(moduleUrl).href, data: serialize(data), memoryLimitMb, niceness };
      // A host that dies before reading this is reported by `close`.
      host.send(order satisfies ThreadOrder, () => {});
    });
  } finally {
    signal?.removeEventListener("abort", abort);
    host.removeAllListeners("message").kill("SIGKILL");
  }
}

function unpack(report: ThreadReport): unknown {
  switch (report.type) {
    case "message":
    case "result":
      return deserialize(report.data);
    case "refusal":
      throw new UserError(report.code, report.message, report.detail);
    case "memory-limit":
      throw new JobInterruption("memory-limit");
    case "error":
      throw new Error(`In a job's thread: ${report.stack}`);
  }
}

/** Tests and benchmarks run from src/, but a thread can load only what is built. */
function compiled(url: URL): URL {
  const root = new URL("../../", import.meta.url).href;
  return new URL(url.href.replace(`${root}src/`, () => `${root}dist/`));
}
