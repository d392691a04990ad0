import type { ImportedFeed, ImportedRow } from "../../model/import-batch.js";
import { COLLECTIONS } from "../../model/network-data.js";
import type { InputFile } from "../input/input-file.js";
import type { Reading } from "../input/reading.js";
import { quote } from "../input/refusal.js";
import { parseDay, type Day } from "../input/times.js";
import { Feed } from "./feed.js";
import { readFeed } from "./read-feed.js";

/** Reads the feeds of one import into one timetable, on the date of the first. */
export class FeedMerger {
  private day: Day | null;
  private readonly feeds: ImportedFeed[] = [];
  private readonly fileNames = new Set<string>();

  constructor(private readonly reading: Reading) {
    this.day = parseDay(reading.options.date ?? "");
  }

  async read(path: string, name: string, files: InputFile[]): Promise<void> {
    for (const file of files) this.fileNames.add(file.name);
    const { day, timetable } = await readFeed(await Feed.open(name, files, this.reading), this.day);
    this.day = day;
    this.feeds.push({ timetable, path });
  }

  finish(): void {
    const { batch } = this.reading;
    if (this.feeds.length === 0) return;
    batch.wholeTimetables.push(this.feeds[0].timetable);
    // A later row updates an earlier one, and a planner's table outranks the feed in whichever order they came.
    const rank = ({ file }: { file: string }): number => (this.fileNames.has(file) ? 0 : 1);
    for (const collection of COLLECTIONS) batch.rows[collection].sort((a, b) => rank(a) - rank(b));
    if (this.feeds.length === 1) return void batch.feeds.push(this.feeds[0]);
    this.reading.note("Several feeds make one timetable, so its plans cannot be exported as GTFS or TODS.");
    this.refuseClashes(batch.rows.trips, "trip_id", () => false);
    this.refuseClashes(batch.rows.routes, "route_id", (a, b) => a.name === b.name);
    this.refuseClashes(batch.rows.termini, "stop_id", (a, b) => a.lat === b.lat && a.lon === b.lon);
  }

  private refuseClashes<Entity extends { code: string }>(
    rows: ImportedRow<Entity>[],
    column: string,
    isSame: (a: Partial<Entity>, b: Partial<Entity>) => boolean,
  ): void {
    const seen = new Map<string, ImportedRow<Entity>>();
    for (const imported of rows.filter(({ file }) => this.fileNames.has(file))) {
      const value = imported.fields.code ?? "";
      const earlier = seen.get(value);
      seen.set(value, imported);
      if (earlier === undefined || isSame(earlier.fields, imported.fields)) continue;
      this.reading.problem(
        { file: imported.file, row: imported.row, column, value },
        `${quote(value)} means something else in ${earlier.file}, row ${earlier.row}. Import the feeds into separate networks.`,
      );
    }
  }
}
