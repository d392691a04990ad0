// An ARIA grid in which only the rows in view exist, so its cost does not grow with the number of blocks.
import { useMemo, useRef, useState, type KeyboardEvent, type ReactNode } from "react";
import { flushSync } from "react-dom";
import type { ChartBlockFragment as Block } from "../generated/api.js";
import { HOUR } from "../text/times.js";
import { scaleOf, type Span } from "../ui/scale.js";
import { useWidth } from "../ui/use-width.js";
import { activitiesOf } from "./activities.js";
import { GanttAxis } from "./gantt-axis.js";
import { GanttCaption } from "./gantt-caption.js";
import { moveCursor, type Cursor } from "./gantt-cursor.js";
import { CURSOR_ID, GanttRow, ROW_HEIGHT } from "./gantt-row.js";
import type { Names } from "./names.js";

interface GanttProps {
  blocks: Block[];
  names: Names;
  day: Span;
  zoom: number;
  /** The trips of other routes fade. Empty for none. */
  route: string;
  onOpen(block: Block): void;
}

const LABEL_WIDTH = 132;
const NARROWEST_DAY = 720;
const ROWS_IN_VIEW = 19;
const SPARE_ROWS = 10;

export function Gantt({ blocks, names, day, zoom, route, onOpen }: GanttProps): ReactNode {
  const frame = useRef<HTMLDivElement>(null);
  const dayWidth = Math.max(NARROWEST_DAY, useWidth(frame) - LABEL_WIDTH) * zoom;
  const x = useMemo(() => scaleOf(day, [LABEL_WIDTH, LABEL_WIDTH + dayWidth]), [day, dayWidth]);
  const [topRow, setTopRow] = useState(0);
  const [cursor, setCursor] = useState<Cursor>({ row: 0, cell: 0 });
  const [pointed, setPointed] = useState<Cursor | null>(null);

  function onKeyDown(event: KeyboardEvent): void {
    if (event.altKey || event.metaKey) return;
    const activitiesAt = (row: number): ReturnType<typeof activitiesOf> => activitiesOf(blocks[row], names);
    const next = moveCursor(cursor, event.key, {
      rows: blocks.length,
      rowsInView: ROWS_IN_VIEW,
      activitiesAt,
    });
    if (next === null && event.key !== "Enter") return;
    event.preventDefault();
    if (next === null) return onOpen(blocks[cursor.row]);
    setPointed(null);
    flushSync(() => setCursor(next));
    document.getElementById(CURSOR_ID)?.scrollIntoView({ block: "nearest", inline: "nearest" });
  }

  const inView = Array.from(
    { length: ROWS_IN_VIEW + 2 * SPARE_ROWS },
    (_, step) => topRow - SPARE_ROWS + step,
  );
  // The cursor's row stays when it is scrolled away, since the grid names it to screen readers.
  const rows = [...new Set([...inView, cursor.row])].filter((row) => row in blocks).sort((a, b) => a - b);
  const described = pointed ?? cursor;
  return (
    <>
      <GanttCaption block={blocks[described.row]} cell={described.cell} names={names} />
      <div
        ref={frame}
        className="gantt"
        role="grid"
        tabIndex={0}
        aria-label="Blocks through the day. Arrow keys move, and Enter opens a block."
        aria-rowcount={blocks.length}
        aria-activedescendant={CURSOR_ID}
        style={{
          "--row": `${ROW_HEIGHT}px`,
          "--label": `${LABEL_WIDTH}px`,
          "--hour": `${x(day[0] + HOUR) - LABEL_WIDTH}px`,
          // The axis, and half a row more to show that the list goes on.
          maxHeight: (ROWS_IN_VIEW + 1.6) * ROW_HEIGHT,
        }}
        onScroll={({ currentTarget }) => setTopRow(Math.floor(currentTarget.scrollTop / ROW_HEIGHT))}
        onKeyDown={onKeyDown}
        onPointerLeave={() => setPointed(null)}
      >
        <GanttAxis day={day} x={x} />
        <div
          role="rowgroup"
          className="gantt-rows"
          style={{ height: blocks.length * ROW_HEIGHT, width: x(day[1]) }}
        >
          {rows.map((row) => (
            <GanttRow
              key={row}
              block={blocks[row]}
              cursorCell={row === cursor.row ? cursor.cell : null}
              {...{ row, names, x, route, onOpen }}
              onPoint={setPointed}
              onChoose={setCursor}
            />
          ))}
        </div>
      </div>
    </>
  );
}
