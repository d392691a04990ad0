// What a command needs to call the use cases.
import { userInfo } from "node:os";
import { localActor, type Actor } from "../planning/access.js";
import type { Services } from "../planning/services.js";
import { readSettings } from "../planning/settings.js";
import { startServices } from "../planning/start-services.js";

/** Runs a short command as the person at the terminal. Only errors are logged, unless a setting asks for more. */
export async function withServices<Result>(
  work: (services: Services, actor: Actor) => Promise<Result>,
): Promise<Result> {
  const settings = readSettings();
  const services = await startServices({ ...settings, logLevel: settings.logLevel ?? "error" });
  try {
    return await work(services, commandLineActor());
  } finally {
    await services.close();
  }
}

export function commandLineActor(): Actor {
  try {
    return localActor(`${userInfo().username} (command line)`);
  } catch {
    // A container may run under an id that has no name.
    return localActor("command line");
  }
}
