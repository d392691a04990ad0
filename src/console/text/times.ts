import { formatNumber } from "./numbers.js";

export const HOUR = 3600;

/** A time of the service day, which runs on past 24:00. A pull-out may start before 00:00. */
export function formatClock(seconds: number): string {
  const minutes = Math.abs(Math.floor(seconds / 60));
  const parts = [Math.floor(minutes / 60), minutes % 60].map((part) => String(part).padStart(2, "0"));
  return (seconds < 0 ? "−" : "") + parts.join(":");
}

export function formatDuration(seconds: number): string {
  if (seconds < 59.5) return `${formatNumber(seconds, seconds < 1 ? 2 : 0)} s`;
  const whole = Math.round(seconds);
  const [large, small] = whole < HOUR ? ["min", "s"] : ["h", "min"];
  const count = whole < HOUR ? whole : Math.round(whole / 60);
  return `${Math.floor(count / 60)} ${large}${count % 60 === 0 ? "" : ` ${count % 60} ${small}`}`;
}

/** In the reader's time zone. */
export function formatMoment(moment: string): string {
  return new Date(moment).toLocaleString("en-GB", { dateStyle: "medium", timeStyle: "short" });
}
