// The thread itself: calls the module's default export and reports what comes of it.
import { deserialize, serialize } from "node:v8";
import { parentPort, workerData } from "node:worker_threads";
import { UserError } from "../../model/user-error.js";
import type { ThreadOrder, ThreadReport } from "./messages.js";

type ThreadMain = (data: unknown, post: (message: unknown) => void) => unknown;

function report(message: ThreadReport): void {
  parentPort?.postMessage(message);
}

const { moduleUrl, data } = workerData as ThreadOrder;
try {
  const { default: main } = (await import(moduleUrl)) as { default: ThreadMain };
  const post = (message: unknown): void => report({ type: "message", data: serialize(message) });
  report({ type: "result", data: serialize(await main(deserialize(data), post)) });
} catch (error) {
  if (!(error instanceof UserError)) throw error;
  report({ type: "refusal", code: error.code, message: error.message, detail: error.detail });
}
