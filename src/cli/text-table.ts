// What commands print.
import { formatNumber } from "../model/wording.js";

type Cell = string | number | null;

/** Users' text must not move the cursor or set the terminal's colours. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, " ");
}

export function printLines(lines: string[]): void {
  console.log(lines.map(printable).join("\n"));
}

export function printErrorLines(lines: string[]): void {
  for (const line of lines) console.error(printable(line));
}

/** Aligned columns; those of numbers are set right. */
export function printTable(headings: string[], rows: Cell[][]): void {
  const show = (cell: Cell): string => (typeof cell === "number" ? formatNumber(cell, 2) : (cell ?? "-"));
  const texts = [headings, ...rows.map((row) => row.map(show))];
  const columns = headings.map((_, column) => ({
    width: texts.reduce((widest, row) => Math.max(widest, row[column].length), 0),
    right: rows.some((row) => typeof row[column] === "number"),
  }));
  const padded = (text: string, column: number): string =>
    columns[column].right ? text.padStart(columns[column].width) : text.padEnd(columns[column].width);
  printLines(texts.map((row) => row.map(padded).join("  ").trimEnd()));
}

export function printJson(value: unknown): void {
  console.log(JSON.stringify(value, null, process.stdout.isTTY ? 2 : undefined));
}
