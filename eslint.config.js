import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import tseslint from "typescript-eslint";

/** The layers that each layer may import. */
const mayImport = {
  model: [],
  solvers: ["model"],
  check: ["model"],
  formats: ["model"],
  store: ["model"],
  jobs: ["model", "store"],
  planning: ["model", "solvers", "check", "formats", "store", "jobs"],
  api: ["model", "store", "jobs", "planning"],
  cli: ["model", "store", "jobs", "planning", "api"],
  console: [],
};
const pureLayers = ["model", "solvers", "check", "formats"];

function importDirections(layer) {
  const forbidden = Object.keys(mayImport).filter(
    (other) => other !== layer && !mayImport[layer].includes(other),
  );
  const patterns = [
    {
      regex: `^(\\.\\./)+(${forbidden.join("|")})/`,
      message: `${layer}/ may import only: ${mayImport[layer].join(", ") || "itself"}.`,
    },
  ];
  if (pureLayers.includes(layer)) {
    patterns.push({
      regex: "^(pg|@prisma/|graphile-worker|graphql|type-graphql|@apollo/|express)",
      message: `${layer}/ knows nothing of the database or the API.`,
    });
  }
  return { files: [`src/${layer}/**`], rules: { "no-restricted-imports": ["error", { patterns }] } };
}

export default defineConfig(
  { ignores: ["dist", "coverage", "src/*/generated"] },
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    languageOptions: { globals: { process: "readonly", console: "readonly", URL: "readonly" } },
    rules: {
      eqeqeq: ["error", "always", { null: "ignore" }],
      "@typescript-eslint/no-unused-vars": ["error", { ignoreRestSiblings: true, argsIgnorePattern: "^_" }],
    },
  },
  {
    files: ["src/**/*.{ts,tsx}"],
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
  {
    // The rules that need types are slow, so they can be left out while editing.
    files: process.env.LINT_QUICKLY ? ["none"] : ["src/**/*.{ts,tsx}"],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      "@typescript-eslint/no-floating-promises": "error",
      "@typescript-eslint/no-unsafe-assignment": "error",
      "@typescript-eslint/no-unsafe-member-access": "error",
      "@typescript-eslint/no-unsafe-return": "error",
    },
  },
  { files: ["test/**"], rules: { "@typescript-eslint/no-explicit-any": "off" } },
  Object.keys(mayImport).map(importDirections),
);
