// Any input gives a network or problems, never an exception. FUZZ_RUNS and FUZZ_SEED make a longer search.
import { readdirSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, it } from "vitest";
import { networkTables } from "../../src/formats/tables/network-tables.js";
import { workbookOf } from "../../src/formats/tables/write-workbook.js";
import { unzip, useFiles, zipOf, type Files } from "../support/files.js";
import { readNetwork, tryReadNetwork } from "../support/read-network.js";
import { FREQUENCIES, TRANSFERS, smallFeedWith } from "../support/small-feed.js";

const { file, folder, zip } = useFiles();
const RUNS = { seed: Number(process.env.FUZZ_SEED ?? 8), numRuns: Number(process.env.FUZZ_RUNS ?? 30) };

const TOKENS = [
  ...[
    '"',
    ",",
    ";",
    "\t",
    "\n",
    "\r",
    "\0",
    "\\",
    ":",
    "<",
    ">",
    "",
    " ",
    "\xff\xfe",
    "\xef\xbb\xbf",
    "\xe9",
  ],
  ...[
    "-1",
    "0",
    "1",
    "1e400",
    "1e9",
    "NaN",
    "0x10",
    "4294967296",
    "1.234",
    "999:59:59",
    "00000101",
    "99991231",
  ],
  ...["__proto__", "constructor", "A", "B", "out", "week", "D1"],
];
const edits = fc.array(
  fc.record({
    file: fc.nat(),
    at: fc.noBias(fc.nat()),
    removed: fc.constantFrom(0, 1, 5, 60, "word", "rest"),
    inserted: fc.oneof(fc.constantFrom(...TOKENS), fc.string({ unit: "binary-ascii", maxLength: 3 })),
  }),
  { minLength: 1, maxLength: 4 },
);
type Edits = typeof edits extends fc.Arbitrary<infer Value> ? Value : never;

function edited(files: Files, changes: Edits): Files {
  const entries = Object.entries(files).map(([name, content]) => [
    name,
    Buffer.from(content).toString("latin1"),
  ]);
  for (const { file, at, removed, inserted } of changes) {
    const entry = entries[file % entries.length];
    const [before, after] = [
      entry[1].slice(0, at % (entry[1].length + 1)),
      entry[1].slice(at % (entry[1].length + 1)),
    ];
    if (removed === "word")
      entry[1] = before.replace(/[\w:.]*$/, "") + inserted + after.replace(/^[\w:.]*/, "");
    else entry[1] = before + inserted + (removed === "rest" ? "" : after.slice(removed));
  }
  return Object.fromEntries(entries.map(([name, text]) => [name, Buffer.from(text, "latin1")]));
}

const seed = (name: string) => new URL(`../../seeds/${name}/`, import.meta.url);
const filesOf = (name: string): Files =>
  Object.fromEntries(
    readdirSync(seed(name)).map((table) => [table, readFileSync(new URL(table, seed(name)))]),
  );
const tables = { ...filesOf("two-depots"), "shifts.csv": filesOf("service")["shifts.csv"] };
const grid = { ...filesOf("allocation"), "deadheads.csv": "km;D1;D2\nBBS;1,5;2\nCMT;3;-\n" };
const feed = smallFeedWith({
  "frequencies.txt": `${FREQUENCIES}shopper,07:00:00,08:00:00,1800`,
  "transfers.txt": `${TRANSFERS}out,back,4`,
  "calendar_dates.txt": "service_id,date,exception_type\nsat,20250106,1",
});
const workbook = await workbookOf(networkTables(await readNetwork(folder(filesOf("expansion")))));
const asFile = (files: Files) => file(...Object.entries(files)[0]);

it.each<[string, Files, (files: Files) => string | Promise<string>]>([
  ["a feed", feed, folder],
  ["a feed's zip", { "feed.zip": await zipOf(feed) }, asFile],
  ["tables", tables, folder],
  ["tables with a grid", grid, folder],
  ["a workbook's zip", { "book.xlsx": workbook }, asFile],
  ["a workbook's markup", await unzip(workbook), (parts) => zip(parts, "book.xlsx")],
  ["a benchmark", { "a.inp": "1 3 2\n-1 5 6 7\n5 -1 0 1\n6 -1 -1 2\n7 -1 -1 -1\n" }, asFile],
])("survives damage to %s", async (_, files, write) => {
  expect((await tryReadNetwork(await write(files))).problems).toEqual([]);
  let refused = 0;
  const isReadOrRefused = async (changes: Edits) => {
    const { data, problems } = await tryReadNetwork(await write(edited(files, changes)));
    if (problems.length > 0) return void refused++;
    JSON.stringify(
      data,
      (_, value) => (typeof value === "number" && expect(value).toSatisfy(Number.isFinite), value),
    );
    for (const trip of data.trips) expect(trip.arrivesSeconds).toBeGreaterThan(trip.departsSeconds);
  };
  await fc.assert(fc.asyncProperty(edits, isReadOrRefused), RUNS);
  expect(refused).toBeGreaterThan(0);
});
