import type { Command } from "commander";

export interface KeyFlags {
  role: string;
  network?: string;
  depot?: string;
  name?: string;
  expires?: string;
}

export function addKeyCommand(program: Command): void {
  const actions = (): Promise<typeof import("./key-actions.js")> => import("./key-actions.js");
  const key = program.command("key").description("make, list and revoke API keys");
  key
    .command("create")
    .description("make a key and print it; clients send it as a Bearer token")
    .requiredOption("--role <role>", "admin, planner, depot-manager or viewer")
    .option("--network <name>", "its network; without it, the role holds in every network")
    .option("--depot <code>", "a depot manager's depot")
    .option("--name <text>", "who or what will use it, for the history")
    .option("--expires <when>", "days from now, such as 90d, or a date or instant in ISO 8601")
    .action(async (flags: KeyFlags) => (await actions()).createKeyAction(flags));
  key
    .command("list")
    .description("list the keys, without their secrets")
    .option("--network <name>", "only the keys of this network")
    .option("--json", "print JSON")
    .action(async (flags: { network?: string; json?: boolean }) => (await actions()).listKeysAction(flags));
  key
    .command("revoke")
    .description("end a key for good")
    .argument("<key>", "the key, or its prefix or id as `key list` shows them")
    .action(async (reference: string) => (await actions()).revokeKeyAction(reference));
}
