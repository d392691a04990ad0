import type { Command } from "commander";
import { toGlobalId } from "../model/global-id.js";
import { NOUNS } from "../model/references.js";
import type { ImportReport } from "../planning/network/import-report.js";
import { withImportFlags, type ImportFlags } from "./import-flags.js";
import { printJson, printLines, printTable } from "./text-table.js";

interface Flags extends ImportFlags {
  network: string;
  dryRun?: boolean;
  json?: boolean;
}

function printSummary(name: string, { created, dryRun, changes }: ImportReport): void {
  const network = `${created ? "the new network" : "the network"} "${name}"`;
  const unchanged = changes.length === 0 ? " Its data is the same as before." : "";
  printLines([
    dryRun
      ? `Dry run: the inputs can be imported into ${network}. Nothing was written.`
      : `Imported into ${network}.${unchanged}`,
  ]);
  if (changes.length === 0) return;
  printTable(
    ["", "added", "updated", "removed"],
    changes.map(({ collection, added, updated, removed }) => [NOUNS[collection][1], added, updated, removed]),
  );
  const examples = changes.flatMap(({ collection, examples }) =>
    examples.map((line) => `  ${NOUNS[collection][0]} ${line}`),
  );
  if (examples.length > 0) printLines(["The first updates and removals:", ...examples]);
}

async function importFiles(paths: string[], flags: Flags): Promise<void> {
  const [{ withServices }, { runImport }] = await Promise.all([
    import("./session.js"),
    import("./run-import.js"),
  ]);
  const report = await withServices((services, actor) =>
    runImport(services, actor, paths, flags.network, flags),
  );
  const id = report.network && toGlobalId("Network", report.network.id);
  if (flags.json) printJson({ ...report, network: { id, name: flags.network } });
  else printSummary(flags.network, report);
}

export function addImportCommand(program: Command): void {
  const command = program
    .command("import")
    .description("import feeds and tables into a network, updating by code; all or nothing")
    .argument(
      "<input...>",
      "a GTFS zip or folder, table files, a folder or zip of them, a workbook or an .inp file",
    )
    .requiredOption("--network <name>", "the network, which is created if there is none of that name");
  withImportFlags(command)
    .option("--dry-run", "check the inputs and say what would change, but write nothing")
    .option("--json", "print the report as JSON")
    .action(importFiles);
}
