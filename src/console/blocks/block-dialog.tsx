import type { ReactNode } from "react";
import type { ChartBlockFragment as Block } from "../generated/api.js";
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
  return (
    <Dialog wide title={`Block ${block.code}`} onClose={onClose}>
      <p className="muted">{describeBlock(block)}</p>
      <Table
        label="Its day"
        rows={activitiesOf(block, names)}
        columns={[
          { head: "From", cell: ({ start }) => formatClock(start) },
          { head: "Until", cell: ({ end }) => formatClock(end) },
          { head: "What", cell: ({ kind, what }) => (kind === "trip" ? <strong>{what}</strong> : what) },
          { head: "Where", cell: ({ where }) => where },
          { head: "Details", cell: ({ remark }) => <span className="muted">{remark}</span> },
        ]}
      />
    </Dialog>
  );
}
