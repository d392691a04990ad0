// What a command needs to call the use cases.
import { constants, userInfo } from "node:os";
import { localActor, type Actor } from "../planning/access.js";
import type { Services } from "../planning/services.js";
import { readSettings } from "../planning/settings.js";
import { startServices } from "../planning/start-services.js";

export const ENDING_SIGNALS: NodeJS.Signals[] = ["SIGINT", "SIGTERM", "SIGHUP"];

/** Runs a short command as the person at the terminal. Only errors are logged, unless a setting asks for more. */
export async function withServices<Result>(
  work: (services: Services, actor: Actor) => Promise<Result>,
): Promise<Result> {
  const settings = readSettings();
  const services = await startServices({ ...settings, logLevel: settings.logLevel ?? "error" });
  let closing: Promise<void> | undefined;
  const close = (): Promise<void> => (closing ??= services.close());
  // Without this, an interrupted command would leave the embedded Postgres running.
  function interrupt(signal: NodeJS.Signals): void {
    const isHandledByCommand =
      process.listenerCount(signal) > listenersAtStart[ENDING_SIGNALS.indexOf(signal)];
    if (!isHandledByCommand) closing = close().finally(() => process.exit(128 + constants.signals[signal]));
  }
  const listenersAtStart = ENDING_SIGNALS.map((signal) =>
    process.prependListener(signal, interrupt).listenerCount(signal),
  );
  try {
    return await work(services, commandLineActor());
  } finally {
    await close();
    for (const signal of ENDING_SIGNALS) process.off(signal, interrupt);
  }
}

function commandLineActor(): Actor {
  try {
    return localActor(`${userInfo().username} (command line)`);
  } catch {
    // A container may run under an id that has no name.
    return localActor("command line");
  }
}
