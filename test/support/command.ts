// The built `blockyard` command, as a process.
import { spawn } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll, vi } from "vitest";
import { clusterIn } from "../../src/store/embedded/cluster.js";
import { findPostmaster } from "../../src/store/embedded/postmaster.js";

const MAIN = fileURLToPath(new URL("../../dist/cli/main.js", import.meta.url));

type Env = Record<string, string>;
export type Command = ReturnType<typeof startCommand>;

/** Retries `check` until it stops throwing, with room for a slow machine. */
export function eventually<Result>(check: () => Result | Promise<Result>): Promise<Result> {
  return vi.waitFor(check, { timeout: 120_000, interval: 25 });
}

/** It sees no environment but `env`, which must give DATABASE_URL or BLOCKYARD_HOME. */
function startCommand(args: string[], env: Env) {
  const child = spawn(process.execPath, [MAIN, ...args], { env: { PATH: process.env.PATH, ...env } });
  const output = { stdout: "", stderr: "" };
  child.stdout.setEncoding("utf8").on("data", (text) => (output.stdout += text));
  child.stderr.setEncoding("utf8").on("data", (text) => (output.stderr += text));
  const exited = new Promise<number | null>((resolve) => child.on("close", resolve));
  return {
    output,
    exited,
    /** Resolves to the exit status. */
    end: (signal: NodeJS.Signals) => (child.kill(signal), exited),
    printed: (pattern: RegExp) =>
      eventually(() => {
        const match = pattern.exec(output.stdout + output.stderr);
        if (!match) throw new Error(`No ${pattern} in:\n${output.stdout}${output.stderr}`);
        return match;
      }),
  };
}

export async function runCommand(args: string[], env: Env) {
  const { exited, output } = startCommand(args, env);
  return { status: await exited, ...output };
}

/** Starts commands and makes home folders, all of which are gone after the file's tests. */
export function useProcesses() {
  const commands: Command[] = [];
  const folders: string[] = [];
  afterAll(async () => {
    await Promise.all(commands.map((command) => command.end("SIGKILL")));
    for (const folder of folders) {
      const postmaster = findPostmaster(clusterIn(folder));
      if (postmaster) process.kill(postmaster.pid, "SIGQUIT");
      await eventually(() => rmSync(folder, { recursive: true }));
    }
  });

  function start(args: string[], env: Env): Command {
    commands.push(startCommand(args, env));
    return commands.at(-1)!;
  }
  return {
    start,
    newHome(): string {
      folders.push(mkdtempSync(path.join(tmpdir(), "blockyard-home-")));
      return folders.at(-1)!;
    },
    /** `key` is set on a first start only. */
    async serve(env: Env, ...flags: string[]) {
      const server = start(["serve", "--port", "0", ...flags], env);
      const [, url] = await server.printed(/ready at (\S+)[^]*(?:not shown again|key create)/);
      return { ...server, url, key: /Admin key +(\S+)/.exec(server.output.stdout)?.[1] };
    },
    async work(env: Env, ...flags: string[]): Promise<Command> {
      const worker = start(["worker", ...flags], env);
      await worker.printed(/Waiting for jobs/);
      return worker;
    },
  };
}
