import { join } from "node:path";
import { withScratchFolder } from "../../formats/scratch-folder.js";
import type { OutputTable } from "../../formats/tables/sheet.js";
import { templateSheets } from "../../formats/tables/template.js";
import writeExport, { type ExportContent } from "../../formats/write-export.js";
import { UserError } from "../../model/user-error.js";
import { listOf } from "../../model/wording.js";
import { lanes } from "../lanes.js";
import type { Services } from "../services.js";
import type { ExportFormat } from "./export-formats.js";

/** An export that has been allowed, and whose data is not yet loaded. */
export interface ExportFile {
  name: string;
  format: ExportFormat;
  /** `scratch` is a folder that lasts until the file has been written. */
  load(scratch: string): Promise<ExportContent>;
}

export interface TableChoice {
  /** For `csv`. */
  table?: string | null;
  /** For `csv` with no table: a folder of them all, in place of one file. */
  asFolder?: boolean;
}

export const TEMPLATE: ExportFile = {
  name: "blockyard-template.xlsx",
  format: "xlsx",
  load: () => Promise.resolve({ as: "xlsx", sheets: templateSheets() }),
};

export function checkTableChoice(format: ExportFormat, { table }: TableChoice): void {
  if (table == null || format === "csv") return;
  throw new UserError("INVALID", `Only the format csv takes a table, and ${format} does not.`, {
    field: "table",
  });
}

/** With no table named, `csv` is the first. */
export function tablesAs(
  format: ExportFormat,
  tables: OutputTable[],
  { table: name, asFolder }: TableChoice,
): ExportContent {
  if (format === "xlsx") return { as: "xlsx", sheets: tables };
  if (format === "zip" || asFolder) return { as: asFolder ? "folder" : "zip", tables };
  const table = name == null ? tables[0] : tables.find((each) => each.name === name);
  if (table !== undefined) return { as: "csv", table };
  const names = listOf(
    tables.map((each) => each.name),
    tables.length,
  );
  throw new UserError("NOT_FOUND", `There is no table "${name}". There are ${names}.`, { field: "table" });
}

/** Lends the finished file to `use`. It is written in this process, as suits a command. */
export function withExport(file: ExportFile, use: (path: string) => Promise<void>): Promise<void> {
  return withScratchFolder(async (scratch) => {
    const path = join(scratch, "export");
    await writeExport({ content: await file.load(scratch), path });
    await use(path);
  });
}

/** The same for a server, which must go on answering meanwhile. */
export function withExportApart(
  services: Services,
  file: ExportFile,
  signal: AbortSignal,
  use: (path: string) => Promise<void>,
): Promise<void> {
  return withScratchFolder(async (scratch) => {
    const path = join(scratch, "export");
    await lanes.files.run(services, {
      moduleUrl: new URL("../../formats/write-export.js", import.meta.url),
      load: async () => ({ content: await file.load(scratch), path }),
      signal,
    });
    await use(path);
  });
}
