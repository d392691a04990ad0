import type { DeadheadTable } from "../../model/deadhead-table.js";
import type { Metres } from "../../model/units.js";

export interface DeadRun {
  metres: Metres;
  estimatedMetres: Metres;
}

/** The pull-out and the pull-in together. Null if either is impossible. */
export function measureDeadRun(
  table: DeadheadTable,
  depot: string,
  day: { from: string; to: string },
): DeadRun | null {
  const [out, back] = [table.between(depot, day.from), table.between(day.to, depot)];
  if (out === null || back === null) return null;
  const estimatedMetres = (out.estimated ? out.metres : 0) + (back.estimated ? back.metres : 0);
  return { metres: out.metres + back.metres, estimatedMetres };
}
