import { constants, createReadStream, existsSync, statSync } from "node:fs";
import { copyFile, cp, mkdir } from "node:fs/promises";
import { dirname, extname, join } from "node:path";
import { pipeline } from "node:stream/promises";
import { UserError } from "../model/user-error.js";
import { TEMPLATE, withExport, type ExportFile, type TableChoice } from "../planning/exports/export-file.js";
import { EXPORT_FORMATS, PLAN_FORMATS } from "../planning/exports/export-formats.js";
import { exportNetwork } from "../planning/exports/export-network.js";
import { exportPlan } from "../planning/exports/export-plan.js";
import { requireNetworkNamed } from "../planning/network/networks.js";
import type { SeriesFlags } from "./plan-flags.js";
import { findPlanByReference } from "./plan-reference.js";
import { withServices } from "./session.js";
import { printErrorLines, printLines } from "./text-table.js";

export interface ExportFlags {
  format?: string;
  table?: string;
  output?: string;
}

export interface PlanExportFlags extends ExportFlags, SeriesFlags {
  depot?: string;
}

const STANDARD_OUTPUT = "-";

function isFolder(path: string): boolean {
  return /[/\\]$/.test(path) || (existsSync(path) && statSync(path).isDirectory());
}

/** What the flags leave open follows from the output's name. */
function choiceOf({ format, table, output }: ExportFlags): TableChoice & { format: string } {
  const toFolder =
    output !== undefined && output !== STANDARD_OUTPUT && (isFolder(output) || extname(output) === "");
  const named = PLAN_FORMATS.findLast((each) =>
    `-${output?.toLowerCase()}`.replace(/[/\\_]/g, "-").endsWith(EXPORT_FORMATS[each].ending),
  );
  const chosen =
    format ?? named ?? (table !== undefined || toFolder || output === STANDARD_OUTPUT ? "csv" : "xlsx");
  return { format: chosen, table, asFolder: chosen === "csv" && table === undefined && toFolder };
}

/** A file is replaced only if the user named it, and only once the new one is whole. */
function save(file: ExportFile, output: string | undefined, replace = true): Promise<void> {
  return withExport(file, async (written) => {
    if (output === STANDARD_OUTPUT)
      return pipeline(createReadStream(written), process.stdout, { end: false }).catch(() => {});
    const isNamed = output !== undefined && (statSync(written).isDirectory() || !isFolder(output));
    const path = isNamed ? output : join(output ?? "", file.name);
    try {
      await mkdir(dirname(path), { recursive: true });
      if (statSync(written).isDirectory()) await cp(written, path, { recursive: true });
      else await copyFile(written, path, replace && output !== undefined ? 0 : constants.COPYFILE_EXCL);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      throw new UserError(
        "INVALID",
        `${path} ${code === "EEXIST" ? "exists already" : `cannot be written (${code})`}. Name another path.`,
      );
    }
    printLines([path]);
  });
}

export function savePlan(reference: string, flags: PlanExportFlags): Promise<void> {
  return withServices(async (services, actor) => {
    const plan = await findPlanByReference(services, actor, reference, flags);
    await save(
      await exportPlan(services, actor, { ...choiceOf(flags), planId: plan.id, depot: flags.depot }),
      flags.output,
    );
    if (plan.status === "VIOLATES_RULES")
      console.error("This plan breaks rules. See them with `blockyard plan show`.");
  });
}

export function saveNetwork(name: string, flags: ExportFlags): Promise<void> {
  return withServices(async (services, actor) => {
    const { id: networkId } = await requireNetworkNamed(services.database.prisma, actor, name);
    const onContentHash = (hash: string): void => printErrorLines([`Content hash of "${name}": ${hash}`]);
    await save(
      await exportNetwork(services, actor, { ...choiceOf(flags), networkId, onContentHash }),
      flags.output,
    );
  });
}

export function saveTemplate(path: string | undefined): Promise<void> {
  return save(TEMPLATE, path, false);
}
