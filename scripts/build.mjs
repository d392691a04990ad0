// Compiles src/ to dist/, file by file. Types are checked apart, by `npm run typecheck`.
import { chmodSync, existsSync, readdirSync, rmSync } from "node:fs";
import path from "node:path";
import { build } from "esbuild";

const sources = readdirSync("src", { recursive: true })
  .filter((file) => file.endsWith(".ts") && !file.startsWith(`console${path.sep}`))
  .map((file) => path.join("src", file));

rmSync("dist", { recursive: true, force: true });
await build({ entryPoints: sources, outbase: "src", outdir: "dist", format: "esm", target: "node20" });
if (existsSync("dist/cli/main.js")) chmodSync("dist/cli/main.js", 0o755);

// The console is built against the emitted schema, so `npm run schema` leaves the pages until it has emitted one.
if (!process.argv.includes("--without-pages")) await import("./build-pages.mjs");
