import { defineConfig } from "vitest/config";

const pure = ["test/{model,solvers,check,formats}/**/*.test.ts"];
const realData = ["test/real-data/**/*.test.ts"];

function onPostgres(name: string, include: string[], exclude: string[]) {
  return {
    // Vite would load graphql's ES build beside the CommonJS one that Node gives to Apollo.
    resolve: { alias: [{ find: /^graphql$/, replacement: "graphql/index.js" }] },
    test: {
      name,
      include,
      exclude,
      globalSetup: ["test/support/start-postgres.ts"],
      testTimeout: 180_000,
      hookTimeout: 180_000,
      // Each file has a database of its own. Loading the server's modules anew for each would double the time.
      isolate: false,
      maxWorkers: 2,
    },
  };
}

export default defineConfig({
  test: {
    projects: [
      { test: { name: "pure", include: pure, testTimeout: 120_000, isolate: false, maxWorkers: 2 } },
      onPostgres("postgres", ["test/**/*.test.ts"], [...pure, ...realData]),
      onPostgres("real-data", realData, []),
    ],
  },
});
