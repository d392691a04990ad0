import { cleanCell, eachCsvRow, findDelimiter } from "../input/csv-rows.js";
import type { Reading } from "../input/reading.js";
import { tooLarge } from "../input/refusal.js";
import type { TextFile } from "../input/text-file.js";
import { unguardFormula } from "./formula-guard.js";
import { isColumnName } from "./recognise.js";
import type { Sheet } from "./sheet.js";

/** A sheet is held whole, so its width counts too. */
export const CELLS_PER_ROW = 8;

export async function readCsvSheet(file: TextFile, reading: Reading): Promise<Sheet> {
  reading.reserveRows(file.name, file.lines);
  const delimiter = await findDelimiter(file, isColumnName);
  const mostCells = reading.limits.tableRows * CELLS_PER_ROW;
  const rows: string[][] = [];
  let cellCount = 0;
  await eachCsvRow(file, delimiter, reading, (cells, row) => {
    if (row > file.lines + 1) reading.reserveRows(file.name, 1);
    if ((cellCount += cells.length) > mostCells)
      throw tooLarge(file.name, mostCells, "cells", "Import it in parts.");
    rows.push(cells.map(valueOf));
  });
  return { file: file.name, rows, delimiter };
}

function valueOf(cell: string): string {
  const text = cleanCell(cell);
  // Some old programs end a file with Ctrl-Z, and some write ="007" to keep a code's zeros.
  return text === "\x1a" ? "" : (/^="([^"]*)"$/.exec(text)?.[1] ?? unguardFormula(text));
}
