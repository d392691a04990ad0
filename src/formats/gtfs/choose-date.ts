import type { UserError } from "../../model/user-error.js";
import { countOf, listOf } from "../../model/wording.js";
import { refusal } from "../input/refusal.js";
import { formatDay, type Day } from "../input/times.js";
import { countDailyTrips, type DailyTrips } from "./calendar.js";
import type { Feed } from "./feed.js";
import { countDepartures } from "./frequencies.js";
import type { FeedIndex } from "./feed-index.js";

/** The first of the dates with the most bus and trolleybus trips. */
export async function busiestDay(feed: Feed, index: FeedIndex): Promise<Day> {
  return busiestOf(await dailyTripsOf(feed, index));
}

/** The refusal of a date on which nothing runs. */
export async function noServiceOn(day: Day, feed: Feed, index: FeedIndex): Promise<UserError> {
  const daily = await dailyTripsOf(feed, index);
  const days: Day[] = [];
  daily.trips.forEach((count, offset) => count > 0 && days.push(daily.first + offset));
  const nearest = [days.findLast((other) => other < day), days.find((other) => other > day)];
  return refusal(
    { file: feed.name },
    `No bus runs on ${formatDay(day)}. The feed has service on ${countOf(days.length, "date")} from ` +
      `${formatDay(days[0])} to ${formatDay(days[days.length - 1])}. Try the nearest, ` +
      `${listOf(nearest.filter((other) => other !== undefined).map(formatDay))}, ` +
      `or the busiest, ${formatDay(busiestOf(daily))}.`,
  );
}

function busiestOf({ first, trips }: DailyTrips): Day {
  return first + trips.indexOf(trips.reduce((most, count) => Math.max(most, count), 0));
}

async function dailyTripsOf(feed: Feed, { calendar, routes, frequencies }: FeedIndex): Promise<DailyTrips> {
  const tripsOfService = new Map<string, number>();
  await feed.each("trips.txt", (row) => {
    const service = row.get("service_id");
    if (!calendar.has(service) || routes.get(row.get("route_id"))?.busType == null) return;
    const windows = frequencies.get(row.get("trip_id"));
    const departures = windows === undefined ? 1 : countDepartures(windows);
    tripsOfService.set(service, (tripsOfService.get(service) ?? 0) + departures);
  });
  const daily = countDailyTrips(calendar, tripsOfService);
  if (daily.trips.some((count) => count > 0)) return daily;
  throw refusal(
    { file: feed.name },
    "No bus or trolleybus trip runs on any date. Check route_type in routes.txt (3, 11, 200–299 or 700–899), " +
      "and that the trips' route_id and service_id are in routes.txt and the calendar.",
  );
}
