import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import os from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";

/** Runs a peer with this standard input, and returns the numbers that it prints. */
export type Peer = (input: string) => number[];

/** Compiles `NAME.cc` from this folder. A peer is optional: where that fails, it says why and returns null. */
export function compilePeer(name: string): Peer | null {
  const folder = mkdtempSync(path.join(os.tmpdir(), "blockyard-peer-"));
  process.once("exit", () => rmSync(folder, { recursive: true, force: true }));
  const program = path.join(folder, name);
  const source = fileURLToPath(new URL(`${name}.cc`, import.meta.url));
  const flags = ["-O3", "-DNDEBUG", "-std=c++17", "-w"];
  const { status, error, stderr } = spawnSync("c++", [...flags, source, "-o", program], { encoding: "utf8" });
  if (status !== 0) {
    const cause = error?.message ?? stderr.split("\n")[0];
    console.log(`LEMON is skipped: it needs a C++ compiler and its headers (Debian: liblemon-dev). ${cause}`);
    return null;
  }
  return (input) => execFileSync(program, { input, encoding: "utf8" }).trim().split(/\s+/).map(Number);
}
