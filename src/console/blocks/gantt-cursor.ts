import type { Activity } from "./activities.js";

/** A place in the chart. Cell 0 of a row is the block itself, and its activities follow. */
export interface Cursor {
  row: number;
  cell: number;
}

interface Grid {
  rows: number;
  rowsInView: number;
  activitiesAt(row: number): Activity[];
}

/** Where a key leads, or null if it is not one of the chart's. Up and down keep to the time of day. */
export function moveCursor(
  { row, cell }: Cursor,
  key: string,
  { rows, rowsInView, activitiesAt }: Grid,
): Cursor | null {
  const activities = activitiesAt(row);
  function toRow(wanted: number): Cursor {
    const next = Math.max(0, Math.min(rows - 1, wanted));
    if (next === row || cell === 0) return { row: next, cell };
    const others = activitiesAt(next);
    const following = others.findIndex(({ end }) => end > activities[cell - 1].start);
    return { row: next, cell: following < 0 ? others.length : following + 1 };
  }
  switch (key) {
    case "ArrowLeft":
      return { row, cell: Math.max(0, cell - 1) };
    case "ArrowRight":
      return { row, cell: Math.min(activities.length, cell + 1) };
    case "ArrowUp":
      return toRow(row - 1);
    case "ArrowDown":
      return toRow(row + 1);
    case "PageUp":
      return toRow(row - rowsInView);
    case "PageDown":
      return toRow(row + rowsInView);
    case "Home":
      return { row: 0, cell: 0 };
    case "End":
      return { row: rows - 1, cell: 0 };
    default:
      return null;
  }
}
