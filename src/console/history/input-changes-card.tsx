import type { ReactNode } from "react";
import type { ComparisonQuery, PlanKind } from "../generated/api.js";
import { useNetwork } from "../networks/open-network.js";
import { labelOf, OPTIONS } from "../solve/options.js";
import { formatNumber } from "../text/numbers.js";
import { dotted, wordsOf } from "../text/words.js";
import { Card } from "../ui/card.js";
import { Table } from "../ui/table.js";

interface InputChangesProps {
  kind: PlanKind;
  changes: ComparisonQuery["planComparison"]["inputChanges"];
  before: string;
  after: string;
}

export function InputChangesCard({
  kind,
  changes: { nodes, totalCount },
  before,
  after,
}: InputChangesProps): ReactNode {
  const { currency } = useNetwork();
  const title = "Inputs that differ";
  if (totalCount === 0) return <Card title={title} note="None: the network and the options are the same" />;
  const rows = nodes.flatMap(({ part, code, change, fields }) => {
    const subject = dotted(wordsOf(part), code);
    const nameOf = (field: string): string =>
      part === "options" && field in OPTIONS[kind]
        ? labelOf(OPTIONS[kind][field], currency)
        : dotted(subject, wordsOf(field));
    if (change === "CHANGED") return fields.map((field) => ({ ...field, name: nameOf(field.name) }));
    return {
      name: subject,
      before: change === "REMOVED" ? "present" : null,
      after: change === "ADDED" ? "added" : null,
    };
  });
  return (
    <Card
      title={title}
      note={totalCount > nodes.length && `The first ${nodes.length} of ${formatNumber(totalCount)}`}
    >
      <Table
        label={title}
        rows={rows}
        columns={[
          { head: "Input", cell: ({ name }) => name },
          { head: before, cell: (row) => row.before ?? "–" },
          { head: after, cell: (row) => row.after ?? "–" },
        ]}
      />
    </Card>
  );
}
