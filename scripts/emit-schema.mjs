// Writes schema/schema.graphql from the built code. With --check, fails if the file is not what it would write.
import { readFileSync, writeFileSync } from "node:fs";
import { lexicographicSortSchema, printSchema } from "graphql";
import { buildApiSchema } from "../dist/api/schema.js";

const file = new URL("../schema/schema.graphql", import.meta.url);
const text = `# Emitted by \`npm run schema\`.\n\n${printSchema(lexicographicSortSchema(buildApiSchema()))}\n`;

if (!process.argv.includes("--check")) {
  writeFileSync(file, text);
} else if (readFileSync(file, "utf8") !== text) {
  console.error("schema/schema.graphql is out of date. Run `npm run schema`.");
  process.exitCode = 1;
}
