#!/usr/bin/env node
import { Command } from "commander";
import { reportFailure } from "./failure.js";

const program = new Command("blockyard")
  .description("Plans a bus operator's service, blocks and depots.")
  .showHelpAfterError("Add --help for usage.");

await program.parseAsync().catch(reportFailure);
