import type { Reading } from "../input/reading.js";
import { quote } from "../input/refusal.js";
import type { DecimalMark } from "../read-options.js";
import { Unreadable, type CellType } from "./cell-types.js";
import { decimalMarkOf } from "./numbers.js";
import { textOfCell, type Sheet } from "./sheet.js";

const SPREADSHEET_ERROR = /^#(N\/A|NAME\?|FORMULA|(REF|DIV\/0|VALUE|NUM|NULL|SPILL|CALC)!)$/;
const NO_RESULT = new Unreadable(
  "stands for a formula with no result. Mend it in a spreadsheet, and save again",
);

/** Reads the cells of one sheet, under the decimal mark that its own numbers show. */
export class CellReader {
  private readonly marks = new Map<number, DecimalMark | null>();

  constructor(
    private readonly sheet: Sheet,
    firstRow: number,
    numericColumns: number[],
    private readonly reading: Reading,
  ) {
    function* textsIn(column: number): Generator<string> {
      for (let row = firstRow; row < sheet.rows.length; row++) {
        const cell = sheet.rows[row][column];
        if (typeof cell === "string" && /[.,]/.test(cell)) yield cell;
      }
    }
    const ownMarks = numericColumns.map(
      (column) => reading.options.decimal ?? decimalMarkOf(textsIn(column)),
    );
    const shown = new Set(ownMarks.filter((mark) => mark !== null));
    // Where commas part the cells, the decimal mark is a point unless the numbers say otherwise.
    if (shown.size === 0 && sheet.delimiter === ",") shown.add("point");
    const sheetMark = shown.size === 1 ? [...shown][0] : null;
    numericColumns.forEach((column, at) => this.marks.set(column, ownMarks[at] ?? sheetMark));
  }

  /** Gives undefined after reporting a cell that is not of its type. Rows and columns count from 0. */
  read<Value>(row: number, column: number, heading: string, type: CellType<Value>): Value | undefined {
    const cell = this.sheet.rows[row][column];
    const value = SPREADSHEET_ERROR.test(String(cell))
      ? NO_RESULT
      : type.read(cell, this.marks.get(column) ?? null);
    if (!(value instanceof Unreadable)) return value;
    const text = textOfCell(cell);
    const position = { file: this.sheet.file, row: row + 1, column: heading, value: text };
    this.reading.problem(position, `${quote(text)} ${value.reason}.`);
    return undefined;
  }
}
