// Builds a fresh checkout. npm runs it on install, before packing and for a git dependency; so do `npm start` and `npm test`.
import { execSync } from "node:child_process";
import { existsSync } from "node:fs";

// A fresh clone has no build tools yet. Nor has a global install from git, whose nested install inherits --global.
if (!existsSync("node_modules/esbuild") || !existsSync("node_modules/graphiql")) {
  execSync("npm ci --global=false --prefix=. --include=dev --ignore-scripts --no-audit --no-fund", {
    stdio: ["ignore", 2, 2],
  });
}
await import("./generate-client.mjs");
await import("./build.mjs");
