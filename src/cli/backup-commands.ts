import type { Command } from "commander";

export function addBackupCommands(program: Command): void {
  program
    .command("backup")
    .description("copy the whole database to a file, while it stays in use")
    .argument("<file>", "the zip file to write")
    .action(async (file: string) => (await import("./backup-actions.js")).backupAction(file));
  program
    .command("restore")
    .description("load a backup into a database that has no networks")
    .argument("<file>", "a file written by `backup`")
    .action(async (file: string) => (await import("./backup-actions.js")).restoreAction(file));
}
