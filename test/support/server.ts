import { afterAll } from "vitest";
import { startServer } from "../../src/api/server/start-server.js";
import { startWorker } from "../../src/jobs/worker.js";
import { parseGlobalId } from "../../src/model/global-id.js";
import { localActor } from "../../src/planning/access.js";
import { createKey, type NewKey } from "../../src/planning/keys/manage-keys.js";
import type { Settings } from "../../src/planning/settings.js";
import { jobHandlers } from "../../src/planning/tasks.js";
import { apiClient } from "./api-client.js";
import { openServices } from "./database.js";

export type TestServer = Awaited<ReturnType<typeof useServer>>;

/**
 * A server and a worker in this process, on a new database, stopped after the file's tests. Await it at the top
 * of the file. With `concurrency: 0` there is no worker, so jobs stay queued.
 */
export async function useServer(settings: Partial<Settings> = {}) {
  const services = await openServices(settings);
  const { concurrency } = services.settings;
  const server = await startServer(services);
  const worker = concurrency > 0 ? await startWorker(services, jobHandlers(services), concurrency) : null;
  afterAll(async () => {
    await Promise.all([server.stop(), worker?.stop()]);
    await services.close();
  });

  const actor = localActor("test");
  /** Takes ids of rows or of GraphQL objects, and returns the secret. */
  async function newKey({ networkId, depotId, ...key }: NewKey): Promise<string> {
    const rowId = (id?: string | null) => id && (parseGlobalId(id)?.id ?? id);
    const scope = { networkId: rowId(networkId), depotId: rowId(depotId) };
    return (await createKey(services, actor, { ...key, ...scope })).secret;
  }
  const adminKey = await newKey({ role: "ADMIN", name: "admin" });
  return {
    url: server.url,
    services,
    actor,
    adminKey,
    createKey: newKey,
    ...apiClient(server.url, adminKey),
  };
}
