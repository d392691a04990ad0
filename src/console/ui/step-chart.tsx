import { useRef, useState, type ReactNode } from "react";
import { formatAmount, formatNumber } from "../text/numbers.js";
import { scaleOf, ticksAround } from "./scale.js";
import { useWidth } from "./use-width.js";

export interface Series {
  label: string;
  /** Looks differ in shape as well as in colour. */
  look: "solid" | "dashed" | "filled";
  /** Each holds from its time until the next. Only the first ones may be null. */
  values: (number | null)[];
}

interface StepChartProps {
  /** What it shows, for someone who cannot see it. */
  summary: string;
  times: number[];
  end: number;
  series: Series[];
  fromZero: boolean;
  /** Ticks fall on round numbers of this. */
  timeUnit: number;
  formatTime(time: number): string;
}

const HEIGHT = 230;
const MARGIN = { top: 8, right: 20, bottom: 24, left: 10 };
const PIXELS_PER_TICK = 56;
const PIXELS_PER_DIGIT = 7;

export function StepChart(props: StepChartProps): ReactNode {
  const { summary, times, end, series, fromZero, timeUnit, formatTime } = props;
  const frame = useRef<HTMLDivElement>(null);
  const width = useWidth(frame);
  const [pointed, setPointed] = useState<number | null>(null);

  const known = series.flatMap(({ values }) => values).filter((value) => value !== null);
  const [least, most] = [Math.min(...known), Math.max(...known)];
  const floor = HEIGHT - MARGIN.bottom;
  const valueTicks = ticksAround([fromZero ? 0 : Math.max(0, least - 1), fromZero ? most || 1 : most + 1], 6);
  const timeTicks = ticksAround([times[0] / timeUnit, end / timeUnit], Math.max(2, width / PIXELS_PER_TICK))
    .map((tick) => tick * timeUnit)
    .filter((tick) => tick >= times[0] && tick <= end);
  const left = MARGIN.left + PIXELS_PER_DIGIT * formatNumber(valueTicks.at(-1)).length;
  const x = scaleOf([times[0], end], [left, width - MARGIN.right]);
  const y = scaleOf([valueTicks[0], valueTicks.at(-1)!], [floor, MARGIN.top]);

  function pathOf({ values, look }: Series): string {
    const first = values.findIndex((value) => value !== null);
    if (first < 0) return "";
    const steps = values.map((value, index) =>
      value === null ? "" : `V${y(value)}H${x(times[index + 1] ?? end)}`,
    );
    const start = `M${x(times[first])},${look === "filled" ? floor : y(values[first]!)}`;
    return start + steps.join("") + (look === "filled" ? `V${floor}Z` : "");
  }

  function point(offset: number): void {
    const index = times.findLastIndex((time) => x(time) <= offset);
    setPointed(index < 0 ? null : index);
  }

  return (
    <div ref={frame} className="step-chart">
      <svg
        role="img"
        aria-label={summary}
        height={HEIGHT}
        onPointerMove={({ clientX }) => point(clientX - frame.current!.getBoundingClientRect().left)}
        onPointerLeave={() => setPointed(null)}
      >
        {valueTicks.map((tick) => (
          <g key={tick} transform={`translate(0,${y(tick)})`}>
            <line x1={left} x2={width - MARGIN.right} />
            <text x={left - 8} dy="0.32em" textAnchor="end">
              {formatNumber(tick)}
            </text>
          </g>
        ))}
        {timeTicks.map((tick) => (
          <text key={tick} x={x(tick)} y={HEIGHT - 6} textAnchor="middle">
            {formatTime(tick)}
          </text>
        ))}
        {series.map((each) => (
          <path key={each.label} className={each.look} d={pathOf(each)} />
        ))}
        {pointed !== null && (
          <line className="cursor" x1={x(times[pointed])} x2={x(times[pointed])} y2={floor} />
        )}
      </svg>
      <ul className="legend">
        {series.map(({ label, look, values }) => (
          <li key={label}>
            <i className={`key ${look}`} />
            {label} {pointed !== null && <strong>{formatAmount(values[pointed])}</strong>}
          </li>
        ))}
        {pointed !== null && <li>at {formatTime(times[pointed])}</li>}
      </ul>
    </div>
  );
}
