import { UserError } from "../../model/user-error.js";
import { listOf } from "../../model/wording.js";

export const EXPORT_FORMATS = {
  xlsx: {
    ending: ".xlsx",
    mediaType: "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    description: "A workbook with a sheet for each table.",
  },
  csv: { ending: ".csv", mediaType: "text/csv", description: "One table as CSV." },
  zip: { ending: ".zip", mediaType: "application/zip", description: "Every table as CSV, zipped." },
  geojson: {
    ending: ".geojson",
    mediaType: "application/geo+json",
    description: "Depots, termini and dead runs, for a map.",
  },
  gtfs: {
    ending: "-gtfs.zip",
    mediaType: "application/zip",
    description: "The GTFS feed, with the plan's blocks and times on its date.",
  },
  tods: {
    ending: "-tods.zip",
    mediaType: "application/zip",
    description: "That feed, with TODS supplements for depots and dead runs.",
  },
};
export type ExportFormat = keyof typeof EXPORT_FORMATS;

export const PLAN_FORMATS = Object.keys(EXPORT_FORMATS) as ExportFormat[];
export const NETWORK_FORMATS: ExportFormat[] = ["xlsx", "csv", "zip", "geojson"];

export function formatNamed(name: string, formats: ExportFormat[]): ExportFormat {
  const format = formats.find((known) => known === name);
  if (format !== undefined) return format;
  const message = `There is no format "${name}" here. There are ${listOf(formats, formats.length)}.`;
  throw new UserError("NOT_FOUND", message, { field: "format" });
}

/** Users' names are cut down to letters and digits, so that they can neither leave a folder nor break a header. */
export function exportFileName(parts: (string | null | undefined)[], format: ExportFormat): string {
  const words = parts.flatMap((part) => part?.slice(0, 30).match(/[\p{L}\p{M}\p{N}_]+/gu) ?? []);
  return (words.join("-") || "export") + EXPORT_FORMATS[format].ending;
}
