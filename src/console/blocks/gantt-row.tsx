import { memo, type ComponentProps, type ReactNode } from "react";
import type { ChartBlockFragment as Block } from "../generated/api.js";
import type { Scale } from "../ui/scale.js";
import { activitiesOf, describeActivity, describeBlock, type Activity } from "./activities.js";
import type { Cursor } from "./gantt-cursor.js";
import type { Names } from "./names.js";

export const ROW_HEIGHT = 24;
export const CURSOR_ID = "gantt-cursor";
const PIXELS_PER_LETTER = 6.5;

interface GanttRowProps {
  block: Block;
  row: number;
  cursorCell: number | null;
  names: Names;
  x: Scale;
  route: string;
  onPoint(cursor: Cursor): void;
  onChoose(cursor: Cursor): void;
  onOpen(block: Block): void;
}

export const GanttRow = memo(function GanttRow(props: GanttRowProps): ReactNode {
  const { block, row, cursorCell, names, x, route, onPoint, onChoose, onOpen } = props;
  const cellProps = (cell: number): ComponentProps<"div"> => ({
    id: cell === cursorCell ? CURSOR_ID : undefined,
    onPointerEnter: () => onPoint({ row, cell }),
    onClick: () => (onChoose({ row, cell }), onOpen(block)),
  });
  const spanOf = (start: number, end: number): { left: number; width: number } => ({
    left: x(start),
    width: Math.max(1, x(end) - x(start) - 1),
  });

  function bar(activity: Activity, index: number): ReactNode {
    const { kind, routeCode, retimeSeconds } = activity;
    const span = spanOf(activity.start, activity.end);
    const text = kind === "maintenance" ? "M" : routeCode ? names.route(routeCode) : "";
    const retimed = retimeSeconds ? (retimeSeconds < 0 ? "earlier" : "later") : "";
    const faded = route && kind === "trip" && routeCode !== route ? "faded" : "";
    return (
      <div
        key={index}
        role="gridcell"
        aria-label={describeActivity(activity)}
        className={`bar ${kind} ${retimed} ${faded}`}
        style={{ ...span, backgroundColor: routeCode ? names.routeColour(routeCode) : undefined }}
        {...cellProps(index + 1)}
      >
        {text.length * PIXELS_PER_LETTER <= span.width && text}
      </div>
    );
  }

  return (
    <div role="row" aria-rowindex={row + 1} className="gantt-row" style={{ top: row * ROW_HEIGHT }}>
      <div
        role="rowheader"
        aria-label={`Block ${block.code} · ${describeBlock(block)}`}
        className="gantt-label"
        {...cellProps(0)}
      >
        <strong className="clipped">{block.code}</strong>
        <span className="clipped">{block.depotCode}</span>
      </div>
      {block.trips.length > 0 && (
        <i className="waiting" style={spanOf(block.startSeconds, block.endSeconds)} />
      )}
      {activitiesOf(block, names).map(bar)}
    </div>
  );
});
