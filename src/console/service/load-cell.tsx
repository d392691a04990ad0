import type { ReactNode } from "react";
import type { LoadFragment } from "../generated/api.js";
import { countOf, formatNumber, formatShare } from "../text/numbers.js";
import { dotted } from "../text/words.js";

const BANDS = [
  { upTo: 0.5, look: "light", label: "≤ 50%" },
  { upTo: 0.75, look: "fair", label: "≤ 75%" },
  { upTo: 0.9, look: "busy", label: "≤ 90%" },
  { upTo: 1, look: "full", label: "≤ 100%" },
  { upTo: Infinity, look: "over", label: "▲ overloaded" },
];

export function LoadCell({
  load,
  isTotal,
}: {
  load: LoadFragment | null | undefined;
  isTotal?: boolean;
}): ReactNode {
  if (!load) return <td className="muted">–</td>;
  const { loadFactor, trips, buses, leftBehind, directionHeadwayMinutes: headway } = load;
  const { look } = BANDS.find(({ upTo }) => (loadFactor ?? (leftBehind > 0 ? Infinity : 0)) <= upTo)!;
  return (
    <td className={`heat ${look}`}>
      <div className="row">
        <strong>
          {look === "over" && "▲ "}
          {loadFactor === null ? "No trips" : formatShare(loadFactor)}
        </strong>
        {!isTotal && headway !== null && <small>every {formatNumber(headway)} min</small>}
      </div>
      <small>{dotted(countOf(trips, "trip"), countOf(buses, "bus", "buses"))}</small>
      {leftBehind > 0 && <small>{formatNumber(Math.ceil(leftBehind))} left behind</small>}
    </td>
  );
}

export function LoadLegend(): ReactNode {
  return (
    <ul className="legend">
      {BANDS.map(({ look, label }) => (
        <li key={look}>
          <i className={`key heat ${look}`} />
          {label}
        </li>
      ))}
    </ul>
  );
}
