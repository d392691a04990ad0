import { useState, type ReactNode } from "react";
import { formatNumber } from "../text/numbers.js";

const SHOWN_AT_FIRST = 12;

/** A list of messages, of which a long one starts folded. */
export function Lines({ lines }: { lines: string[] }): ReactNode {
  const [isWhole, setWhole] = useState(false);
  if (lines.length === 0) return null;
  return (
    <div className="lines">
      <ul>
        {(isWhole ? lines : lines.slice(0, SHOWN_AT_FIRST)).map((line, index) => (
          <li key={index}>{line}</li>
        ))}
      </ul>
      {lines.length > SHOWN_AT_FIRST && (
        <button type="button" className="plain" aria-expanded={isWhole} onClick={() => setWhole(!isWhole)}>
          {isWhole ? "Show fewer" : `Show all ${formatNumber(lines.length)}`}
        </button>
      )}
    </div>
  );
}
