import { mkdir, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { stringify } from "csv-stringify/sync";
import { guardFormula } from "./formula-guard.js";
import type { OutputTable } from "./sheet.js";

/** UTF-8. Excel needs a byte-order mark to see that, so any text beyond ASCII brings one. */
export function csvOf({ columns, rows }: OutputTable): string {
  const text = stringify([columns, ...rows], {
    cast: { string: guardFormula },
    // Where a spreadsheet splits at semicolons or tabs, an unquoted one could start a formula.
    quoted_match: /[;\t\r]/,
  });
  return /[^\0-\x7f]/.test(text) ? `\ufeff${text}` : text;
}

export async function writeCsvFolder(folder: string, tables: OutputTable[]): Promise<void> {
  await mkdir(folder, { recursive: true });
  for (const table of tables) await writeFile(join(folder, `${table.name}.csv`), csvOf(table));
}
