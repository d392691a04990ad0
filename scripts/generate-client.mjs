// Generates the Prisma client without Prisma's native schema engine, which is a download that may be refused.
import { execFileSync } from "node:child_process";
import { createRequire } from "node:module";

const prisma = createRequire(import.meta.url).resolve("prisma/build/index.js");

execFileSync(process.execPath, [prisma, "generate", "--schema", "prisma", "--no-hints"], {
  stdio: ["ignore", 2, 2],
  // Generating never runs the engine, but the command insists that one exists.
  env: { ...process.env, PRISMA_SCHEMA_ENGINE_BINARY: process.execPath, CHECKPOINT_DISABLE: "1" },
});
