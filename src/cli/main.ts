#!/usr/bin/env node
import { createRequire } from "node:module";
import { setFlagsFromString } from "node:v8";
import { Command } from "commander";
import { addBackupCommands } from "./backup-commands.js";
import { reportFailure } from "./failure.js";
import { addTemplateCommand } from "./file-commands.js";
import { addKeyCommand } from "./key-command.js";
import { addServerCommands } from "./server-commands.js";
import { addImportCommand } from "./import-command.js";
import { addNetworkCommand } from "./network-command.js";
import { addPlanCommand } from "./plan-command.js";
import { addRetimingCommands } from "./retiming-commands.js";
import { addSolveCommand } from "./solve-command.js";
import { addTimetableCommand } from "./timetable-command.js";
import { addTradeOffCommand } from "./trade-off-command.js";

// Left alone, V8 lets garbage grow to several times the live data: 1.3 GB in place of 0.75 for a million deadheads.
setFlagsFromString("--heap-growing-percent=50");

const { version } = createRequire(import.meta.url)("../../package.json") as { version: string };
const program = new Command("blockyard")
  .description("Plans a bus operator's service, blocks and depots.")
  .version(version)
  .showHelpAfterError("Add --help for usage.");

addImportCommand(program);
addSolveCommand(program);
addPlanCommand(program);
addTimetableCommand(program);
addRetimingCommands(program);
addTradeOffCommand(program);
addNetworkCommand(program);
addTemplateCommand(program);
addServerCommands(program);
addKeyCommand(program);
addBackupCommands(program);

await program.parseAsync().catch(reportFailure);
