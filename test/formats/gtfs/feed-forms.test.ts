import iconv from "iconv-lite";
import { expect, it } from "vitest";
import { useFiles, type Files } from "../../support/files.js";
import { readNetwork } from "../../support/read-network.js";
import { FREQUENCIES, SMALL_FEED, TRANSFERS } from "../../support/small-feed.js";

const { folder, zip } = useFiles();

function eachFile(change: (text: string) => string | Buffer, prefix = ""): Files {
  return Object.fromEntries(Object.entries(SMALL_FEED).map(([name, text]) => [prefix + name, change(text)]));
}

function eachRow(change: (cells: string[], row: number) => string[], delimiter = ",") {
  return eachFile((text) =>
    text
      .trim()
      .split("\n")
      .map((line, row) => change(line.split(","), row).join(delimiter))
      .join("\n"),
  );
}

const [header, ...calls] = SMALL_FEED["stop_times.txt"].trim().split("\n");
const withCalls = (rows: string[]) => ({ ...SMALL_FEED, "stop_times.txt": [header, ...rows].join("\n") });

const FORMS: Record<string, Files> = {
  "a byte-order mark": eachFile((text) => `\ufeff${text}`),
  CRLF: eachFile((text) => text.replaceAll("\n", "\r\n")),
  "mixed line ends and empty rows": eachFile((text) => text.replace("\n", "\r\n\r\n,,\n")),
  "padded values": eachRow((cells) => cells.map((cell) => ` ${cell}  `)),
  "quoted values": eachRow((cells) => cells.map((cell) => `"${cell}"`)),
  "quoted and padded values": eachRow((cells) => cells.map((cell) => ` "${cell}" `)),
  "a legacy encoding": eachFile((text) => iconv.encode(text, "windows-1252")),
  "UTF-16": eachFile((text) => iconv.encode(text, "utf-16le", { addBOM: true })),
  semicolons: eachRow((cells) => cells, ";"),
  "columns in another order": eachRow((cells) => cells.reverse()),
  "unknown columns": eachRow((cells, row) => [row === 0 ? "remark" : 'a 3" nail', ...cells]),
  "a subfolder beside __MACOSX": {
    ...eachFile((text) => text, "gtfs/"),
    ...eachFile(() => "\0\x05", "__MACOSX/gtfs/._"),
  },
  "header-only and empty optional files": {
    ...SMALL_FEED,
    "frequencies.txt": FREQUENCIES,
    "transfers.txt": TRANSFERS,
    "calendar_dates.txt": "",
  },
  "unknown files": {
    ...SMALL_FEED,
    "deadheads.txt": "deadhead_id\n1\n",
    "logo.png": Buffer.from([0x89, 0, 1]),
  },
  "a stop with no id": { ...SMALL_FEED, "stops.txt": `${SMALL_FEED["stops.txt"]},Units,degrees,degrees,,` },
  "stop times in any order": withCalls(calls.toReversed()),
  "sequences with gaps, which sort as numbers": withCalls(
    calls.map((call) => call.replace(/\d$/, (n) => `${9 * +n}`)),
  ),
  "one-digit hours": withCalls(calls.map((call) => call.replaceAll(",06:", ",6:"))),
  "no times between the ends": withCalls(calls.map((call) => call.replaceAll("06:10:00", ""))),
};

it.each(Object.entries(FORMS))("reads a feed with %s as the clean one", async (_, files) => {
  const clean = await readNetwork(folder(SMALL_FEED));
  expect(clean.trips).toHaveLength(2);
  expect(await readNetwork(await zip(files))).toEqual(clean);
  expect(await readNetwork(folder(files))).toEqual(clean);
});
