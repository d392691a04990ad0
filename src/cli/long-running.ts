// What `serve` and `worker` share: settings with flags on top, and an orderly end on a signal.
import { once } from "node:events";
import type { Services } from "../planning/services.js";
import { readSettings } from "../planning/settings.js";
import { startServices } from "../planning/start-services.js";
import type { ServeFlags } from "./server-commands.js";
import { ENDING_SIGNALS } from "./session.js";

export interface Part {
  stop(cutOff: AbortSignal): Promise<void>;
}

interface Lifetime {
  /** Aborts on the first signal. */
  ending: AbortSignal;
  /** Hands over something that has started, to be stopped at the end. */
  keep<Started extends Part>(part: Started): Started;
}

/** npm passes on the signal that the terminal has already sent, which is no second request. */
const ECHO_MS = 500;

/** The first signal drains, and a second cuts the drain short. */
export async function runUntilSignal(
  { host, port, concurrency }: ServeFlags,
  start: (services: Services, lifetime: Lifetime) => Promise<void>,
): Promise<void> {
  const settings = readSettings(process.env, { host, port, concurrency });
  const [ending, cutOff] = [new AbortController(), new AbortController()];
  let signalledAt = Infinity;
  function onSignal(): void {
    if (performance.now() - signalledAt > ECHO_MS) cutOff.abort();
    signalledAt = Math.min(signalledAt, performance.now());
    ending.abort();
    setTimeout(() => cutOff.abort(), settings.drainSeconds * 1000).unref();
  }
  for (const signal of ENDING_SIGNALS) process.on(signal, onSignal);
  whenNpmStartEnds(() => ending.signal.aborted || onSignal());

  const services = await startServices(settings);
  const { log } = services;
  process.on("unhandledRejection", (error) => log.error({ err: error }, "Unhandled rejection"));
  const parts: Part[] = [];
  try {
    await start(services, { ending: ending.signal, keep: (part) => (parts.push(part), part) });
    if (!ending.signal.aborted) await once(ending.signal, "abort");
    log.info({ drainSeconds: settings.drainSeconds }, "Stopping once the work in hand is done");
  } finally {
    if (!ending.signal.aborted) cutOff.abort();
    await Promise.all(parts.map((part) => part.stop(cutOff.signal)));
    await services.close();
  }
  // A request that was cut off may still be waiting for a job.
  process.exit();
}

/** A signal to `npm start` ends only the shell between npm and this process, which would be left behind. */
function whenNpmStartEnds(listener: () => void): void {
  const { npm_lifecycle_event: script, npm_package_name: packageName } = process.env;
  if (script !== "start" || packageName !== "blockyard") return;
  const shell = process.ppid;
  setInterval(() => process.ppid !== shell && listener(), 500).unref();
}
