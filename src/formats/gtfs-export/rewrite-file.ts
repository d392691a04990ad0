import { appendFileSync, writeFileSync } from "node:fs";
import { stringify } from "csv-stringify/sync";
import iconv from "iconv-lite";
import type { Feed, FeedFileName, FeedRow } from "../gtfs/feed.js";
import { cleanCell, normalName } from "../input/csv-rows.js";

const ROWS_PER_WRITE = 5000;

/** Cells by column. As a change to a row, `{}` keeps it as it is. */
export type Cells = Record<string, string>;

export interface FileEdit {
  /** The columns that it writes, added where the file lacks them. */
  columns?: string[];
  /** The rows to write in place of one, each as its changes. */
  replace(row: FeedRow): Cells[];
  append?: Cells[];
}

/** Writes an edited copy of a feed's file to `path`, a few rows at a time. A legacy code page is kept. */
export async function rewriteFile(
  feed: Feed,
  name: FeedFileName,
  edit: FileEdit,
  path: string,
): Promise<void> {
  const encoding = feed.file(name)?.encoding.replace(/^utf-.*/, "utf-8") ?? "utf-8";
  let columns: string[] = [];
  let pending: string[][] = [];
  const flush = (): void => {
    appendFileSync(path, iconv.encode(stringify(pending), encoding as iconv.Encoding));
    pending = [];
  };
  const writeHeader = (headings: string[]): void => {
    const added = (edit.columns ?? []).filter((column) => !headings.map(normalName).includes(column));
    columns = [...headings.map(normalName), ...added];
    pending.push([...headings.map(cleanCell), ...added]);
  };
  const write = (cells: string[], changes: Cells): void => {
    const row = columns.map((column, at) =>
      Object.hasOwn(changes, column) ? changes[column] : (cells[at] ?? ""),
    );
    if (pending.push(row) >= ROWS_PER_WRITE) flush();
  };
  writeFileSync(path, "");
  const visit = (row: FeedRow): void => {
    const cells = row.cells.slice(0, row.columns.length).map(cleanCell);
    for (const changes of edit.replace(row)) write(cells, changes);
  };
  await feed.each(name, visit, writeHeader);
  if (columns.length === 0) writeHeader([]);
  for (const cells of edit.append ?? []) write([], cells);
  flush();
}
