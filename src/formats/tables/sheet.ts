/** A text file gives only text. A workbook also gives numbers, truth values, and dates that may be times. */
export type Cell = string | number | boolean | Date;

/** A table as its file holds it. An empty cell is "". */
export interface Sheet {
  /** As messages name it. */
  file: string;
  /** The first is row 1. */
  rows: Cell[][];
  /** Null in a workbook. */
  delimiter: string | null;
}

export function textOfCell(cell: Cell): string {
  return cell instanceof Date ? dateText(cell) : String(cell);
}

function dateText(date: Date): string {
  return Number.isNaN(date.getTime()) ? "#DATE" : date.toISOString().replace(/T00:00:00.000Z|\.\d+Z/, "");
}

export type OutputCell = string | number | null;

/** A table to write, as CSV or as a sheet. */
export interface OutputTable {
  /** Names its file or sheet. */
  name: string;
  columns: string[];
  rows: OutputCell[][];
}
