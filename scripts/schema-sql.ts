// What Prisma makes of prisma/models, through its WebAssembly engine: the native one is a download.
import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { PrismaPg } from "@prisma/adapter-pg";
import { bindMigrationAwareSqlAdapterFactory } from "@prisma/driver-adapter-utils";
import * as bindings from "@prisma/schema-engine-wasm/schema_engine_bg";
import { pino } from "pino";
import { EmbeddedPostgres } from "../src/store/embedded/embedded-postgres.js";

export interface SchemaFile {
  path: string;
  content: string;
}

export function readModels(): SchemaFile[] {
  return readdirSync("prisma", { recursive: true, encoding: "utf8" })
    .filter((file) => file.endsWith(".prisma"))
    .sort()
    .map((file) => ({ path: file, content: readFileSync(path.join("prisma", file), "utf8") }));
}

/** The SQL that leads from the models `before` (none: an empty database) to today's. */
export async function sqlToReachModels(url: string, before: SchemaFile[] = []): Promise<string> {
  const wasm = new URL("schema_engine_bg.wasm", import.meta.resolve("@prisma/schema-engine-wasm"));
  const { instance } = await WebAssembly.instantiate(readFileSync(wasm), {
    "./schema_engine_bg.js": bindings,
  });
  bindings.__wbg_set_wasm(instance.exports);
  (instance.exports.__wbindgen_start as () => void)();

  const files = readModels();
  const adapter = new PrismaPg({ connectionString: url, allowExitOnIdle: true });
  const engine = await bindings.SchemaEngine.new(
    { datamodels: files.map((file) => [file.path, file.content]) },
    () => {},
    bindMigrationAwareSqlAdapterFactory(adapter),
  );
  const { stdout } = await engine.diff({
    from: before.length > 0 ? { tag: "schemaDatamodel", files: before } : { tag: "empty" },
    to: { tag: "schemaDatamodel", files },
    script: true,
    exitCode: false,
    filters: { externalTables: [], externalEnums: [] },
  });
  return `${stdout.trim()}\n`;
}

export async function withScratchPostgres<Result>(work: (url: string) => Promise<Result>): Promise<Result> {
  const home = mkdtempSync(path.join(tmpdir(), "blockyard-schema-"));
  const postgres = await EmbeddedPostgres.start(home, pino({ level: "silent" }));
  try {
    return await work(postgres.url);
  } finally {
    await postgres.release();
    rmSync(home, { recursive: true });
  }
}
