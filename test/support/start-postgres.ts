// Vitest's global set-up: one Postgres for the run, with a migrated template that tests copy.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { pino } from "pino";
import type { TestProject } from "vitest/node";
import { withConnection } from "../../src/store/connect.js";
import { EmbeddedPostgres } from "../../src/store/embedded/embedded-postgres.js";
import { migrate } from "../../src/store/migrate.js";

declare module "vitest" {
  interface ProvidedContext {
    postgresUrl: string;
  }
}

export default async function startPostgres(project: TestProject) {
  const home = mkdtempSync(path.join(tmpdir(), "blockyard-test-"));
  const postgres = await EmbeddedPostgres.start(home, pino({ level: "silent" }));
  const stop = async () => {
    await postgres.release();
    rmSync(home, { recursive: true });
  };
  try {
    await withConnection(postgres.url, async (client) => {
      await client.query("ALTER SYSTEM SET fsync = off");
      await client.query("SELECT pg_reload_conf()");
      await client.query("CREATE DATABASE migrated");
    });
    await migrate(postgres.url.replace("/postgres?", "/migrated?"));
  } catch (error) {
    await stop();
    throw error;
  }
  project.provide("postgresUrl", postgres.url);
  return stop;
}
