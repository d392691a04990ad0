import { LATEST_SECONDS, type Seconds } from "../../model/units.js";
import { listOf } from "../../model/wording.js";
import { cleanCell, eachCsvRow, findDelimiter, HEADER_ROWS, normalName } from "../input/csv-rows.js";
import { baseNameOf, folderOf, type InputFile } from "../input/input-file.js";
import type { Reading } from "../input/reading.js";
import { quote, refusal, tooLarge, type Position } from "../input/refusal.js";
import { asTextFiles, type TextFile } from "../input/text-file.js";
import { parseClock } from "../input/times.js";

/** The files that are read, with the columns that each must have. */
const REQUIRED_COLUMNS = {
  "stops.txt": ["stop_id"],
  "routes.txt": ["route_id", "route_type"],
  "trips.txt": ["route_id", "service_id", "trip_id"],
  "stop_times.txt": ["trip_id", "stop_id", "stop_sequence"],
  "calendar.txt": ["service_id", "start_date", "end_date"],
  "calendar_dates.txt": ["service_id", "date", "exception_type"],
  "frequencies.txt": ["trip_id", "start_time", "end_time", "headway_secs"],
  "shapes.txt": ["shape_id", "shape_pt_lat", "shape_pt_lon", "shape_pt_sequence"],
  "transfers.txt": [],
  "attributions.txt": [],
  "translations.txt": [],
} satisfies Record<string, string[]>;
export type FeedFileName = keyof typeof REQUIRED_COLUMNS;

const REQUIRED_FILES = ["stops.txt", "routes.txt", "trips.txt", "stop_times.txt"];
/** Names that none of our own tables has. */
const FEED_SIGNS = ["agency.txt", "stops.txt", "stop_times.txt", "calendar.txt", "calendar_dates.txt"];

/** The files that stand beside a feed's, or null if there is no feed. */
export function findFeedFiles(name: string, files: InputFile[]): InputFile[] | null {
  const folders = [...new Set(files.filter((file) => FEED_SIGNS.includes(baseNameOf(file))).map(folderOf))];
  if (folders.length > 1 && !folders.includes("")) {
    throw refusal({ file: name }, `It holds several feeds, in ${listOf(folders)}. Give one at a time.`);
  }
  const folder = folders.includes("") ? "" : folders.at(0);
  return folder === undefined ? null : files.filter((file) => folderOf(file) === folder);
}

/** A cursor on a feed's file: it is valid only during the visit. */
export class FeedRow {
  cells: string[] = [];
  row = 0;
  private readonly indexes: Map<string, number>;

  constructor(
    readonly file: string,
    readonly columns: string[],
  ) {
    this.indexes = new Map(columns.map((column) => [column, columns.indexOf(column)]));
  }

  /** Empty where the column or the cell is missing. */
  get(column: string): string {
    const index = this.indexes.get(column);
    return index === undefined || index >= this.cells.length ? "" : cleanCell(this.cells[index]);
  }

  /** NaN unless the cell holds a number. */
  number(column: string): number {
    const text = this.get(column);
    const value = text === "" ? NaN : Number(text);
    return Number.isNaN(value) && /^-?\d+,\d+$/.test(text) ? Number(text.replace(",", ".")) : value;
  }

  at(column?: string): Position {
    return { file: this.file, row: this.row, column, value: column === undefined ? null : this.get(column) };
  }
}

/** The files of a GTFS feed, read a row at a time. */
export class Feed {
  private constructor(
    readonly name: string,
    private readonly files: Map<string, TextFile>,
    readonly reading: Reading,
  ) {}

  static async open(name: string, files: InputFile[], reading: Reading): Promise<Feed> {
    const names = files.map(baseNameOf);
    const missing = REQUIRED_FILES.filter((required) => !names.includes(required));
    if (!names.includes("calendar.txt") && !names.includes("calendar_dates.txt")) {
      missing.push("calendar.txt or calendar_dates.txt");
    }
    if (missing.length > 0) {
      throw refusal({ file: name }, `It is not a whole GTFS feed: it lacks ${listOf(missing)}.`);
    }
    const known = files.filter((file) => Object.hasOwn(REQUIRED_COLUMNS, baseNameOf(file)));
    const texts = await asTextFiles(known, reading);
    const feed = new Feed(name, new Map(texts.map((file) => [baseNameOf(file), file])), reading);
    for (const file of texts) feed.checkRows(file, file.lines - 1);
    return feed;
  }

  file(name: FeedFileName): TextFile | undefined {
    return this.files.get(name);
  }

  fileName(name: FeedFileName): string {
    return this.files.get(name)?.name ?? name;
  }

  /** Visits the rows under the header, if the file is there. Empty rows are passed over. */
  async each(
    name: FeedFileName,
    visit: (row: FeedRow) => void,
    visitHeader?: (headings: string[]) => void,
  ): Promise<void> {
    const file = this.files.get(name);
    if (file === undefined) return;
    const required: string[] = REQUIRED_COLUMNS[name];
    const delimiter = await findDelimiter(file, (heading) => /_(id|type|time|date)$/.test(heading));
    let cursor: FeedRow | undefined;
    let nearest: { row: number; missing: string[] } | undefined;
    const noHeader = (): Error =>
      refusal(
        { file: file.name, row: nearest?.row },
        `The header lacks ${listOf(nearest?.missing ?? required)}.`,
      );
    await eachCsvRow(file, delimiter, this.reading, (cells, row) => {
      this.checkRows(file, row - 1);
      if (cells.every(isBlank)) return;
      if (cursor !== undefined) {
        cursor.cells = cells;
        cursor.row = row;
        return visit(cursor);
      }
      const columns = cells.map(normalName);
      const missing = required.filter((column) => !columns.includes(column));
      if (missing.length === 0) {
        cursor = new FeedRow(file.name, columns);
        visitHeader?.(cells);
      } else if (nearest === undefined || missing.length < nearest.missing.length) nearest = { row, missing };
      if (cursor === undefined && row >= HEADER_ROWS) throw noHeader();
    });
    if (cursor === undefined && (nearest !== undefined || REQUIRED_FILES.includes(name))) throw noHeader();
  }

  /** A time from the feed, or null after reporting that it is none. */
  time(position: Position): Seconds | null {
    const text = position.value ?? "";
    const seconds = parseClock(text);
    if (seconds !== null && seconds <= LATEST_SECONDS) return seconds;
    this.reading.problem(position, `${quote(text)} is not a time from 00:00:00 to 168:00:00.`);
    return null;
  }

  private checkRows(file: TextFile, rows: number): void {
    const { feedRows } = this.reading.limits;
    if (rows > feedRows)
      throw tooLarge(file.name, feedRows, "rows", "Cut the feed to one operator or period.");
  }
}

function isBlank(cell: string): boolean {
  // Some old programs end a file with Ctrl-Z.
  return cell.trim() === "" || cell === "\x1a";
}
