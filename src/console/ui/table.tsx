import type { ReactNode } from "react";

export interface Column<Row> {
  head: string;
  cell(row: Row): ReactNode;
  numeric?: boolean;
  /** Its head is for screen readers alone. */
  unlabelled?: boolean;
}

interface TableProps<Row> {
  label: string;
  /** A column that is `false` is left out. */
  columns: (Column<NoInfer<Row>> | false)[];
  rows: Row[];
  keyOf?(row: Row): string;
}

export function Table<Row>({ label, columns, rows, keyOf }: TableProps<Row>): ReactNode {
  const shown = columns.filter((column) => column !== false);
  const classOf = ({ numeric }: Column<Row>): string | undefined => (numeric ? "numeric" : undefined);
  return (
    <div className="table-frame">
      <table aria-label={label}>
        <thead>
          <tr>
            {shown.map((column, place) => (
              <th key={place} scope="col" className={classOf(column)}>
                {column.unlabelled ? <span className="unseen">{column.head}</span> : column.head}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row, index) => (
            <tr key={keyOf?.(row) ?? index}>
              {shown.map((column, place) => (
                <td key={place} className={classOf(column)}>
                  {column.cell(row)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
