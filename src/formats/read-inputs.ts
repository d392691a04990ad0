import { stat } from "node:fs/promises";
import { basename, resolve } from "node:path";
import iconv from "iconv-lite";
import type { ImportBatch } from "../model/import-batch.js";
import { findFeedFiles } from "./gtfs/feed.js";
import { FeedMerger } from "./gtfs/feed-merger.js";
import { readInp } from "./inp/read-inp.js";
import { listFolder } from "./input/folder.js";
import { baseNameOf, fileOnDisk, unreadable, type InputFile } from "./input/input-file.js";
import { Reading } from "./input/reading.js";
import { quote, refusal, tooLarge } from "./input/refusal.js";
import { asTextFiles } from "./input/text-file.js";
import { parseDay } from "./input/times.js";
import { checkUnpackedSize, isZip, withZip } from "./input/zip.js";
import type { ReadOptions } from "./read-options.js";
import { readSheets, readTableFiles, stemOf, TABLE_NAMES } from "./tables/read-tables.js";
import { tableNamed } from "./tables/recognise.js";
import { isWorkbook, readWorkbookSheets } from "./tables/workbook-sheets.js";

/**
 * Reads feeds, tables, workbooks and benchmark files, loose or in folders and zips, into one batch.
 * Whatever is wrong with them is in the batch's problems; it is never thrown.
 */
export async function readInputs(paths: string[], options: ReadOptions = {}): Promise<ImportBatch> {
  const reading = new Reading(options);
  checkOptions(reading);
  if (reading.batch.problems.length > 0) return reading.finish();
  const inputs = new InputReader(reading);
  for (const path of paths) await reading.attempt(() => inputs.readPath(path));
  inputs.feeds.finish();
  return reading.finish();
}

function checkOptions(reading: Reading): void {
  const { date, encoding } = reading.options;
  if (date != null && parseDay(date) === null) {
    reading.problem(
      { file: "", column: "date", value: date },
      `${quote(date)} is not a date such as 2025-01-31.`,
    );
  }
  if (encoding != null && !iconv.encodingExists(encoding)) {
    const message = `${quote(encoding)} is not a known encoding, such as windows-1252.`;
    reading.problem({ file: "", column: "encoding", value: encoding }, message);
  }
}

/** Each method gives the number of feeds, tables and benchmarks that it found. */
class InputReader {
  readonly feeds: FeedMerger;

  constructor(private readonly reading: Reading) {
    this.feeds = new FeedMerger(reading);
  }

  async readPath(path: string): Promise<void> {
    const name = basename(resolve(path));
    const entry = await stat(path).catch((error: unknown) => {
      throw unreadable(path, error);
    });
    if (!entry.isDirectory() && !entry.isFile()) {
      throw refusal({ file: path }, "It is a pipe or a device. Save its content to a file first.");
    }
    const found = entry.isDirectory()
      ? await this.readFolder(path, name)
      : await this.readFile(fileOnDisk(path, name, name, entry.size));
    if (found > 0) return;
    throw refusal(
      { file: name },
      "It holds no GTFS feed, table or .inp benchmark. A feed is a zip or folder with stops.txt, trips.txt and " +
        `stop_times.txt. A table is a CSV file or .xlsx sheet with one of these names: ${TABLE_NAMES}.`,
    );
  }

  private async readFolder(path: string, name: string): Promise<number> {
    const files = await listFolder(path, name, this.reading.limits);
    checkUnpackedSize(name, files, this.reading.limits);
    return this.readFiles(path, name, files);
  }

  private async readFile(file: InputFile): Promise<number> {
    const { reading } = this;
    if (file.diskPath === null && file.bytes > reading.limits.workbookBytes) {
      throw tooLarge(file.name, reading.limits.workbookBytes, "MB inside a zip", "Give it on its own.");
    }
    if (/\.(xls|xlsb|ods|numbers)$/.test(baseNameOf(file))) {
      throw refusal({ file: file.name }, "This kind of workbook cannot be read. Save it as .xlsx or CSV.");
    }
    if (await isZip(file)) {
      return withZip(file, reading.limits, async (parts) => {
        if (isWorkbook(parts))
          return readSheets(await readWorkbookSheets(file.name, parts, reading), file, reading);
        if (file.diskPath !== null) return this.readFiles(file.diskPath, file.name, parts);
        throw refusal({ file: file.name }, "It is a zip inside a zip. Unpack the outer one first.");
      });
    }
    if (/\.(zip|xlsx)$/.test(baseNameOf(file))) {
      const message =
        "It is not the zip or workbook that its name says: it may be a failed download, or need a password.";
      throw refusal({ file: file.name }, message);
    }
    checkUnpackedSize(file.name, [file], reading.limits);
    if (!baseNameOf(file).endsWith(".inp")) return readTableFiles([file], true, reading);
    await readInp((await asTextFiles([file], reading))[0], reading);
    return 1;
  }

  private async readFiles(path: string, name: string, files: InputFile[]): Promise<number> {
    const feedFiles = findFeedFiles(name, files);
    let found = 0;
    let others = files;
    if (feedFiles !== null) {
      found++;
      await this.reading.attempt(() => this.feeds.read(path, name, feedFiles));
      // A feed may carry any other files. Only those that are plainly our tables are read.
      others = files.filter((file) => !/\.(txt|zip|inp)$/.test(baseNameOf(file)) && tableNamed(stemOf(file)));
    }
    const benchmarks = others.filter((file) => baseNameOf(file).endsWith(".inp"));
    if (benchmarks.length > 1)
      throw refusal({ file: name }, "It holds several .inp files. Give one at a time.");
    for (const file of others.filter((file) => /\.(zip|xls[xm]?|ods|inp)$/.test(baseNameOf(file)))) {
      let inFile = 1;
      await this.reading.attempt(async () => void (inFile = await this.readFile(file)));
      found += inFile;
    }
    const texts = others.filter((file) => /\.(csv|tsv|tab|txt)$/.test(baseNameOf(file)));
    return found + (await readTableFiles(texts, false, this.reading));
  }
}
