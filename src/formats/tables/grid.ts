// A distance table as planners keep it: depots along the top, and termini down the side.
import { HEADER_ROWS, normalName } from "../input/csv-rows.js";
import type { Reading } from "../input/reading.js";
import { CellReader } from "./cell-reader.js";
import { km, minutes } from "./cell-types.js";
import { textOfCell, type Cell, type Sheet } from "./sheet.js";

interface Grid {
  /** The header's row, and the column of places down the side; both count from 0. */
  header: number;
  side: number;
}

const NO_ENTRY = /^([-–—x]|n\/?a)?$/i;
/** Headings that show a list with a misnamed column, which must not pass for a grid. */
const LIST_HEADINGS = ["from", "to", "km", "minutes"];

export function findGrid({ rows }: Sheet): Grid | null {
  const header = rows.slice(0, HEADER_ROWS).findIndex((cells, index) => {
    const filled = cells.filter((cell) => cell !== "").length;
    // A lone cell is a title, unless it heads the only column of a grid with an empty corner.
    return filled > 1 || (filled === 1 && cells[0] === "" && (rows[index + 1]?.[0] ?? "") !== "");
  });
  const firstRow =
    header < 0 ? undefined : rows.find((cells, index) => index > header && cells.some((cell) => cell !== ""));
  if (firstRow === undefined) return null;
  const side = firstRow.findIndex((cell) => cell !== "");
  const headings = rows[header].slice(side + 1).map((cell) => normalName(textOfCell(cell)));
  return headings.some((heading) => LIST_HEADINGS.includes(heading)) ? null : { header, side };
}

/** Each cell is the run from its row's place to its column's, in km unless the corner or the name says minutes. */
export function readGrid(sheet: Sheet, { header, side }: Grid, reading: Reading): void {
  const { file, rows } = sheet;
  const places = rows[header].map(textOfCell);
  const label = normalName(`${file.split(/\/|, sheet /).at(-1)} ${places[side]}`).split("_");
  const [field, type] =
    label.includes("minutes") || label.includes("min") ? ["seconds", minutes] : ["metres", km];
  const cells = new CellReader(sheet, header + 1, [...places.keys()].slice(side + 1), reading);
  const hasEntry = (cell: Cell, at: number): boolean => at > side && !NO_ENTRY.test(textOfCell(cell));
  for (let index = header + 1; index < rows.length; index++) {
    const position = { file, row: index + 1 };
    const from = textOfCell(rows[index][side] ?? "");
    reading.reserveRows(file, Math.max(0, rows[index].filter(hasEntry).length - 1));
    rows[index].forEach((cell, at) => {
      if (!hasEntry(cell, at)) return;
      const to = places[at] ?? "";
      if (from === "" || to === "") {
        const message = `A figure of the grid has no place ${from === "" ? "beside" : "above"} it.`;
        return reading.problem({ ...position, column: to || null, value: textOfCell(cell) }, message);
      }
      const value = from === to ? undefined : cells.read(index, at, to, type);
      if (value !== undefined)
        reading.add("deadheads", { from, to, [field]: value, source: "PLANNER" }, position);
    });
  }
  reading.note(`${file} was read as a grid of ${type === km ? "km" : "minutes"}.`);
}
