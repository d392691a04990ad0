import type { ReactNode } from "react";
import { formatClock, HOUR } from "../text/times.js";
import type { Scale, Span } from "../ui/scale.js";

const PIXELS_PER_LABEL = 46;

export function GanttAxis({ day: [start, end], x }: { day: Span; x: Scale }): ReactNode {
  const step = HOUR * Math.ceil(PIXELS_PER_LABEL / (x(start + HOUR) - x(start)));
  const ticks = Array.from({ length: Math.floor((end - start) / step) }, (_, index) => start + index * step);
  return (
    <div className="gantt-axis" aria-hidden style={{ width: x(end) }}>
      <div className="gantt-label">
        <span>Block</span>
        <span>Depot</span>
      </div>
      {ticks.map((tick) => (
        <time key={tick} style={{ left: x(tick) }}>
          {formatClock(tick)}
        </time>
      ))}
    </div>
  );
}
