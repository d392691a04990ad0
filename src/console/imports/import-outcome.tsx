import type { ReactNode } from "react";
import { addressIn } from "../networks/network-link.js";
import { formatNumber } from "../text/numbers.js";
import { wordsOf } from "../text/words.js";
import { Card } from "../ui/card.js";
import { Lines } from "../ui/lines.js";
import { Notice } from "../ui/notice.js";
import { Table } from "../ui/table.js";
import { ProblemTable } from "./problem-table.js";
import type { ImportReport } from "./upload.js";

export function ImportOutcome({ report }: { report: ImportReport }): ReactNode {
  const { network, dryRun, changes, warnings, notes } = report;
  const title = dryRun ? "What would change" : "What changed";
  return (
    <>
      <Notice tone="good">
        {dryRun || network === null ? (
          <p>The files have no problems. Nothing has been imported yet.</p>
        ) : (
          <p>
            Imported into {network.name}. Next,{" "}
            <a href={addressIn(network.id, "/depots")}>check its depots</a> or{" "}
            <a href={addressIn(network.id, "/solve")}>solve a plan</a>.
          </p>
        )}
      </Notice>
      <Card title={title} note={changes.length === 0 && "Nothing: the network holds all this already"}>
        {changes.length > 0 && (
          <Table
            label={title}
            rows={changes}
            columns={[
              { head: "Table", cell: ({ collection }) => wordsOf(collection) },
              { head: "Added", cell: ({ added }) => formatNumber(added), numeric: true },
              { head: "Updated", cell: ({ updated }) => formatNumber(updated), numeric: true },
              { head: "Removed", cell: ({ removed }) => formatNumber(removed), numeric: true },
            ]}
          />
        )}
        <Lines lines={[...notes, ...changes.flatMap(({ examples }) => examples)]} />
      </Card>
      {warnings.length > 0 && <ProblemTable title="Warnings" problems={warnings} />}
    </>
  );
}
