import { GUIDE_SHEET } from "./read-tables.js";
import { TABLES } from "./table-definitions.js";
import type { WorkbookSheet } from "./write-workbook.js";

const PREPARED_ROWS = 500;

/** An empty sheet for each table, after one that explains every column. */
export function templateSheets(): WorkbookSheet[] {
  const guide = TABLES.flatMap(({ name, columns }) =>
    columns.map((column) => [name, column.name, column.required ? "required" : null, column.meaning]),
  );
  return [
    { name: GUIDE_SHEET, columns: ["sheet", "column", "required", "meaning"], rows: guide },
    ...TABLES.map(({ name, columns }) => ({
      name,
      columns: columns.map((column) => column.name),
      rows: [],
      prepared: {
        rows: PREPARED_ROWS,
        textColumns: columns.filter(({ type }) => !type.numeric).map((column) => column.name),
      },
    })),
  ];
}
