import type { ReactNode } from "react";

/** A tone has a mark as well as a colour. */
export const TONE_MARKS = { plain: "", good: "✓", warning: "!", bad: "✕" };
export type Tone = keyof typeof TONE_MARKS;

export function Badge({ tone = "plain", children }: { tone?: Tone; children: ReactNode }): ReactNode {
  return (
    <span className={`badge ${tone}`}>
      {tone !== "plain" && <i aria-hidden>{TONE_MARKS[tone]}</i>}
      {children}
    </span>
  );
}
