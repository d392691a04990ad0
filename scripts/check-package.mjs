// npm run test:package [INPUT]: installs Blockyard outside the checkout, from a tarball of the working tree and
// from a git URL of its last commit, and plans INPUT with each. It needs the npm registry.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { pathToFileURL } from "node:url";

const input = path.resolve(process.argv[2] ?? "seeds/maintenance");
const scratch = mkdtempSync(path.join(tmpdir(), "blockyard-package-"));

function run(command, args, options = {}) {
  return execFileSync(command, args, {
    encoding: "utf8",
    stdio: ["ignore", "pipe", 2],
    maxBuffer: 2 ** 30,
    ...options,
  });
}

function installAndPlan(name, source) {
  const prefix = path.join(scratch, name);
  const flags = ["--global", "--install-links", "--prefer-offline", "--no-audit", "--no-fund"];
  run("npm", ["install", ...flags, "--prefix", prefix, source], { cwd: scratch });
  const env = { PATH: process.env.PATH, BLOCKYARD_HOME: path.join(prefix, "home") };
  const output = run(path.join(prefix, "bin/blockyard"), ["solve", "blocks", input, "--json"], {
    cwd: scratch,
    env,
  });
  const { status, fleetSize, deadKm } = JSON.parse(output);
  assert.notEqual(status, "VIOLATES_RULES");
  console.log(`From ${name}: ${status}, ${fleetSize} buses, ${deadKm} dead km.`);
}

try {
  const [{ filename }] = JSON.parse(run("npm", ["pack", "--json", "--pack-destination", scratch]));
  installAndPlan("tarball", `./${filename}`);
  installAndPlan("git", `git+${pathToFileURL(".").href}`);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
