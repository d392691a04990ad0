// npm run migration NAME: writes the SQL for what has changed in prisma/models since the last migration.
import { execFileSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { readMigrations } from "../src/store/migrate.js";
import { sqlToReachModels, withScratchPostgres, type SchemaFile } from "./schema-sql.js";

function git(...args: string[]): string {
  return execFileSync("git", args, { encoding: "utf8" }).trim();
}

function fail(message: string): never {
  console.error(message);
  process.exit(1);
}

/** The drift check keeps models and migrations in step, so that commit's models are what the migrations build. */
function modelsAtLastMigration(): SchemaFile[] {
  const commit = git("log", "-1", "--format=%H", "--", "prisma/migrations");
  return git("ls-tree", "-r", "--name-only", commit, "prisma")
    .split("\n")
    .filter((file) => file.endsWith(".prisma"))
    .map((file) => ({ path: file, content: git("show", `${commit}:${file}`) }));
}

const name = process.argv[2] ?? "";
if (!/^[a-z0-9_]+$/.test(name)) fail("Name the migration in snake case: npm run migration add_depot_phone");
if (git("status", "--porcelain", "prisma/migrations")) fail("Commit or remove the last migration first.");

const number = Number.parseInt(readMigrations().at(-1)!.name) + 1;
const folder = `prisma/migrations/${String(number).padStart(4, "0")}_${name}`;
const sql = await withScratchPostgres((url) => sqlToReachModels(url, modelsAtLastMigration()));
mkdirSync(folder);
writeFileSync(`${folder}/migration.sql`, sql);
console.log(`Wrote ${folder}/migration.sql`);
