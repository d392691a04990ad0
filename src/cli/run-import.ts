import { describeProblem } from "../model/import-batch.js";
import type { Actor } from "../planning/access.js";
import { importInputs } from "../planning/network/import-inputs.js";
import type { ImportReport } from "../planning/network/import-report.js";
import type { Services } from "../planning/services.js";
import { firstLines } from "./failure.js";
import type { ImportFlags } from "./import-flags.js";
import { withProgress } from "./progress-line.js";
import { printErrorLines, printable } from "./text-table.js";

const MOST_WARNINGS = 20;

/** Imports into the network of that name, new or not. Progress, notes and warnings go to standard error. */
export async function runImport(
  services: Services,
  actor: Actor,
  paths: string[],
  networkName: string,
  { date, timetable, encoding, decimal, dryRun }: ImportFlags & { dryRun?: boolean },
): Promise<ImportReport> {
  const report = await withProgress((show) =>
    importInputs(services, actor, {
      paths,
      network: { name: networkName },
      dryRun,
      read: {
        date,
        timetable,
        encoding,
        decimal,
        onProgress: ({ file, share }) => show(`Reading ${printable(file)}, ${Math.round(share * 100)}%`),
      },
      onPhase: show,
    }),
  );
  const warnings = firstLines(report.warnings.map(describeProblem), MOST_WARNINGS);
  printErrorLines([...report.notes, ...(warnings.length > 0 ? ["Warnings:", ...warnings] : [])]);
  return report;
}
