import { expect, it } from "vitest";
import writeExcelFile from "write-excel-file/node";
import { templateSheets } from "../../../src/formats/tables/template.js";
import { workbookOf } from "../../../src/formats/tables/write-workbook.js";
import { emptyNetworkData } from "../../../src/model/network-data.js";
import { unzip, useFiles } from "../../support/files.js";
import { readNetwork, tryReadNetwork } from "../../support/read-network.js";

const { file, zip } = useFiles();

function bookOf(sheets: Record<string, any[][]>) {
  return writeExcelFile(Object.entries(sheets).map(([sheet, data]) => ({ sheet, data }))).toBuffer();
}

/** A workbook whose depots sheet has this markup under its header, as another program might write it. */
async function bookWithRows(rows: string) {
  const parts = await unzip(await bookOf({ depots: [["depot", "capacity"]] }));
  const sheet = parts["xl/worksheets/sheet1.xml"].toString().replace("</sheetData>", `${rows}</sheetData>`);
  return zip({ ...parts, "xl/worksheets/sheet1.xml": sheet }, "book.xlsx");
}

it("reads sheets by name, with time cells, number cells and codes as typed", async () => {
  const time = (hours: number, format: string) => ({ value: hours / 24, type: Number, format });
  const book = await bookOf({
    Notes: [["Ask Ana about the 7"]],
    "Bus Types": [["Fleet in May"], [], ["Bus type", "Cost per km"], ["1E5", 1.234]],
    Trips: [
      ["trip", "from", "departs", "to", "arrives", "max_later"],
      ["007", 12, time(6 + 5 / 60, "h:mm AM/PM"), "B", time(25 + 10 / 60, "[h]:mm"), time(0.05, "h:mm")],
      [8, 12, 0.25, "B", "6:30 PM", 2],
    ],
  });
  const { data, problems, warnings } = await tryReadNetwork(file("book.xlsx", book));
  expect(problems).toEqual([]);
  expect(data.busTypes).toMatchObject([{ code: "1E5", costPerKm: 1.234 }]);
  expect(data.trips).toMatchObject([
    { code: "007", from: "12", departsSeconds: 21_900, arrivesSeconds: 90_600, maxLaterSeconds: 180 },
    { code: "8", departsSeconds: 21_600, arrivesSeconds: 66_600, maxLaterSeconds: 120 },
  ]);
  expect(warnings).toMatchObject([{ file: "book.xlsx, sheet Notes" }]);
});

it("knows a lone sheet by its file's name, and reads a grid", async () => {
  const grid = file(
    "deadheads.xlsx",
    await bookOf({
      Sheet1: [
        [null, "D1"],
        ["A", 2.5],
      ],
    }),
  );
  const { deadheads } = await readNetwork([
    file("depots.csv", "depot\nD1"),
    file("termini.csv", "terminus\nA"),
    grid,
  ]);
  expect(deadheads).toMatchObject([{ from: "A", to: "D1", metres: 2500 }]);
});

it("refuses a code that the spreadsheet has turned into a date", async () => {
  const march = { value: new Date("2025-03-01"), format: "d-mmm" };
  const path = file("book.xlsx", await bookOf({ routes: [["route"], [march]] }));
  await expect(readNetwork(path)).rejects.toThrow(
    'book.xlsx, sheet routes, row 2, route: "2025-03-01" is a date',
  );
});

it.each([
  ["#N/A", '<c r="B5" t="e"><f>NA()</f><v>#N/A</v></c>'],
  ["#FORMULA", '<c r="B5"><f>20+20</f><v></v></c>'],
])("does not take %s for a blank, which would be unlimited", async (value, cell) => {
  const { problems } = await tryReadNetwork(
    await bookWithRows(`<row r="5"><c r="A5"><v>1</v></c>${cell}</row>`),
  );
  expect(problems).toMatchObject([{ row: 5, column: "capacity", value }]);
});

it("takes a formula's result", async () => {
  const path = await bookWithRows(
    '<row r="2"><c r="A2"><v>1</v></c><c r="B2"><f>20+20</f><v>40</v></c></row>',
  );
  expect((await readNetwork(path)).depots[0].capacity).toBe(40);
});

it.each(['<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>', '<row r="9e9"/>'])(
  "refuses a small file that spans too many cells: %s",
  async (rows) => {
    await expect(readNetwork(await bookWithRows(rows))).rejects.toThrow("over the limit of 20,000,000 cells");
  },
);

it("writes a template that imports as nothing, with its code columns set to text", async () => {
  const template = await workbookOf(templateSheets());
  const { data, problems, warnings } = await tryReadNetwork(file("template.xlsx", template));
  expect([data, problems, warnings]).toEqual([emptyNetworkData(), [], []]);
  const parts = await unzip(template);
  expect(parts["xl/worksheets/sheet2.xml"].toString()).toMatch(/<c r="A2" s="\d+"/);
  expect(parts["xl/styles.xml"].toString()).toMatch(/formatCode="@"|numFmtId="49"/);
});
