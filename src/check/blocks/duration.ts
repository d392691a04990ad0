import { SECONDS_PER_MINUTE, type Seconds } from "../../model/units.js";

/** "90 min", "4 min 1 s", "7 s": exact, so that a rule missed by a second does not read as met. */
export function formatDuration(seconds: Seconds): string {
  const minutes = Math.floor(seconds / SECONDS_PER_MINUTE);
  const odd = seconds % SECONDS_PER_MINUTE;
  if (odd === 0) return `${minutes} min`;
  return minutes === 0 ? `${odd} s` : `${minutes} min ${odd} s`;
}
