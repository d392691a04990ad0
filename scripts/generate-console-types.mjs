// Checks the console's .graphql files against schema/schema.graphql, and writes them out as typed documents.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";

const require = createRequire(import.meta.url);
const { codegen } = require("@graphql-codegen/core");
const { parse } = require("graphql");

const FOLDER = "src/console";
const PLUGINS = ["typescript", "typescript-operations", "typed-document-node"];
const filename = `${FOLDER}/generated/api.ts`;

const read = (file) => parse(readFileSync(file, "utf8"));
const documents = readdirSync(FOLDER, { recursive: true })
  .filter((file) => file.endsWith(".graphql"))
  .map((file) => path.join(FOLDER, file))
  .map((location) => ({ location, document: read(location) }));

const types = await codegen({
  filename,
  schema: read("schema/schema.graphql"),
  documents,
  plugins: PLUGINS.map((name) => ({ [name]: {} })),
  pluginMap: Object.fromEntries(PLUGINS.map((name) => [name, require(`@graphql-codegen/${name}`)])),
  config: {
    avoidOptionals: { field: true },
    defaultScalarType: "string",
    documentNodeImport: "@apollo/client#TypedDocumentNode",
    enumsAsTypes: true,
    skipTypename: true,
    useTypeImports: true,
  },
});
mkdirSync(path.dirname(filename), { recursive: true });
writeFileSync(filename, types);
