import { describe, expect, it } from "vitest";
import { readInputs } from "../../src/formats/read-inputs.js";
import type { ImportLimits } from "../../src/formats/read-options.js";
import { workbookOf } from "../../src/formats/tables/write-workbook.js";
import { describeProblem } from "../../src/model/import-batch.js";
import { useFiles, zipOf } from "../support/files.js";
import { FREQUENCIES, SMALL_FEED, smallFeedReplacing, smallFeedWith } from "../support/small-feed.js";

const { file, folder, zip } = useFiles();

async function problemsOf(path: string | Promise<string>, limits: Partial<ImportLimits> = {}) {
  return (await readInputs([await path], { limits })).problems.map(describeProblem);
}

describe("an input that is not what it should be", () => {
  const { "stop_times.txt": _, ...withoutStopTimes } = SMALL_FEED;
  const damaged = async (change: (bytes: Buffer) => Buffer) =>
    file("feed.zip", change(await zipOf(SMALL_FEED)));
  const withWrongChecksums = (bytes: Buffer) => {
    // The checksum stands 16 bytes into each record of the central directory.
    for (let at = 0; (at = bytes.indexOf("PK\x01\x02", at + 1, "latin1")) > 0;) bytes[at + 16] ^= 1;
    return bytes;
  };

  it.each<[RegExp, () => string | Promise<string>]>([
    [/nowhere.zip: There is no such file/, () => `${folder()}/nowhere.zip`],
    [/input: It holds no GTFS feed, table or .inp/, () => folder()],
    [/letter.txt: It holds no GTFS feed/, () => file("letter.txt", "Dear planner,\n")],
    [/feed.zip: It is not the zip/, () => file("feed.zip", "<html>Not found</html>")],
    [
      /photo.csv: It is not a text file/,
      () => file("photo.csv", Buffer.from([0x89, 0x50, 0x4e, 0x47, 0, 0])),
    ],
    [/Save it as .xlsx or CSV/, () => file("depots.xls", "old")],
    [/damaged or cut short/, () => damaged((bytes) => bytes.subarray(0, 400))],
    [/wrong checksum/, () => damaged(withWrongChecksums)],
    [/not a whole GTFS feed: it lacks stop_times.txt/, () => zip(withoutStopTimes)],
    [
      /stops.txt, row 1: The header lacks stop_id/,
      () => zip(smallFeedReplacing("stops.txt", "stop_id", "id")),
    ],
    [/several feeds, in a\/ and b\//, () => zip({ "a/stops.txt": "", "b/stops.txt": "" })],
    [/zip inside a zip/, async () => zip({ "bus.zip": await zipOf(SMALL_FEED) })],
    [
      /No bus or trolleybus trip runs on any date/,
      () => zip(smallFeedReplacing("routes.txt", "line,3", "line,2")),
    ],
  ])("is refused with %s", async (message, input) => {
    expect(await problemsOf(input())).toEqual([expect.stringMatching(message)]);
  });
});

describe("limits", () => {
  const depots = { name: "depots", columns: ["depot"], rows: [["D1"], ["D2"], ["D3"]] };

  it.each<[Partial<ImportLimits>, string, () => string | Promise<string>]>([
    [{ uploadBytes: 500 }, "0.0005 MB.", () => zip(SMALL_FEED)],
    [{ unpackedBytes: 500 }, "0.0005 MB unpacked", () => zip(SMALL_FEED)],
    [{ unpackedBytes: 500 }, "0.0005 MB unpacked", () => folder(SMALL_FEED)],
    [{ files: 5 }, "5 files", () => zip(SMALL_FEED)],
    [{ files: 5 }, "5 files", () => folder(SMALL_FEED)],
    [{ feedRows: 8 }, "8 rows", () => zip(SMALL_FEED)],
    [{ trips: 1 }, "1 trips on one date", () => zip(SMALL_FEED)],
    [{ tableRows: 2 }, "2 rows", () => file("depots.csv", "depot\nD1\nD2\nD3\n")],
    [{ tableRows: 2 }, "2 rows", () => file("depots.csv", "depot\rD1\rD2\rD3\r")],
    [{ tableRows: 2 }, "2 rows", () => file("a.inp", "1 2 3 -1 1 1 1 -1 1 1 -1 -1")],
    [{ workbookBytes: 500 }, "0.0005 MB unpacked", async () => file("book.xlsx", await workbookOf([depots]))],
  ])("refuses an input past %j, which the defaults take", async (limits, limit, input) => {
    expect(await problemsOf(input())).toEqual([]);
    expect(await problemsOf(input(), limits)).toEqual([
      expect.stringContaining(`over the limit of ${limit}`),
    ]);
  });

  it("refuses frequencies without expanding them", async () => {
    // 600 million departures.
    const frequencies = FREQUENCIES + "out,00:00:00,167:00:00,1\n".repeat(1000);
    expect(await problemsOf(zip(smallFeedWith({ "frequencies.txt": frequencies })))).toEqual([
      expect.stringContaining("over the limit of 300,000 trips on one date"),
    ]);
  });

  it.each([",", '"'])("refuses a row without end that starts with %s", async (start) => {
    const path = zip({ "depots.csv": `depot\n${start}${",".repeat(1_200_000)}` });
    expect(await problemsOf(path)).toEqual([expect.stringContaining("row 2: The row never ends")]);
  });

  it("lists the first thousand problems, and counts the rest", async () => {
    const problems = await problemsOf(file("depots.csv", `depot,capacity\n${"D,x\n".repeat(1500)}`));
    expect(problems).toHaveLength(1001);
    expect(problems.at(-1)).toBe("Only the first 1,000 of 1,500 problems are listed.");
  });
});
