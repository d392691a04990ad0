import type { AllocationViolationRule } from "../../model/allocation.js";
import type { Subject, Violation } from "../../model/plan.js";
import type { AllocationRule } from "../../model/rules.js";
import { listOf } from "../../model/wording.js";

/** `depotOf` holds every schedule there is, with null for one that the plan leaves out. */
export function checkRule(
  rule: AllocationRule,
  depotOf: Map<string, string | null>,
): Violation<AllocationViolationRule>[] {
  const breach = findBreach(rule, depotOf);
  if (breach === null) return [];
  const subjects: Subject[] = [
    { type: "RULE", code: rule.code },
    ...breach.schedules.map((code): Subject => ({ type: "SCHEDULE", code })),
  ];
  return [{ rule: "ALLOCATION_RULE", message: `Rule ${rule.code} ${breach.words}.`, subjects }];
}

function findBreach(
  { kind, depot, count, schedules }: AllocationRule,
  depotOf: Map<string, string | null>,
): { words: string; schedules: string[] } | null {
  const named = [...new Set(schedules)].filter((code) => depotOf.has(code));
  const here = named.filter((code) => depotOf.get(code) === depot);
  const elsewhere = named.filter((code) => depotOf.get(code) !== depot);
  const tally = `of its schedules at ${depot}, and the plan has ${here.length}`;
  switch (kind) {
    case "FORBIDDEN":
      return here.length === 0 ? null : { words: `forbids ${listOf(here)} at ${depot}`, schedules: here };
    case "TOGETHER": {
      const depots = [...new Set(named.flatMap((code) => depotOf.get(code) ?? []))];
      const words = `keeps ${listOf(named)} together, and they are at ${listOf(depots)}`;
      return depots.length <= 1 ? null : { words, schedules: named };
    }
    case "IMPLIES": {
      const words = `needs ${listOf(elsewhere)} at ${depot}, as ${schedules[0]} is there`;
      return here.includes(schedules[0]) && elsewhere.length > 0 ? { words, schedules: elsewhere } : null;
    }
    case "AT_LEAST":
      return here.length >= (count ?? 0)
        ? null
        : { words: `needs at least ${count} ${tally}`, schedules: elsewhere };
    case "AT_MOST":
      return here.length <= (count ?? 0)
        ? null
        : { words: `allows at most ${count} ${tally}`, schedules: here };
  }
}
