import type { Subject, Violation } from "../model/plan.js";
import { countOf } from "../model/wording.js";

/** A plan for the wrong timetable breaks one rule at every trip, and nobody reads past the first few hundred. */
const MOST_LISTED_PER_RULE = 500;

/** Collects violations in the order found. Past a rule's limit they are counted, and one entry gives the count. */
export class ViolationLog<Rule extends string> {
  private readonly listed: Violation<Rule>[] = [];
  private readonly counts = new Map<Rule, number>();
  /** How many were reported, listed or not. */
  size = 0;

  add(rule: Rule, message: string, ...subjects: Subject[]): void {
    const count = (this.counts.get(rule) ?? 0) + 1;
    this.counts.set(rule, count);
    this.size++;
    if (count <= MOST_LISTED_PER_RULE) this.listed.push({ rule, message, subjects });
  }

  violations(): Violation<Rule>[] {
    const unlisted = [...this.counts]
      .filter(([, count]) => count > MOST_LISTED_PER_RULE)
      .map(([rule, count]) => ({
        rule,
        message: `This rule is broken ${countOf(count - MOST_LISTED_PER_RULE, "more time")}.`,
        subjects: [],
      }));
    return [...this.listed, ...unlisted];
  }
}

export function subject(type: Subject["type"], { code }: { code: string }): Subject {
  return { type, code };
}
