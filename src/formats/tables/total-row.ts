import type { Reading } from "../input/reading.js";
import { readingsOf } from "./numbers.js";
import { textOfCell, type Cell, type Sheet } from "./sheet.js";

const LABEL = /^((grand )?totals?|sum):?$/i;

/** The sheet without a last row of totals. It must add up, since "Total" could also be a code. */
export function withoutTotals(sheet: Sheet, reading: Reading): Sheet {
  const { file, rows } = sheet;
  const last = rows.findLastIndex((cells) => cells.some((cell) => cell !== ""));
  if (!rows[last]?.some((cell) => LABEL.test(String(cell)))) return sheet;
  const above = rows.slice(0, last);
  if (
    !rows[last].some((cell, column) =>
      isSumOf(
        cell,
        above.map((cells) => cells[column] ?? ""),
      ),
    )
  )
    return sheet;
  reading.warn("rows of totals", { file, row: last + 1 }, "This row of totals is not read.");
  return { ...sheet, rows: above };
}

function isSumOf(total: Cell, cells: Cell[]): boolean {
  return (["point", "comma"] as const).some((mark) => {
    const values = cells.flatMap((cell) => readingsOf(textOfCell(cell))[mark] || []);
    const sum = values.reduce((a, b) => a + b, 0);
    return values.length > 1 && Math.abs(sum - (readingsOf(textOfCell(total))[mark] ?? NaN)) < 0.01;
  });
}
