import { formatClock, SECONDS_PER_DAY, type Seconds } from "../../model/units.js";
import { quote } from "../input/refusal.js";
import { wrapsAtMidnight } from "../input/times.js";
import type { Feed } from "./feed.js";

export interface FrequencyWindow {
  start: Seconds;
  /** Not itself a departure. */
  end: Seconds;
  headway: Seconds;
}

/** The windows of each template trip. */
export type Frequencies = Map<string, FrequencyWindow[]>;

export async function readFrequencies(feed: Feed): Promise<Frequencies> {
  const frequencies: Frequencies = new Map();
  await feed.each("frequencies.txt", (row) => {
    const start = feed.time(row.at("start_time"));
    let end = feed.time(row.at("end_time"));
    const headway = row.number("headway_secs");
    if (!Number.isInteger(headway) || headway <= 0) {
      const message = `${quote(row.get("headway_secs"))} is not a whole number of seconds above 0.`;
      return feed.reading.problem(row.at("headway_secs"), message);
    }
    if (start === null || end === null) return;
    if (wrapsAtMidnight(start, end)) end += SECONDS_PER_DAY;
    if (end <= start) {
      feed.reading.warn(
        "empty frequency windows",
        row.at("end_time"),
        "The window gives no departure, as it does not end after its start.",
      );
    }
    const windows = frequencies.get(row.get("trip_id")) ?? [];
    windows.push({ start, end, headway });
    frequencies.set(row.get("trip_id"), windows);
  });
  return frequencies;
}

/** Without expanding them, so a departure that two windows give counts twice. */
export function countDepartures(windows: FrequencyWindow[]): number {
  return windows.reduce(
    (sum, { start, end, headway }) => sum + Math.max(0, Math.ceil((end - start) / headway)),
    0,
  );
}

export function departuresOf(windows: FrequencyWindow[]): Seconds[] {
  const departures = new Set<Seconds>();
  for (const { start, end, headway } of windows) {
    for (let departure = start; departure < end; departure += headway) departures.add(departure);
  }
  return [...departures].sort((a, b) => a - b);
}

export function departureCode(tripId: string, departure: Seconds): string {
  return `${tripId}@${formatClock(departure)}`;
}
