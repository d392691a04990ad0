import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Services } from "../src/planning/services.js";
import { readSettings } from "../src/planning/settings.js";
import { startServices } from "../src/planning/start-services.js";

/** On an embedded Postgres of its own, which is gone afterwards. */
export async function withScratchServices(work: (services: Services) => Promise<void>): Promise<void> {
  const home = await mkdtemp(join(tmpdir(), "blockyard-bench-"));
  const services = await startServices({ ...readSettings({ BLOCKYARD_HOME: home }), logLevel: "error" });
  try {
    await work(services);
  } finally {
    await services.close();
    await rm(home, { recursive: true, force: true });
  }
}
