// Wording that the summaries of plans with depots share.
import type { Metres } from "../../../model/units.js";
import { countOf, formatNumber } from "../../../model/wording.js";

const MOST_DEPOTS_LISTED = 25;

export function depotLines(lines: string[]): string[] {
  const unlisted = lines.length - MOST_DEPOTS_LISTED;
  const rest = unlisted > 0 ? [`… and ${countOf(unlisted, "more depot")}`] : [];
  return [...lines.slice(0, MOST_DEPOTS_LISTED), ...rest].map((line) => `  ${line}`);
}

export function estimatedShare(figures: { deadMetres: Metres; estimatedDeadMetres: Metres }): string {
  const percent = formatNumber((100 * figures.estimatedDeadMetres) / figures.deadMetres);
  return figures.estimatedDeadMetres === 0 ? "" : `, ${percent}% of it estimated from coordinates`;
}
