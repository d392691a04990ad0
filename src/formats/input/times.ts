import { SECONDS_PER_DAY, SECONDS_PER_HOUR, SECONDS_PER_MINUTE, type Seconds } from "../../model/units.js";

const MILLISECONDS_PER_DAY = SECONDS_PER_DAY * 1000;
const CLOCK = /^(\d{1,3})(?:[:h]([0-5]\d)(?::([0-5]\d)(?:[.,]0+)?)?)?\s*(?:([ap])\.?\s?m\.?)?$/i;

/** `6:05`, `06:05:00`, `6:05 PM`, `6h05` or `25:10`; null for anything else. */
export function parseClock(text: string): Seconds | null {
  const match = CLOCK.exec(text);
  if (match === null) return null;
  const [, hourText, minutes, seconds, half] = match as (string | undefined)[];
  let hours = Number(hourText);
  if (half === undefined ? minutes === undefined : hours > 12) return null;
  if (half !== undefined) hours = (hours % 12) + (half.toLowerCase() === "p" ? 12 : 0);
  return hours * SECONDS_PER_HOUR + Number(minutes ?? 0) * SECONDS_PER_MINUTE + Number(seconds ?? 0);
}

/** Whether an end before its start is a clock that passed midnight, as in 23:59 to 00:05. */
export function wrapsAtMidnight(start: Seconds, end: Seconds): boolean {
  return start - end >= SECONDS_PER_DAY / 2 && start - end < SECONDS_PER_DAY;
}

/** Days since 1970-01-01. */
export type Day = number;

/** `YYYY-MM-DD` or `YYYYMMDD`; null for anything else, or a date that does not exist. */
export function parseDay(text: string): Day | null {
  const match = /^(\d{4})([-/.]?)(\d\d)\2(\d\d)$/.exec(text);
  if (match === null) return null;
  const date = `${match[1]}-${match[3]}-${match[4]}`;
  const day = Date.parse(date) / MILLISECONDS_PER_DAY;
  return Number.isNaN(day) || formatDay(day) !== date ? null : day;
}

export function formatDay(day: Day): string {
  return new Date(day * MILLISECONDS_PER_DAY).toISOString().slice(0, 10);
}

/** As GTFS writes it: `YYYYMMDD`. */
export function formatFeedDay(day: Day): string {
  return formatDay(day).replaceAll("-", "");
}

/** Monday is 0. */
export function weekdayOf(day: Day): number {
  return (((day + 3) % 7) + 7) % 7;
}
