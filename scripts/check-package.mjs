// npm run test:package [INPUT]: installs Blockyard outside the checkout, from a tarball of the working tree and
// from a git URL of its last commit, and with each plans INPUT and fetches the console.
// It needs the npm registry.
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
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

async function fetchConsole(command, env) {
  const server = spawn(command, ["serve", "--port", "0"], {
    cwd: scratch,
    env,
    stdio: ["ignore", "pipe", 2],
  });
  try {
    const [, url] = /ready at (\S+)/.exec(String(await once(server.stdout, "data")));
    const page = await (await globalThis.fetch(url)).text();
    const files = [...page.matchAll(/(?:src|href)="([^":]+)"/g)].map(([, file]) => file);
    assert.ok(files.some((file) => file.endsWith(".js")));
    for (const file of files) assert.equal((await globalThis.fetch(new URL(file, url))).status, 200, file);
  } finally {
    server.kill();
    await once(server, "close");
  }
}

async function installAndPlan(name, source) {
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
  await fetchConsole(path.join(prefix, "bin/blockyard"), env);
  console.log(`From ${name}: ${status}, ${fleetSize} buses, ${deadKm} dead km. The console is served.`);
}

try {
  const [{ filename }] = JSON.parse(run("npm", ["pack", "--json", "--pack-destination", scratch]));
  await installAndPlan("tarball", `./${filename}`);
  await installAndPlan("git", `git+${pathToFileURL(".").href}`);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
