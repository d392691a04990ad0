import { quote } from "../input/refusal.js";
import { parseDay, weekdayOf, type Day } from "../input/times.js";
import type { Feed, FeedRow } from "./feed.js";

const WEEKDAYS = ["monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"];

interface Service {
  /** `last` is included. */
  weekly: { first: Day; last: Day; weekdays: boolean[] } | null;
  /** Whether it runs on a day, whatever the weekly pattern says. */
  exceptions: Map<Day, boolean>;
}

export type Calendar = Map<string, Service>;

export async function readCalendar(feed: Feed): Promise<Calendar> {
  const calendar: Calendar = new Map();
  const serviceOf = (row: FeedRow): Service => {
    const id = row.get("service_id");
    const service = calendar.get(id) ?? { weekly: null, exceptions: new Map<Day, boolean>() };
    calendar.set(id, service);
    return service;
  };
  const dayIn = (row: FeedRow, column: string): Day | null => {
    const day = parseDay(row.get(column));
    if (day === null)
      feed.reading.problem(row.at(column), `${quote(row.get(column))} is not a date such as 20250131.`);
    return day;
  };
  const choiceIn = (row: FeedRow, column: string, yes: number, no: number): boolean => {
    const value = row.number(column);
    if (value !== yes && value !== no) {
      feed.reading.problem(row.at(column), `${quote(row.get(column))} is neither ${yes} nor ${no}.`);
    }
    return value === yes;
  };
  await feed.each("calendar.txt", (row) => {
    const [first, last] = [dayIn(row, "start_date"), dayIn(row, "end_date")];
    const weekdays = WEEKDAYS.map((weekday) => choiceIn(row, weekday, 1, 0));
    if (first === null || last === null) return;
    const service = serviceOf(row);
    const weekly = { first, last, weekdays };
    if (service.weekly !== null && JSON.stringify(service.weekly) !== JSON.stringify(weekly)) {
      feed.reading.warn(
        "repeated services",
        row.at("service_id"),
        "The service is repeated. This row replaces the earlier one.",
      );
    }
    service.weekly = weekly;
  });
  await feed.each("calendar_dates.txt", (row) => {
    const day = dayIn(row, "date");
    const runs = choiceIn(row, "exception_type", 1, 2);
    if (day !== null) serviceOf(row).exceptions.set(day, runs);
  });
  return calendar;
}

export function servicesOn(calendar: Calendar, day: Day): Set<string> {
  const running = [...calendar].filter(
    ([, service]) => service.exceptions.get(day) ?? runsWeekly(service, day),
  );
  return new Set(running.map(([id]) => id));
}

/** Whether `day` is the only one on which the service runs. */
export function runsOnlyOn(service: Service, day: Day): boolean {
  if ([...service.exceptions].some(([other, runs]) => runs && other !== day)) return false;
  for (let other = service.weekly?.first ?? day; other <= (service.weekly?.last ?? day); other++) {
    if (other !== day && runsWeekly(service, other) && !service.exceptions.has(other)) return false;
  }
  return true;
}

export function runsWeekly({ weekly }: Service, day: Day): boolean {
  return weekly !== null && weekly.first <= day && day <= weekly.last && weekly.weekdays[weekdayOf(day)];
}

/** The number of trips on each day from `first`. */
export interface DailyTrips {
  first: Day;
  trips: Float64Array;
}

/** Takes time in the services plus the days, not their product: a feed may run "until 9999". */
export function countDailyTrips(calendar: Calendar, tripsOfService: Map<string, number>): DailyTrips {
  let [first, last] = [Infinity, -Infinity];
  for (const { weekly, exceptions } of calendar.values()) {
    for (const day of [...exceptions.keys(), ...(weekly === null ? [] : [weekly.first, weekly.last])]) {
      [first, last] = [Math.min(first, day), Math.max(last, day)];
    }
  }
  // Each cell first holds its change from a week before; a week's margin takes the changes after the end.
  const trips = new Float64Array(Math.max(0, last - first + 8));
  for (const [id, service] of calendar) {
    const count = tripsOfService.get(id) ?? 0;
    const addWeekly = (start: Day, end: Day, change: number): void => {
      trips[start - first] += change;
      trips[start + 7 * (Math.floor((end - start) / 7) + 1) - first] -= change;
    };
    const { weekly, exceptions } = service;
    for (let offset = 0; weekly !== null && offset < 7; offset++) {
      if (runsWeekly(service, weekly.first + offset)) addWeekly(weekly.first + offset, weekly.last, count);
    }
    for (const [day, runs] of exceptions) {
      if (runs !== runsWeekly(service, day)) addWeekly(day, day, runs ? count : -count);
    }
  }
  for (let index = 7; index < trips.length; index++) trips[index] += trips[index - 7];
  return { first, trips };
}
