/** Whole seconds: a duration, or a time counted from the start of the service day. */
export type Seconds = number;
/** Whole metres. */
export type Metres = number;
/** An amount in the network's currency. */
export type Money = number;

export const SECONDS_PER_MINUTE = 60;
export const SECONDS_PER_HOUR = 3600;
export const SECONDS_PER_DAY = 86_400;
export const METRES_PER_KM = 1000;
/** The latest time that a timetable may hold. */
export const LATEST_SECONDS = 7 * SECONDS_PER_DAY;

export const toKm = (metres: Metres): number => metres / METRES_PER_KM;
export const toMinutes = (seconds: Seconds): number => seconds / SECONDS_PER_MINUTE;
export const toHours = (seconds: Seconds): number => seconds / SECONDS_PER_HOUR;
export const fromKm = (km: number): Metres => Math.round(km * METRES_PER_KM);
export const fromMinutes = (minutes: number): Seconds => Math.round(minutes * SECONDS_PER_MINUTE);

/** Money as it is shown. */
export const roundMoney = (money: Money): Money => Number(money.toFixed(2));

/** Rounds up, except that a product such as 0.35 × 1,220 does not gain one from its binary rounding. */
export function roundUp(value: number): number {
  return Math.ceil(value - 1e-12 * Math.max(1, Math.abs(value))) + 0;
}

/** Rounds down, and likewise loses nothing to binary rounding. */
export function roundDown(value: number): number {
  return 0 - roundUp(-value);
}

/** `HH:MM:SS`; hours pass 24 after midnight, and a time before the day's start has a minus sign. */
export function formatClock(seconds: Seconds): string {
  const size = Math.abs(seconds);
  const parts = [Math.floor(size / SECONDS_PER_HOUR), Math.floor(size / SECONDS_PER_MINUTE) % 60, size % 60];
  return (seconds < 0 ? "-" : "") + parts.map((part) => String(part).padStart(2, "0")).join(":");
}
