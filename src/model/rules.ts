// Operating rules that are stored with a network.
import type { Seconds } from "./units.js";

/**
 * The least layover after a trip: the longer of `seconds` and `share` of the trip's duration, rounded up.
 * One rule applies, in place of the plan's options: the one for the trip's last terminus and its route,
 * else for its route, else for its terminus, else one that names neither. Among equals the first applies.
 */
export interface LayoverRule {
  code: string;
  terminus: string | null;
  route: string | null;
  seconds: Seconds;
  share: number;
}

/** From `startSeconds` until before `endSeconds`, deadheads take `factor` times as long. */
export interface TrafficPeriod {
  code: string;
  startSeconds: Seconds;
  endSeconds: Seconds;
  factor: number;
}

export const ALLOCATION_RULE_KINDS = ["FORBIDDEN", "TOGETHER", "IMPLIES", "AT_LEAST", "AT_MOST"] as const;
export type AllocationRuleKind = (typeof ALLOCATION_RULE_KINDS)[number];

/**
 * - FORBIDDEN: none of the schedules is at the depot.
 * - TOGETHER: the schedules share a depot.
 * - IMPLIES: if the first schedule is at the depot, the others are too.
 * - AT_LEAST, AT_MOST: `count` of the schedules are at the depot.
 */
export interface AllocationRule {
  code: string;
  kind: AllocationRuleKind;
  /** The timetable whose schedules it names; null for schedules that have none. */
  timetable: string | null;
  /** Codes, not references, so that a rule outlives the republishing of its schedules. */
  schedules: string[];
  /** Null for TOGETHER only. */
  depot: string | null;
  count: number | null;
}
