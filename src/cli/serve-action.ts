import { startServer } from "../api/server/start-server.js";
import { lowerThreadPriority } from "../jobs/run-in-thread.js";
import { startWorker } from "../jobs/worker.js";
import { createFirstKey } from "../planning/keys/manage-keys.js";
import { jobHandlers } from "../planning/tasks.js";
import { addDemo } from "./demo.js";
import { runUntilSignal } from "./long-running.js";
import type { ServeFlags } from "./server-commands.js";
import { printLines } from "./text-table.js";

export function serveAction(flags: ServeFlags): Promise<void> {
  return runUntilSignal(flags, async (services, { ending, keep }) => {
    const { concurrency } = services.settings;
    if (flags.demo) await addDemo(services, ending);
    if (ending.aborted) return;
    lowerThreadPriority();
    const { url } = keep(await startServer(services));
    if (concurrency > 0) keep(await startWorker(services, jobHandlers(services), concurrency));
    services.log.info({ url, concurrency }, "Listening");
    // The key comes last, since it is shown only once and a failed start must not use it up.
    printWelcome(url, (await createFirstKey(services))?.secret);
  });
}

function printWelcome(url: string, firstKey: string | undefined): void {
  printLines([
    `Blockyard is ready at ${url}`,
    `  Console    ${url}/${firstKey ? `#key=${firstKey}` : ""}`,
    `  GraphiQL   ${url}/graphiql/`,
    `  API        ${url}/graphql`,
    ...(firstKey
      ? [`  Admin key  ${firstKey}`, "Keep the key: it is not shown again."]
      : ['For a new key, run "blockyard key create --role admin".']),
  ]);
}
