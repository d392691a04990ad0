import { baseNameOf, type InputFile } from "../input/input-file.js";
import type { Reading } from "../input/reading.js";
import { asTextFiles } from "../input/text-file.js";
import { readCsvSheet } from "./csv-sheet.js";
import { readTable } from "./read-table.js";
import { tableMentionedIn, tableNamed, tableWithHeader } from "./recognise.js";
import type { Sheet } from "./sheet.js";
import { TABLES, type TableDefinition } from "./table-definitions.js";

export const TABLE_NAMES = TABLES.map(({ name }) => name).join(", ");
/** The template's own sheet of explanations. */
export const GUIDE_SHEET = "guide";

export function stemOf(file: InputFile): string {
  return baseNameOf(file).replace(/\.[^.]*$/, "");
}

/** A name that only mentions a table, such as "depots old", yields to one that is just the table's. */
function tablesFor(names: string[]): (TableDefinition | undefined)[] {
  const exact = names.map(tableNamed);
  return names.map((name, index) => {
    const mentioned = tableMentionedIn(name);
    const adds = mentioned?.key === "deadheads" && /min|km/i.test(name);
    return exact[index] ?? (exact.includes(mentioned) && !adds ? undefined : mentioned);
  });
}

/** Reads the text files that are named for tables, and gives their number. A lone file may go by its header. */
export async function readTableFiles(files: InputFile[], alone: boolean, reading: Reading): Promise<number> {
  const tables = tablesFor(files.map(stemOf));
  const wanted = files.filter(
    (file, index) => alone || tables[index] !== undefined || skip(file.name, reading),
  );
  let found = 0;
  for (const [index, file] of (await asTextFiles(wanted, reading)).entries()) {
    found++;
    await reading.attempt(async () => {
      const sheet = await readCsvSheet(file, reading);
      const table = tables[files.indexOf(wanted[index])] ?? tableWithHeader(sheet.rows);
      if (table === undefined) found--;
      else readTable(sheet, table, reading);
    });
  }
  return found;
}

/** Reads the sheets that are named for tables, and gives their number. A lone sheet may go by its file or header. */
export async function readSheets(
  sheets: Map<string, Sheet>,
  file: InputFile,
  reading: Reading,
): Promise<number> {
  const filled = [...sheets].filter(([name, { rows }]) => name !== GUIDE_SHEET && rows.length > 0);
  const tables = tablesFor(filled.map(([name]) => name));
  if (filled.length === 1) tables[0] ??= tableMentionedIn(stemOf(file)) ?? tableWithHeader(filled[0][1].rows);
  for (const [index, [, sheet]] of filled.entries()) {
    const table = tables[index];
    if (table === undefined) skip(sheet.file, reading);
    else await reading.attempt(() => readTable(sheet, table, reading));
  }
  return tables.filter(Boolean).length;
}

function skip(file: string, reading: Reading): false {
  reading.warn(
    "files and sheets not read",
    { file },
    `It was not read, as its name is none of ${TABLE_NAMES}.`,
  );
  return false;
}
