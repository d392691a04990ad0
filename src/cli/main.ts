#!/usr/bin/env node
import { Command } from "commander";
import { reportFailure } from "./failure.js";
import { addImportCommand } from "./import-command.js";
import { addNetworkCommand } from "./network-command.js";

const program = new Command("blockyard")
  .description("Plans a bus operator's service, blocks and depots.")
  .showHelpAfterError("Add --help for usage.");

addImportCommand(program);
addNetworkCommand(program);

await program.parseAsync().catch(reportFailure);
