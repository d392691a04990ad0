import type { Command } from "commander";

export interface ServeFlags {
  demo?: boolean;
  port?: string;
  host?: string;
  concurrency?: string;
}

const CONCURRENCY = [
  "--concurrency <jobs>",
  "how many jobs to run at once (default: 2 to 4, by cores)",
] as const;

export function addServerCommands(program: Command): void {
  program
    .command("serve")
    .description("serve the API and the console, and run jobs")
    .option("--demo", "add an example network and a plan, if they are not there")
    .option("--port <number>", "the port to listen on (default: 4000)")
    .option("--host <address>", "the address to listen on (default: 127.0.0.1)")
    .option(...CONCURRENCY)
    .action(async (flags: ServeFlags) => (await import("./serve-action.js")).serveAction(flags));
  program
    .command("worker")
    .description("run jobs only, for more solving capacity")
    .option(...CONCURRENCY)
    .action(async (flags: ServeFlags) => (await import("./worker-action.js")).workerAction(flags));
}
