import type { ReactNode } from "react";
import type { FigurePartsFragment as Figure } from "../generated/api.js";
import { useNetwork } from "../networks/open-network.js";
import { formatChange, formatMeasure } from "../text/numbers.js";
import { Table } from "../ui/table.js";

interface FigureTableProps {
  figures: Figure[];
  /** The columns' heads. Null where there is nothing to compare with. */
  before: string | null;
  after: string;
}

export function FigureTable({ figures, before, after }: FigureTableProps): ReactNode {
  const { currency } = useNetwork();
  const change = ({ difference, unit }: Figure): ReactNode => (
    <span className={difference ? undefined : "muted"}>{formatChange(difference, unit, currency)}</span>
  );
  return (
    <Table
      label="Figures"
      rows={figures}
      columns={[
        { head: "Figure", unlabelled: true, cell: ({ label }) => label },
        before !== null && {
          head: before,
          numeric: true,
          cell: (figure) => formatMeasure(figure.before, figure.unit, currency),
        },
        {
          head: after,
          numeric: true,
          cell: (figure) => <strong>{formatMeasure(figure.after, figure.unit, currency)}</strong>,
        },
        before !== null && { head: "Change", numeric: true, cell: change },
      ]}
    />
  );
}
