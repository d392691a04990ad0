// The entry of a thread that solves parts.
import { parentPort, workerData } from "node:worker_threads";
import { compileProblem } from "../../problem/compile-problem.js";
import type { BlocksProblem } from "../../problem/problem.js";
import { localRunner, type PartMessage, type PartTask } from "./part-runner.js";
import { splitParts } from "./split-parts.js";

const { inputs, options } = workerData as Pick<BlocksProblem, "inputs" | "options">;
const runner = localRunner(splitParts(compileProblem(inputs, options)));
const send = (message: PartMessage): void => parentPort?.postMessage(message);

// A rejection is left unhandled, which ends the thread and reaches its parent as an error.
parentPort?.on("message", (task: PartTask) => {
  void runner
    .run(task, (result) => send({ result, isFinal: false }))
    .then((result) => send({ result, isFinal: true }));
});
