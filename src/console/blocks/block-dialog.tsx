import type { ReactNode } from "react";
import type { ChartBlockFragment as Block } from "../generated/api.js";
import { formatMeasure } from "../text/numbers.js";
import { formatClock } from "../text/times.js";
import { Dialog } from "../ui/dialog.js";
import { Table } from "../ui/table.js";
import { activitiesOf, describeBlock } from "./activities.js";
import type { Names } from "./names.js";

export function BlockDialog({
  block,
  names,
  onClose,
}: {
  block: Block;
  names: Names;
  onClose(): void;
}): ReactNode {
  const rows = activitiesOf(block, names).map((activity, index, all) => ({
    ...activity,
    waitSeconds: (all[index + 1]?.start ?? activity.end) - activity.end,
  }));
  return (
    <Dialog wide title={`Block ${block.code}`} onClose={onClose}>
      <p className="muted">{describeBlock(block)}</p>
      <Table
        label="Its day"
        rows={rows}
        columns={[
          { head: "From", numeric: true, cell: ({ start }) => formatClock(start) },
          { head: "Until", numeric: true, cell: ({ end }) => formatClock(end) },
          {
            head: "What",
            cell: ({ kind, what }) =>
              kind === "trip" ? <strong>{what}</strong> : <span className="muted">{what}</span>,
          },
          {
            head: "Where",
            cell: ({ kind, where }) => <span className={kind === "trip" ? undefined : "muted"}>{where}</span>,
          },
          { head: "Details", cell: ({ remark }) => <span className="muted">{remark}</span> },
          {
            head: "Then waits",
            numeric: true,
            cell: ({ waitSeconds }) => waitSeconds !== 0 && formatMeasure(waitSeconds / 60, "minutes"),
          },
        ]}
      />
    </Dialog>
  );
}
