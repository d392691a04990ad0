import { BLANK, type Collection } from "../../model/network-data.js";
import { DEFAULT_SETTINGS, DEFAULT_TIMETABLE } from "../../model/network.js";
import { SECONDS_PER_DAY, formatClock } from "../../model/units.js";
import { listOf } from "../../model/wording.js";
import type { Reading } from "../input/reading.js";
import { quote, refusal, type Position } from "../input/refusal.js";
import { wrapsAtMidnight } from "../input/times.js";
import { CellReader } from "./cell-reader.js";
import { findGrid, readGrid } from "./grid.js";
import { findHeader, type Header } from "./recognise.js";
import { textOfCell, type Cell, type Sheet } from "./sheet.js";
import type { TableDefinition, TableKey } from "./table-definitions.js";
import { withoutTotals } from "./total-row.js";

type Fields = Record<string, unknown>;

/** The start and end of the entities whose clock may pass midnight. */
const SPANS: Partial<Record<TableKey, [string, string]>> = {
  trips: ["departsSeconds", "arrivesSeconds"],
  shifts: ["startSeconds", "endSeconds"],
};

export function readTable(whole: Sheet, table: TableDefinition, reading: Reading): void {
  const sheet = withoutTotals(whole, reading);
  const { file, rows } = sheet;
  if (rows.every(isEmpty)) return reading.warn("empty tables", { file }, "It is empty.");
  const header = findHeader(rows, table);
  const grid = table.key === "deadheads" && header.missing.length > 0 ? findGrid(sheet) : null;
  if (grid !== null) return readGrid(sheet, grid, reading);
  checkHeader(sheet, header, table, reading);
  const numeric = [...header.columns.keys()].filter((index) => header.columns[index]?.type.numeric);
  const cells = new CellReader(sheet, header.index + 1, numeric, reading);
  const blank = (table.key === "settings" ? DEFAULT_SETTINGS : BLANK[table.key]) as unknown as Fields;
  for (let index = header.index + 1; index < rows.length; index++) {
    const position = { file, row: index + 1 };
    if (isEmpty(rows[index]) || overflows(sheet, index, header, reading)) continue;
    const fields: Fields = {};
    header.columns.forEach((column, at) => {
      if (column === undefined) return;
      const isBlank = (rows[index][at] ?? "") === "";
      if (isBlank && column.required)
        reading.problem({ ...position, column: column.name, value: "" }, "It is blank.");
      // A cell that cannot be read counts as blank, so that the rows that refer to this one are not blamed too.
      const value = isBlank ? undefined : cells.read(index, at, column.name, column.type);
      if (value !== undefined || !column.required) fields[column.field] = value ?? blank[column.field];
    });
    if (table.columns.some(({ required, field }) => required && !(field in fields))) continue;
    if (table.key === "settings") reading.batch.settings = { ...reading.batch.settings, ...fields };
    else reading.add(table.key, completed(fields, table.key, position, reading), position);
  }
}

function isEmpty(cells: Cell[]): boolean {
  return cells.every((cell) => cell === "");
}

function checkHeader({ file, rows }: Sheet, header: Header, table: TableDefinition, reading: Reading): void {
  const row = header.known > 0 ? header.index + 1 : rows.findIndex((cells) => !isEmpty(cells)) + 1;
  const headings = rows[row - 1].map(textOfCell);
  if (header.missing.length > 0 || header.known === 0) {
    const wanted = header.missing.length > 0 ? header.missing : table.columns.map(({ name }) => name);
    const found = listOf(headings.filter(Boolean).map(quote), 8);
    throw refusal(
      { file, row },
      `The header of a ${table.name} table needs ${listOf(wanted)}. It has ${found}.`,
    );
  }
  header.columns.forEach((column, at) => {
    if (column === undefined || header.columns.indexOf(column) === at) return;
    throw refusal({ file, row, column: column.name }, "The header has this column twice.");
  });
  const unknown = headings.filter((heading, at) => heading !== "" && header.columns[at] === undefined);
  if (unknown.length > 0) {
    const known = table.columns.map(({ name }) => name).join(", ");
    reading.warn(
      "unknown columns",
      { file, row },
      `Not read: ${listOf(unknown.map(quote))}. The columns are ${known}.`,
    );
  }
}

/** In a text file, a value beyond the header shows that a delimiter inside a value has shifted the row. */
function overflows(
  { file, rows, delimiter }: Sheet,
  index: number,
  header: Header,
  reading: Reading,
): boolean {
  const extra = rows[index].find((cell, at) => at >= header.columns.length && cell !== "");
  if (delimiter === null || extra === undefined) return false;
  reading.problem(
    { file, row: index + 1, value: textOfCell(extra) },
    `${quote(textOfCell(extra))} stands beyond the last column. Put a value that holds ${JSON.stringify(delimiter)} in quotation marks.`,
  );
  return true;
}

/** Fills in the parts of a key that a table may leave out, and carries a clock over midnight. */
function completed(fields: Fields, collection: Collection, position: Position, reading: Reading): Fields {
  const { timetable } = reading.options;
  if (collection === "trips" && (fields.timetable ?? DEFAULT_TIMETABLE) === DEFAULT_TIMETABLE) {
    fields.timetable = timetable ?? DEFAULT_TIMETABLE;
  }
  if (collection === "schedules") {
    const hasTrips = Array.isArray(fields.trips) && fields.trips.length > 0;
    fields.timetable ??= timetable ?? (hasTrips ? DEFAULT_TIMETABLE : null);
  }
  if (collection === "allocationRules" && timetable != null) fields.timetable ??= timetable;
  // A planner's figure must not pass for the road server's, which may overwrite its own.
  if (collection === "deadheads") fields.source ??= "PLANNER";
  const [start, end] = SPANS[collection] ?? [];
  if (start === undefined || end === undefined) return fields;
  const [from, until] = [fields[start] as number, fields[end] as number];
  if (wrapsAtMidnight(from, until)) {
    fields[end] = until + SECONDS_PER_DAY;
    const message = `It runs from ${formatClock(from)} to ${formatClock(until)}. That is taken as the next day.`;
    reading.warn("times that pass midnight", position, message);
  }
  return fields;
}
