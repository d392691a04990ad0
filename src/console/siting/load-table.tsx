import type { ReactNode } from "react";
import { formatNumber } from "../text/numbers.js";
import { Badge } from "../ui/badge.js";
import { Table, type Column } from "../ui/table.js";

interface Load {
  buses: number;
  /** Null is unlimited. */
  places: number | null;
  /** How many of the places are yet to be built. */
  added?: number;
}

interface LoadTableProps<Row> {
  rows: Row[];
  loadOf(row: Row): Load;
  columns: (Column<Row> | false)[];
}

/** Each depot's buses against its places, on one scale. */
export function LoadTable<Row extends { depotCode: string; depot: { name: string | null } | null }>({
  rows,
  loadOf,
  columns,
}: LoadTableProps<Row>): ReactNode {
  const largest = Math.max(1, ...rows.map(loadOf).flatMap(({ buses, places }) => [buses, places ?? 0]));
  const name = ({ depotCode, depot }: Row): ReactNode => (
    <>
      <strong>{depotCode}</strong>
      <small className="muted">{depot?.name}</small>
    </>
  );
  return (
    <Table
      label="Depots"
      rows={rows}
      columns={[
        { head: "Depot", cell: name },
        { head: "Buses and places", cell: (row) => <LoadBar {...loadOf(row)} largest={largest} /> },
        ...columns,
      ]}
    />
  );
}

function LoadBar({ buses, places, added = 0, largest }: Load & { largest: number }): ReactNode {
  const share = (count: number): string => `${(100 * count) / largest}%`;
  if (places === 0 && buses === 0) return <span className="muted">No places</span>;
  return (
    <div className="load">
      <div className="row">
        <span>
          <strong>{formatNumber(buses)}</strong>{" "}
          {places === null ? "(no limit)" : `of ${formatNumber(places)}`}
        </span>
        {buses === places && <Badge>Full</Badge>}
        {places !== null && buses > places && <Badge tone="bad">Over</Badge>}
      </div>
      <div className="load-bar" aria-hidden>
        <i className="places" style={{ width: share(places ?? 0) }} />
        <i className="buses" style={{ width: share(buses) }} />
        <i className="added" style={{ left: share((places ?? 0) - added), width: share(added) }} />
      </div>
    </div>
  );
}
