import type { ReactNode } from "react";
import type { PlanHeadFragment, PlanState } from "../generated/api.js";
import { formatShare } from "../text/numbers.js";
import { wordsOf } from "../text/words.js";
import { Badge } from "../ui/badge.js";

const SMALLEST_GAP_SHOWN = 0.0001;

/** A gap that is not zero never reads as zero. */
export function formatGap(gap: number): string {
  return gap > 0 && gap < SMALLEST_GAP_SHOWN
    ? `under ${formatShare(SMALLEST_GAP_SHOWN, 2)}`
    : formatShare(gap, 2);
}

export function StateBadge({ state }: { state: PlanState }): ReactNode {
  return <Badge tone={state === "PUBLISHED" ? "good" : "plain"}>{wordsOf(state)}</Badge>;
}

export function Quality({ plan: { status, gap } }: { plan: PlanHeadFragment }): ReactNode {
  if (status === "VIOLATES_RULES") return <Badge tone="bad">Breaks rules</Badge>;
  if (status === "OPTIMAL") return "Optimal";
  return gap === null ? "Feasible" : `Gap ${formatGap(gap)}`;
}
