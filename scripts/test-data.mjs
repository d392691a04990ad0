// npm run test:data -- FOLDER [FILTER...]: the tests on real feeds and public instances.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import path from "node:path";

const [folder, ...filters] = process.argv.slice(2);
if (folder === undefined || !existsSync(path.join(folder, "expected.json"))) {
  console.error("Give the data folder, which holds expected.json: npm run test:data -- FOLDER");
  process.exit(1);
}
const env = { ...process.env, BLOCKYARD_DATA: path.resolve(folder) };
const vitest = spawnSync("npx", ["vitest", "run", "--project", "real-data", ...filters], {
  env,
  stdio: "inherit",
});
process.exitCode = vitest.status ?? 1;
