import type { Command } from "commander";
import { addNetworkFileCommands } from "./file-commands.js";

type Actions = typeof import("./network-actions.js");

const actions = (): Promise<Actions> => import("./network-actions.js");

export function addNetworkCommand(program: Command): void {
  const network = program
    .command("network")
    .description("list, show, export, measure, copy and delete networks");
  network
    .command("list")
    .description("list the networks")
    .option("--json", "print them as JSON")
    .action(async (flags: { json?: boolean }) => (await actions()).list(flags));
  network
    .command("show")
    .description("show a network's settings and what it holds")
    .argument("<name>", "the network")
    .option("--json", "print it as JSON")
    .action(async (name: string, flags: { json?: boolean }) => (await actions()).show(name, flags));
  addNetworkFileCommands(network);
  network
    .command("copy")
    .description("copy a network's settings and data, without its plans, for what-if work")
    .argument("<name>", "the network")
    .argument("<copy>", "the name of the copy")
    .action(async (name: string, copyName: string) => (await actions()).copy(name, copyName));
  network
    .command("delete")
    .description("delete a network for good, with its plans and keys")
    .argument("<name>", "the network")
    .option("--yes", "confirm it")
    .action(async (name: string, flags: { yes?: boolean }) => (await actions()).remove(name, flags));
}
