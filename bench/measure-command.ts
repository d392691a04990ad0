// The wall time and memory of the built `blockyard` command, in a new home with the embedded Postgres. Linux only.
import { execFile } from "node:child_process";
import { mkdtempSync, readFileSync, readdirSync, rmSync } from "node:fs";
import os from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { clusterIn } from "../src/store/embedded/cluster.js";
import { findPostmaster } from "../src/store/embedded/postmaster.js";

const MAIN = fileURLToPath(new URL("../dist/cli/main.js", import.meta.url));
const SAMPLE_MS = 100;

/** A process may end between being listed and being read. */
function numberIn(file: string, label: string): number {
  try {
    return Number(new RegExp(`^${label}:\\s+(\\d+)`, "m").exec(readFileSync(file, "utf8"))?.[1] ?? 0);
  } catch {
    return 0;
  }
}

/** Of these processes and their descendants. Shared pages are split among their users, so they count once. */
function megabytesOf(roots: number[]): number {
  const pids = readdirSync("/proc").map(Number).filter(Number.isInteger);
  const parents = new Map(pids.map((pid) => [pid, numberIn(`/proc/${pid}/status`, "PPid")]));
  const family = new Set(roots);
  for (const member of family) for (const pid of pids) if (parents.get(pid) === member) family.add(pid);
  return [...family].reduce(
    (sum, pid) => sum + (numberIn(`/proc/${pid}/smaps_rollup`, "Pss") * 1024) / 1e6,
    0,
  );
}

/** `peakMb` counts the command, its solver and Postgres together. */
export async function measureCommand(args: string[]) {
  const home = mkdtempSync(path.join(os.tmpdir(), "blockyard-home-"));
  const started = performance.now();
  const env = { PATH: process.env.PATH, BLOCKYARD_HOME: home };
  const running = promisify(execFile)(process.execPath, [MAIN, ...args], { env, maxBuffer: 2 ** 30 });
  let peakMb = 0;
  const sampler = setInterval(() => {
    const roots = [running.child.pid, findPostmaster(clusterIn(home))?.pid].filter(
      (pid) => pid !== undefined,
    );
    peakMb = Math.max(peakMb, megabytesOf(roots));
  }, SAMPLE_MS);
  try {
    const { stdout } = await running;
    return { output: stdout, seconds: (performance.now() - started) / 1000, peakMb };
  } finally {
    clearInterval(sampler);
    rmSync(home, { recursive: true, force: true });
  }
}
