import { Option, type Command } from "commander";
import { NETWORK_FORMATS, PLAN_FORMATS, type ExportFormat } from "../planning/exports/export-formats.js";
import type { ExportFlags, PlanExportFlags } from "./export-actions.js";
import type { MeasureFlags } from "./measure-action.js";
import { PLAN_ARGUMENT, withSeriesFlags } from "./plan-flags.js";

const actions = (): Promise<typeof import("./export-actions.js")> => import("./export-actions.js");

function withExportFlags(command: Command, formats: ExportFormat[]): Command {
  return command
    .addOption(
      new Option("--format <format>", "the kind of file (default: by the output's name, else xlsx)").choices(
        formats,
      ),
    )
    .option("--table <name>", "one table, as CSV")
    .option("-o, --output <path>", "a file, a folder for CSV tables, or - for standard output");
}

export function addPlanExportCommand(plan: Command): void {
  const command = plan
    .command("export")
    .description("write a plan as tables, a map, GTFS or TODS")
    .argument("<plan>", PLAN_ARGUMENT);
  withSeriesFlags(withExportFlags(command, PLAN_FORMATS))
    .option("--depot <code>", "only this depot's part")
    .action(async (reference: string, flags: PlanExportFlags) =>
      (await actions()).savePlan(reference, flags),
    );
}

export function addNetworkFileCommands(network: Command): void {
  const command = network
    .command("export")
    .description("write a network as tables that import again, or as a map");
  withExportFlags(command.argument("<name>", "the network"), NETWORK_FORMATS).action(
    async (name: string, flags: ExportFlags) => (await actions()).saveNetwork(name, flags),
  );
  network
    .command("measure")
    .description("fill a network's deadheads from the OSRM server at BLOCKYARD_OSRM_URL")
    .argument("<name>", "the network")
    .option("--max-snap <metres>", "leave out a place further than this from a road (default: 250)", Number)
    .option(
      "--duration-factor <factor>",
      "a bus takes this many times as long as the server says (default: 1)",
      Number,
    )
    .option("--json", "print the report as JSON")
    .action(async (name: string, flags: MeasureFlags) =>
      (await import("./measure-action.js")).measure(name, flags),
    );
}

export function addTemplateCommand(program: Command): void {
  program
    .command("template")
    .description("write an empty workbook with a sheet for each table")
    .argument("[path]", "where to write it; a file that exists is left alone")
    .action(async (path: string | undefined) => (await actions()).saveTemplate(path));
}
