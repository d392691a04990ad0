import { pipeline } from "node:stream/promises";
import { CsvError, parse } from "csv-parse";
import type { Reading } from "./reading.js";
import { refusal } from "./refusal.js";
import { textOf, type TextFile } from "./text-file.js";

const DELIMITERS = [",", ";", "\t", "|"];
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

/** Streams a file's rows, which count from 1 as a spreadsheet shows them. Pass their cells to `cleanCell`. */
export async function eachCsvRow(
  file: TextFile,
  delimiter: string,
  reading: Reading,
  visit: (cells: string[], row: number) => void,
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
  const unclosed = (): Error =>
    refusal(
      { file: file.name, row: row + 1 },
      "The row never ends. Look for a quotation mark that is not closed.",
    );
  async function* guarded(): AsyncGenerator<string> {
    let read = 0;
    for await (const text of textOf(file)) {
      if ((sinceRow += text.length) > LONGEST_ROW) throw unclosed();
      reading.options.onProgress?.({
        file: file.name,
        share: Math.min(1, (read += text.length) / file.bytes),
      });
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
    row = parser.info.records;
    throw error.code === "CSV_QUOTE_NOT_CLOSED"
      ? unclosed()
      : refusal(
          { file: file.name, row: row + 1 },
          "A quotation mark is out of place. Write one inside a value twice.",
        );
  });
}

/** Trims a cell. The parser leaves the quotation marks on a value that has padding after them. */
export function cleanCell(cell: string): string {
  const text = cell.trim();
  const stillQuoted = text.length < cell.length && text.length > 1 && text[0] === '"' && text.endsWith('"');
  return stillQuoted ? text.slice(1, -1).trim() : text;
}
