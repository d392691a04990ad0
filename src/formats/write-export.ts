import { createWriteStream } from "node:fs";
import { writeFile } from "node:fs/promises";
import { pipeline } from "node:stream/promises";
import { geoJsonOf, type PlaceMap } from "./geojson.js";
import type { FeedExport } from "./gtfs-export/export-feed.js";
import type { OutputTable } from "./tables/sheet.js";
import { csvOf, writeCsvFolder } from "./tables/write-csv.js";
import type { WorkbookSheet } from "./tables/write-workbook.js";
import { writeZip } from "./write-zip.js";

/** Plain data, so that another process can write it. */
export type ExportContent =
  | { as: "csv"; table: OutputTable }
  | { as: "zip" | "folder"; tables: OutputTable[] }
  | { as: "xlsx"; sheets: WorkbookSheet[] }
  | { as: "geojson"; map: PlaceMap }
  | { as: "feed"; feed: FeedExport };

export default async function writeExport({
  content,
  path,
}: {
  content: ExportContent;
  path: string;
}): Promise<void> {
  switch (content.as) {
    case "csv":
      return writeFile(path, csvOf(content.table));
    case "folder":
      return writeCsvFolder(path, content.tables);
    case "zip": {
      const entries = content.tables.map((table) => ({
        name: `${table.name}.csv`,
        content: () => [csvOf(table)],
      }));
      return pipeline(writeZip(entries), createWriteStream(path));
    }
    case "xlsx": {
      const { workbookOf } = await import("./tables/write-workbook.js");
      return writeFile(path, await workbookOf(content.sheets));
    }
    case "geojson":
      return writeFile(path, geoJsonOf(content.map));
    case "feed": {
      const { exportFeed } = await import("./gtfs-export/export-feed.js");
      return exportFeed(content.feed, path);
    }
  }
}
