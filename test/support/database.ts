import { randomUUID } from "node:crypto";
import { afterAll, inject } from "vitest";
import type { Services } from "../../src/planning/services.js";
import { readSettings, type Settings } from "../../src/planning/settings.js";
import { startServices } from "../../src/planning/start-services.js";
import { withConnection } from "../../src/store/connect.js";

/** The URL of a new database, with the tables or without. It also serves a command as DATABASE_URL. */
export async function createDatabase(template: "migrated" | "template0" = "migrated"): Promise<string> {
  const name = `test_${randomUUID().replaceAll("-", "")}`;
  const url = inject("postgresUrl");
  await withConnection(url, (client) => client.query(`CREATE DATABASE ${name} TEMPLATE ${template}`));
  return url.replace("/postgres?", `/${name}?`);
}

/** Services on a new database. The caller closes them. */
export async function openServices(settings: Partial<Settings> = {}): Promise<Services> {
  const databaseUrl = settings.databaseUrl ?? (await createDatabase());
  return startServices({ ...readSettings({}), logLevel: "error", port: 0, ...settings, databaseUrl });
}

/** Services on a new database, closed after the file's tests. Await it at the top of the file. */
export async function useServices(settings: Partial<Settings> = {}): Promise<Services> {
  const services = await openServices(settings);
  afterAll(() => services.close());
  return services;
}
