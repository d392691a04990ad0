import type { ReactNode } from "react";
import { Rejection } from "../client/use-action.js";
import { TONE_MARKS, type Tone } from "./badge.js";
import { Lines } from "./lines.js";

export function Notice({ tone = "plain", children }: { tone?: Tone; children: ReactNode }): ReactNode {
  return (
    <div className={`notice ${tone}`} role={tone === "bad" ? "alert" : "status"}>
      <i aria-hidden>{TONE_MARKS[tone] || "i"}</i>
      <div className="stack">{children}</div>
    </div>
  );
}

export function ErrorNotice({ error }: { error: Error | null | undefined }): ReactNode {
  if (!error) return null;
  const violations = error instanceof Rejection ? error.userErrors.flatMap((each) => each.violations) : [];
  return (
    <Notice tone="bad">
      <p>{error.message}</p>
      <Lines lines={violations.map(({ message }) => message)} />
    </Notice>
  );
}
