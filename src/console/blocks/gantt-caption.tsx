import type { ReactNode } from "react";
import type { ChartBlockFragment as Block } from "../generated/api.js";
import { activitiesOf, describeActivity, describeBlock } from "./activities.js";
import type { Names } from "./names.js";

const KEYS = [
  ["bar trip", "Trip, by route"],
  ["bar trip later", "Retimed"],
  ["bar dead-run", "Dead run"],
  ["waiting", "Layover"],
  ["bar maintenance", "Maintenance"],
];

/** What the pointer or the keyboard is on, and the legend. Screen readers have both from the cells. */
export function GanttCaption({
  block,
  cell,
  names,
}: {
  block: Block;
  cell: number;
  names: Names;
}): ReactNode {
  return (
    <div className="gantt-caption" aria-hidden>
      <p className="clipped">
        <strong>Block {block.code}</strong>{" "}
        {cell === 0 ? describeBlock(block) : describeActivity(activitiesOf(block, names)[cell - 1])}
      </p>
      <ul className="legend">
        {KEYS.map(([look, label]) => (
          <li key={label}>
            <i className={`key ${look}`} />
            {label}
          </li>
        ))}
      </ul>
    </div>
  );
}
