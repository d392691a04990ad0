import writeExcelFile, { type Cell as SheetCell } from "write-excel-file/node";
import { UserError } from "../../model/user-error.js";
import { formatNumber } from "../../model/wording.js";
import type { OutputCell, OutputTable } from "./sheet.js";

const MOST_ROWS = 1_048_575;
const [NARROWEST, WIDEST] = [10, 70];
const ROWS_TO_MEASURE = 1000;
const TEXT_FORMAT = "@";
const HEADING = { fontWeight: "bold", backgroundColor: "#DDE5EE" } as const;

export interface WorkbookSheet extends OutputTable {
  /** Empty rows under the others, in which these columns keep what is typed as text. */
  prepared?: { rows: number; textColumns: string[] };
}

/** A sheet for each table, under a frozen header. Text goes in text cells, which no spreadsheet runs. */
export function workbookOf(tables: WorkbookSheet[]): Promise<Buffer> {
  const long = tables.find(({ rows }) => rows.length > MOST_ROWS);
  if (long !== undefined) {
    const size = `${formatNumber(long.rows.length)} rows, and a sheet holds ${formatNumber(MOST_ROWS)}`;
    throw new UserError("TOO_LARGE", `The table ${long.name} has ${size}. Export it as CSV.`);
  }
  const sheets = tables.map((table) => ({
    sheet: table.name,
    stickyRowsCount: 1,
    columns: table.columns.map((_, column) => ({ width: widthOf(table, column) })),
    data: [
      table.columns.map((value) => ({ value, type: String, ...HEADING })),
      ...table.rows.map((row) => row.map(sheetCell)),
      ...preparedRows(table),
    ],
  }));
  return writeExcelFile(sheets).toBuffer();
}

function sheetCell(value: OutputCell): SheetCell {
  if (typeof value === "string") return { value: escapeText(value), type: String, format: TEXT_FORMAT };
  return value !== null && Number.isFinite(value) ? value : null;
}

/** A workbook writes a control character as `_x000D_`, so text that looks like that must be escaped too. */
function escapeText(text: string): string {
  const escape = (character: string): string =>
    `_x${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}_`;
  return text.replaceAll(/_(?=x[\da-f]{4}_)|(?![\t\n])\p{Cc}/giu, escape);
}

function preparedRows({ columns, prepared }: WorkbookSheet): SheetCell[][] {
  if (prepared === undefined) return [];
  const row = columns.map((column) =>
    prepared.textColumns.includes(column) ? { type: String, format: TEXT_FORMAT } : null,
  );
  return Array.from({ length: prepared.rows }, () => row);
}

function widthOf({ columns, rows }: OutputTable, column: number): number {
  const lengths = rows.slice(0, ROWS_TO_MEASURE).map((row) => String(row[column] ?? "").length);
  return Math.min(WIDEST, Math.max(NARROWEST, columns[column].length, ...lengths) + 2);
}
