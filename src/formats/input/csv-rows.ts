import { pipeline } from "node:stream/promises";
import { CsvError, parse } from "csv-parse";
import type { Reading } from "./reading.js";
import { refusal } from "./refusal.js";
import { LINE_FEED, textOf, type TextFile } from "./text-file.js";

const DELIMITERS = [",", ";", "\t", "|"];
const CARRIAGE_RETURN = 0x0d;
const LONGEST_ROW = 1_000_000;
/** A header must stand in these first rows. */
export const HEADER_ROWS = 30;

/** "Bus Types " becomes `bus_types`. */
export function normalName(heading: string): string {
  const words = heading
    .normalize("NFKC")
    .toLowerCase()
    .match(/[\p{L}\p{N}]+/gu);
  return words?.join("_") ?? "";
}

/** The delimiter that finds the most known headings in one line; failing that, the most cells. */
export async function findDelimiter(file: TextFile, isHeading: (name: string) => boolean): Promise<string> {
  let start = "";
  for await (const text of textOf(file)) if ((start += text).length > 65_536) break;
  const lines = start.split(/\r\n|\r|\n/, HEADER_ROWS).filter((line) => line.trim() !== "");
  const scores = DELIMITERS.map((delimiter) => {
    const rows = lines.map((line) => line.replaceAll(/"[^"]*"/g, withoutDelimiters).split(delimiter));
    const headings = Math.max(0, ...rows.map((row) => row.map(normalName).filter(isHeading).length));
    // Decimal commas can outnumber a grid's delimiters in its body, but they are absent from its header.
    const lineShare = rows.filter((row) => row.length > 1).length / (rows.length + 1);
    return headings + lineShare;
  });
  return DELIMITERS[scores.indexOf(Math.max(...scores))];
}

function withoutDelimiters(quoted: string): string {
  return quoted.replaceAll(/[,;\t|]/g, " ");
}

/** Rows count from 1, as a spreadsheet shows them. Pass the cells to `cleanCell`. */
type RowVisitor = (cells: string[], row: number) => void;

export function eachCsvRow(
  file: TextFile,
  delimiter: string,
  reading: Reading,
  visit: RowVisitor,
): Promise<void> {
  let read = 0;
  const advance = (length: number): void =>
    reading.options.onProgress?.({ file: file.name, share: Math.min(1, (read += length) / file.bytes) });
  return (file.isPlain ? splitRows : parseRows)(file, delimiter, visit, advance);
}

function endlessRow(file: TextFile, row: number): Error {
  return refusal(
    { file: file.name, row },
    "The row never ends. Look for a quotation mark that is not closed.",
  );
}

/** A feed's largest files seldom have quotation marks, and splitting them is several times faster than parsing. */
async function splitRows(
  file: TextFile,
  delimiter: string,
  visit: RowVisitor,
  advance: (length: number) => void,
): Promise<void> {
  let row = 0;
  // Each line is decoded apart, since a cell that is kept holds on to all of the string that it was cut from.
  const visitLine = (bytes: Buffer, start: number, end: number): void => {
    const line = bytes.toString("utf8", start, bytes[end - 1] === CARRIAGE_RETURN ? end - 1 : end);
    if (row > 0 && !line.includes("\r")) return visit(line.split(delimiter), ++row);
    for (const part of line.replace(/^\ufeff/, "").split("\r")) visit(part.split(delimiter), ++row);
  };
  let rest: Buffer = Buffer.alloc(0);
  for await (const chunk of file.chunks()) {
    const bytes = Buffer.concat([rest, chunk]);
    let start = 0;
    for (let end; (end = bytes.indexOf(LINE_FEED, start)) >= 0; start = end + 1) visitLine(bytes, start, end);
    rest = bytes.subarray(start);
    if (rest.length > LONGEST_ROW) throw endlessRow(file, row + 1);
    advance(chunk.length);
  }
  if (rest.length > 0) visitLine(rest, 0, rest.length);
}

async function parseRows(
  file: TextFile,
  delimiter: string,
  visit: RowVisitor,
  advance: (length: number) => void,
): Promise<void> {
  const parser = parse({
    delimiter,
    record_delimiter: ["\r\n", "\n", "\r"],
    ltrim: true,
    relax_quotes: true,
    relax_column_count: true,
  });
  let row = 0;
  let sinceRow = 0;
  async function* guarded(): AsyncGenerator<string> {
    for await (const text of textOf(file)) {
      if ((sinceRow += text.length) > LONGEST_ROW) throw endlessRow(file, row + 1);
      advance(text.length);
      if (text !== "") yield text;
    }
  }
  parser.on("data", (cells: string[]) => {
    if (parser.destroyed) return;
    sinceRow = 0;
    try {
      visit(cells, ++row);
    } catch (error) {
      parser.destroy(error as Error);
    }
  });
  const ended = new Promise((resolve, reject) => parser.on("end", resolve).on("error", reject));
  await Promise.all([pipeline(guarded, parser), ended]).catch((error: unknown) => {
    if (!(error instanceof CsvError)) throw error;
    const position = { file: file.name, row: parser.info.records + 1 };
    if (error.code === "CSV_QUOTE_NOT_CLOSED") throw endlessRow(file, position.row);
    throw refusal(position, "A quotation mark is out of place. Write one inside a value twice.");
  });
}

/** Trims a cell. The parser leaves the quotation marks on a value that has padding after them. */
export function cleanCell(cell: string): string {
  const text = cell.trim();
  const stillQuoted = text.length < cell.length && text.length > 1 && text[0] === '"' && text.endsWith('"');
  return stillQuoted ? text.slice(1, -1).trim() : text;
}
