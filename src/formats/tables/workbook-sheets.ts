import { buffer } from "node:stream/consumers";
import { contentOf, type InputFile } from "../input/input-file.js";
import type { Reading } from "../input/reading.js";
import { refusal, tooLarge } from "../input/refusal.js";
import { writeZip, type ZipEntry } from "../write-zip.js";
import { CELLS_PER_ROW } from "./csv-sheet.js";
import type { Cell, Sheet } from "./sheet.js";

const LAST_ROW = 1_048_576;

export function isWorkbook(parts: InputFile[]): boolean {
  return parts.some(({ innerPath }) => innerPath === "xl/workbook.xml");
}

/** The sheets of an .xlsx file by name. `parts` are the files of its zip. */
export async function readWorkbookSheets(
  file: string,
  parts: InputFile[],
  reading: Reading,
): Promise<Map<string, Sheet>> {
  const { workbookBytes } = reading.limits;
  const xmlParts = parts.filter(({ innerPath }) => /\.(xml|rels)$/.test(innerPath));
  if (xmlParts.reduce((sum, part) => sum + part.bytes, 0) > workbookBytes) {
    throw tooLarge(file, workbookBytes, "MB unpacked for a workbook", "Save its large sheets as CSV.");
  }
  const entries: ZipEntry[] = [];
  let cells = 0;
  for (const part of xmlParts) {
    let xml = (await contentOf(part)).toString();
    if (/<(\w+:)?sheetData\b/.test(xml)) {
      xml = withErrorsAsText(xml);
      const mostCells = reading.limits.tableRows * CELLS_PER_ROW;
      if ((cells += cellsSpanned(xml)) > mostCells) {
        throw tooLarge(file, mostCells, "cells", "Delete the rows and columns beyond the tables.");
      }
    }
    entries.push({ name: part.innerPath, content: () => [xml] });
  }
  const { default: readWorkbook } = await import("read-excel-file/node");
  // The library trusts a zip's own sizes, so it is given only the parts that have been measured.
  const sheets = await readWorkbook(await buffer(writeZip(entries, { compress: false }))).catch(() => null);
  if (
    sheets === null ||
    sheets.some(({ sheet, data }) => typeof sheet !== "string" || !Array.isArray(data))
  ) {
    throw refusal({ file }, "The workbook is damaged. Open it and save it again as .xlsx.");
  }
  return new Map(
    sheets.map(({ sheet, data }) => {
      reading.reserveRows(file, data.length);
      const rows = data.map((row) => row.map((cell) => (cell ?? "") as Cell));
      return [sheet, { file: `${file}, sheet ${sheet}`, rows, delimiter: null }];
    }),
  );
}

/** The library reads #N/A, or a formula that was never worked out, as blank; and a blank capacity is unlimited. */
function withErrorsAsText(xml: string): string {
  return xml
    .replaceAll(/(<(?:\w+:)?c\s[^<>]*?\bt=["'])e(?=["'])/g, "$1str")
    .replaceAll(
      /<c (r="\w+")(?![^<>]*t="str")[^<>]*><f\b[^<]*(?:<\/f>)?(?:<v ?\/>|<v><\/v>)?<\/c>/g,
      '<c $1 t="str"><v>#FORMULA</v></c>',
    );
}

/** The library fills in every cell up to the last row and the last column with a value. */
function cellsSpanned(xml: string): number {
  let [rows, columns] = [0, 1];
  for (const [tag, address] of xml.matchAll(
    /<(?:\w+:)?(?:row|c)\s(?:[^<>]*?\s)?r\s*=\s*["']([^"'<]*)[^<>]*>/g,
  )) {
    const [, letters, row] = /^([A-Z]{0,3})(\d+)$/.exec(address) ?? [];
    if (!(Number(row) <= LAST_ROW)) return Infinity;
    rows = Math.max(rows, Number(row));
    const column = [...letters].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0);
    if (!tag.endsWith("/>")) columns = Math.max(columns, column);
  }
  // An empty row costs as much as a few cells.
  return rows * Math.max(columns, CELLS_PER_ROW);
}
