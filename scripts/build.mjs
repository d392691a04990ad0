// Compiles src/ to dist/, file by file. Types are checked apart, by `npm run typecheck`.
import { chmodSync, cpSync, existsSync, readdirSync, rmSync } from "node:fs";
import path from "node:path";
import { build } from "esbuild";

const sources = readdirSync("src", { recursive: true })
  .filter((file) => file.endsWith(".ts") && !file.startsWith(`console${path.sep}`))
  .map((file) => path.join("src", file));

rmSync("dist", { recursive: true, force: true });
await build({ entryPoints: sources, outbase: "src", outdir: "dist", format: "esm", target: "node20" });
if (existsSync("dist/cli/main.js")) chmodSync("dist/cli/main.js", 0o755);

/** Bundles a web page's script and styles beside its index.html, so that it loads nothing from elsewhere. */
async function buildPage(name, entry) {
  await build({
    entryPoints: [`src/${name}/${entry}`],
    outdir: `dist/${name}`,
    bundle: true,
    minify: true,
    format: "esm",
  });
  cpSync(`src/${name}/index.html`, `dist/${name}/index.html`);
}

await buildPage("graphiql", "main.js");
