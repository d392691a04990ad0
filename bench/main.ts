// Runs the suites in suites/, one after the other, so that none disturbs another's timings.
import { readdirSync } from "node:fs";
import os from "node:os";
import path from "node:path";
import { parseArgs } from "node:util";
import type { BenchContext, Suite } from "./suite.js";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { data: { type: "string" }, only: { type: "string" }, list: { type: "boolean" } },
});
const known = readdirSync(new URL("suites/", import.meta.url)).map((file) => path.parse(file).name);
const unknown = positionals.filter((name) => !known.includes(name));
if (unknown.length > 0) {
  console.error(`No suite is called ${unknown.join(" or ")}. The suites are: ${known.join(", ")}.`);
  process.exit(1);
}

const context: BenchContext = {
  dataFolder: values.data === undefined ? null : path.resolve(values.data),
  only: values.only ?? null,
  table(title, rows) {
    const headings = Object.keys(rows[0] ?? {});
    const lines = [
      headings,
      headings.map(() => "---"),
      ...rows.map((row) => headings.map((key) => row[key])),
    ];
    console.log(`\n${title}\n\n${lines.map((cells) => `| ${cells.join(" | ")} |`).join("\n")}\n`);
  },
  target(description, met) {
    console.log(`${met ? "met" : "MISSED"}: ${description}`);
    if (!met) process.exitCode = 1;
  },
};

const memoryGiB = Math.round(os.totalmem() / 2 ** 30);
console.log(
  `${os.availableParallelism()} × ${os.cpus()[0].model}, ${memoryGiB} GiB, Node ${process.version}`,
);
for (const name of positionals.length > 0 ? positionals : known) {
  const { suite } = (await import(`./suites/${name}.ts`)) as { suite: Suite };
  console.log(`\n## ${name}: ${suite.description}`);
  if (values.list) continue;
  if (suite.needsData && context.dataFolder === null) console.log("Skipped: it needs --data FOLDER.");
  else await suite.run(context);
}
