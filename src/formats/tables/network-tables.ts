import { isDeepStrictEqual } from "node:util";
import { BLANK, type NetworkData } from "../../model/network-data.js";
import { DEFAULT_SETTINGS, type NetworkSettings } from "../../model/network.js";
import type { OutputTable } from "./sheet.js";
import { TABLES, type Column } from "./table-definitions.js";

type Fields = Record<string, unknown>;

/**
 * A network as the tables that import it again; `compact` leaves out the tables with no rows and the columns
 * that are blank throughout, which suits a new network but would not clear a field of a stored one.
 */
export function networkTables(
  data: NetworkData,
  { settings, compact = false }: { settings?: NetworkSettings; compact?: boolean } = {},
): OutputTable[] {
  return TABLES.flatMap(({ key, name, columns }) => {
    const entities = (key === "settings" ? [settings].filter(Boolean) : data[key]) as unknown as Fields[];
    const blank = (key === "settings" ? DEFAULT_SETTINGS : BLANK[key]) as unknown as Fields;
    const isUsed = ({ field, required }: Column): boolean =>
      required || entities.some((entity) => !isDeepStrictEqual(entity[field], blank[field]));
    const written = compact ? columns.filter(isUsed) : columns;
    if (compact && (entities.length === 0 || written.length === 0)) return [];
    const rows = entities.map((entity) =>
      written.map(({ field, type }) => (entity[field] === null ? null : type.write(entity[field]))),
    );
    return [{ name, columns: written.map((column) => column.name), rows }];
  });
}
