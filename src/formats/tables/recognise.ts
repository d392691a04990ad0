// Which table a file or sheet holds, and where its header stands.
import { HEADER_ROWS, normalName } from "../input/csv-rows.js";
import { textOfCell, type Cell } from "./sheet.js";
import { TABLES, type Column, type TableDefinition } from "./table-definitions.js";

const OTHER_TABLE_NAMES = new Map([
  ["terminals", "termini"],
  ["terminuses", "termini"],
  ["distances", "deadheads"],
]);

const OTHER_COLUMN_NAMES = new Map([
  ["latitude", "lat"],
  ["longitude", "lon"],
  ["lng", "lon"],
  ["long", "lon"],
  ["departure", "departs"],
  ["arrival", "arrives"],
  ["distance_km", "km"],
  ["bus_type", "bus_types"],
  ["bus_types", "bus_type"],
]);

const squeeze = (name: string): string => name.replaceAll("_", "");

/** The table of just this name, in any case and spacing. */
export function tableNamed(name: string): TableDefinition | undefined {
  const normal = normalName(name);
  const wanted = squeeze(OTHER_TABLE_NAMES.get(normal) ?? normal);
  return TABLES.find((table) => squeeze(table.name) === wanted);
}

/** The table whose name comes first in a longer one, such as "Depots 2025 (1)". */
export function tableMentionedIn(name: string): TableDefinition | undefined {
  const words = normalName(name).split("_");
  const named = words.map((word, at) => tableNamed(word + (words[at + 1] ?? "")) ?? tableNamed(word));
  return named.find((table) => table !== undefined);
}

/** Each table's columns by every heading that names one, squeezed. */
const HEADINGS = new Map(
  TABLES.map((table) => {
    const headings = table.columns.flatMap((column) => {
      const others = [...OTHER_COLUMN_NAMES]
        .filter(([, name]) => name === column.name)
        .map(([other]) => other);
      const names = [...others, `${column.name}_id`, `${column.name}_code`, column.name];
      return names.map((name) => [squeeze(name), column] as const);
    });
    return [table, new Map(headings)];
  }),
);
const ALL_HEADINGS = new Set([...HEADINGS.values()].flatMap((headings) => [...headings.keys()]));

export function isColumnName(name: string): boolean {
  return ALL_HEADINGS.has(squeeze(name));
}

export interface Header {
  /** Among the sheet's rows, from 0. */
  index: number;
  /** One for each of its cells. */
  columns: (Column | undefined)[];
  known: number;
  missing: string[];
}

/** The first of the rows with the most of the table's columns; a title may stand above it. */
export function findHeader(rows: Cell[][], table: TableDefinition): Header {
  const headers = rows.slice(0, HEADER_ROWS).map((cells, index) => {
    const names = cells.map((cell) => normalName(textOfCell(cell)));
    const given = new Set(names);
    const columns = names.map((name) => {
      const column = HEADINGS.get(table)?.get(squeeze(name));
      // `depot_id` is the depot's code only where no column is plainly `depot`.
      return column !== undefined && column.name !== name && given.has(column.name) ? undefined : column;
    });
    const missing = table.columns.filter((column) => column.required && !columns.includes(column));
    return {
      index,
      columns,
      known: columns.filter(Boolean).length,
      missing: missing.map(({ name }) => name),
    };
  });
  return headers.reduce((best, header) => (header.known > best.known ? header : best));
}

/** The one table that fits the sheet's header best, if there is one. */
export function tableWithHeader(rows: Cell[][]): TableDefinition | undefined {
  if (rows.length === 0) return undefined;
  const [best, second] = TABLES.map((table) => ({ table, ...findHeader(rows, table) }))
    .filter(({ known, missing }) => missing.length === 0 && known > 0)
    .sort((a, b) => b.known - a.known);
  return best !== undefined && best.known !== second?.known ? best.table : undefined;
}
