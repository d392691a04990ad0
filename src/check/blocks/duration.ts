import { SECONDS_PER_MINUTE, type Seconds } from "../../model/units.js";

/** "90 min", "4 min 1 s": exact, so that a rule missed by a second does not read as met. */
export function formatDuration(seconds: Seconds): string {
  const size = Math.abs(seconds);
  const odd = size % SECONDS_PER_MINUTE;
  const minutes = `${seconds < 0 ? "-" : ""}${Math.floor(size / SECONDS_PER_MINUTE)} min`;
  return odd === 0 ? minutes : `${minutes} ${odd} s`;
}
