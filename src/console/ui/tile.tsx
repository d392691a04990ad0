import type { ReactNode } from "react";
import { TONE_MARKS, type Tone } from "./badge.js";

interface TileProps {
  label: string;
  value: string;
  tone?: Tone;
  children?: ReactNode;
}

/** One figure, large, with a line that explains it. */
export function Tile({ label, value, tone = "plain", children }: TileProps): ReactNode {
  return (
    <section className={`card tile ${tone}`} aria-label={label}>
      <h2>{label}</h2>
      <strong>
        {tone !== "plain" && <i aria-hidden>{TONE_MARKS[tone]}</i>}
        {value}
      </strong>
      {children && <p className="muted">{children}</p>}
    </section>
  );
}
