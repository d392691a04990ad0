import type { ReactNode } from "react";
import { formatNumber } from "../text/numbers.js";
import { Card } from "../ui/card.js";
import { Table } from "../ui/table.js";
import type { ImportProblem } from "./upload.js";

const MOST_SHOWN = 500;

export function ProblemTable({ title, problems }: { title: string; problems: ImportProblem[] }): ReactNode {
  const isCut = problems.length > MOST_SHOWN;
  return (
    <Card title={title} note={isCut && `The first ${MOST_SHOWN} of ${formatNumber(problems.length)}`}>
      <Table
        label={title}
        rows={problems.slice(0, MOST_SHOWN)}
        columns={[
          { head: "File", cell: ({ file }) => file },
          { head: "Row", cell: ({ row }) => row, numeric: true },
          { head: "Column", cell: ({ column }) => column },
          { head: "Value", cell: ({ value }) => value && <code>{value}</code> },
          { head: "What is wrong", cell: ({ message }) => message },
        ]}
      />
    </Card>
  );
}
