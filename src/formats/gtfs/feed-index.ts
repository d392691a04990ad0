import { readCalendar, type Calendar } from "./calendar.js";
import type { Feed } from "./feed.js";
import { readFrequencies, type Frequencies } from "./frequencies.js";
import { readRoutes, type FeedRoute } from "./routes.js";

/** The small files of a feed, which decide what is kept of the large ones. */
export interface FeedIndex {
  calendar: Calendar;
  routes: Map<string, FeedRoute>;
  frequencies: Frequencies;
}

export async function readFeedIndex(feed: Feed): Promise<FeedIndex> {
  return {
    calendar: await readCalendar(feed),
    routes: await readRoutes(feed),
    frequencies: await readFrequencies(feed),
  };
}
