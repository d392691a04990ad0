import { statSync } from "node:fs";
import fc from "fast-check";
import { expect, it } from "vitest";
import { cleanCell, eachCsvRow } from "../../../src/formats/input/csv-rows.js";
import { fileOnDisk } from "../../../src/formats/input/input-file.js";
import { Reading } from "../../../src/formats/input/reading.js";
import { asTextFiles, type TextFile } from "../../../src/formats/input/text-file.js";
import { useFiles } from "../../support/files.js";

const { file } = useFiles();
const reading = new Reading({});

async function rowsOf(text: TextFile) {
  const rows: string[] = [];
  await eachCsvRow(text, ",", reading, (cells, row) => {
    if (cells.some(cleanCell)) rows.push(`${row}: ${cells.map(cleanCell).join("|")}`);
  });
  return rows;
}

it("splits a file with no quotation marks just as the CSV parser does", async () => {
  const body = fc.string({
    unit: fc.constantFrom("a", "é", ",", " ", "\t", "\n", "\r\n", "\r"),
    maxLength: 30,
  });
  // The long start puts the body across the end of the first chunk.
  const start = fc.constantFrom("a\n", "\ufeffa\n", `\n${"a".repeat(65_525)}`);
  const agrees = async (first: string, rest: string) => {
    const path = file("table.csv", first + rest);
    const [text] = await asTextFiles([fileOnDisk(path, "", "", statSync(path).size)], reading);
    expect(text.isPlain).toBe(true);
    expect(await rowsOf(text)).toEqual(await rowsOf({ ...text, isPlain: false }));
  };
  await fc.assert(fc.asyncProperty(start, body, agrees), { seed: 8, numRuns: 40 });
});
