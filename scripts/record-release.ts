// npm run release:record: keeps this version's schema and a backup in test/released/VERSION, for later ones to honour.
import { execFileSync } from "node:child_process";
import { copyFileSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { MONDAY, SMALL_FEED } from "../test/support/small-feed.js";

const { version } = JSON.parse(readFileSync("package.json", "utf8"));
const folder = path.join("test/released", version);
// This fails for a version that has its folder, since a release never changes.
mkdirSync(folder);

const home = mkdtempSync(path.join(tmpdir(), "blockyard-release-"));
function blockyard(...args: string[]): string {
  const env = { PATH: process.env.PATH, BLOCKYARD_HOME: home };
  return execFileSync(process.execPath, ["dist/cli/main.js", ...args], { env, encoding: "utf8" });
}

const feed = path.join(home, "synthetic-feed");
mkdirSync(feed);
for (const [name, text] of Object.entries(SMALL_FEED)) writeFileSync(path.join(feed, name), text);

const plans = [
  ["service", "seeds/service"],
  ["blocks", feed, "--date", MONDAY],
  ["blocks", "seeds/maintenance", "--overnight", "terminus", "--max-retime", "5"],
  ["allocation", "seeds/allocation"],
  ["expansion", "seeds/expansion", "--years", "10", "--interest", "10", "--cost-per-km", "4"],
].map((question) => {
  const { id } = JSON.parse(blockyard("solve", ...question, "--json"));
  blockyard("plan", "publish", id);
  return JSON.parse(blockyard("plan", "show", id, "--json"));
});
blockyard("key", "create", "--role", "viewer");
blockyard("backup", path.join(folder, "backup.zip"));
copyFileSync("schema/schema.graphql", path.join(folder, "schema.graphql"));
const postgres = readFileSync(path.join(home, "postgres/data/PG_VERSION"), "utf8").trim();
writeFileSync(path.join(folder, "answers.json"), `${JSON.stringify({ postgres, plans })}\n`);
rmSync(home, { recursive: true });
