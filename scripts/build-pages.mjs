// Builds the console and GraphiQL into dist/.
import { cpSync } from "node:fs";
import { build } from "esbuild";

/** Bundles a web page's script and styles beside its index.html, so that it loads nothing from elsewhere. */
async function buildPage(name, entry, files = []) {
  await build({
    entryPoints: [`src/${name}/${entry}`],
    outdir: `dist/${name}`,
    bundle: true,
    minify: true,
    format: "esm",
    loader: { ".png": "dataurl", ".woff2": "file" },
  });
  for (const file of ["index.html", ...files]) cpSync(`src/${name}/${file}`, `dist/${name}/${file}`);
}

await Promise.all([
  buildPage("graphiql", "main.js"),
  import("./generate-console-types.mjs").then(() => buildPage("console", "main.tsx", ["logo.svg"])),
]);
// The font's licence must travel with it.
cpSync("node_modules/@fontsource-variable/inter/LICENSE", "dist/console/font-licence.txt");
