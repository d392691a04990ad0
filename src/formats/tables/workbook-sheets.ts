import readWorkbook from "read-excel-file/node";
import { contentOf, type InputFile } from "../input/input-file.js";
import type { Reading } from "../input/reading.js";
import { refusal, tooLarge } from "../input/refusal.js";
import type { Cell, Sheet } from "./sheet.js";

export function isWorkbook(parts: InputFile[]): boolean {
  return parts.some(({ innerPath }) => innerPath === "xl/workbook.xml");
}

/** The sheets of an .xlsx file by name. `parts` are the files of its zip. */
export async function readWorkbookSheets(
  file: InputFile,
  parts: InputFile[],
  reading: Reading,
): Promise<Map<string, Sheet>> {
  const { workbookBytes } = reading.limits;
  if (parts.reduce((sum, part) => sum + part.bytes, 0) > workbookBytes) {
    throw tooLarge(file.name, workbookBytes, "MB unpacked for a workbook", "Save its large sheets as CSV.");
  }
  const sheets = await readWorkbook(await contentOf(file)).catch(() => {
    throw refusal({ file: file.name }, "The workbook is damaged. Open it and save it again as .xlsx.");
  });
  return new Map(
    sheets.map(({ sheet, data }) => {
      reading.reserveRows(file.name, data.length);
      const rows = data.map((cells) => cells.map((cell) => (cell ?? "") as Cell));
      return [sheet, { file: `${file.name}, sheet ${sheet}`, rows, delimiter: null }];
    }),
  );
}
