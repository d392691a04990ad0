import type { Trip } from "../../model/network.js";
import { quote } from "../input/refusal.js";
import { formatDay, type Day } from "../input/times.js";
import { busiestDay, noServiceOn } from "./choose-date.js";
import { readFeedIndex } from "./feed-index.js";
import type { Feed } from "./feed.js";
import { departureCode, departuresOf } from "./frequencies.js";
import { measureShapes, tripMetres } from "./path.js";
import type { FeedRoute } from "./routes.js";
import { journeyOf, readCalls } from "./stop-times.js";
import { readStops, terminusAdder } from "./stops.js";
import { linkTrips, type LinkableTrip } from "./transfers.js";
import { readTripsOn, type DayTrips } from "./trips.js";

/** Adds one date of a feed to the batch, as a timetable. With no date it takes the busiest. */
export async function readFeed(feed: Feed, wanted: Day | null): Promise<{ day: Day; timetable: string }> {
  const { reading } = feed;
  const index = await readFeedIndex(feed);
  const day = wanted ?? (await busiestDay(feed, index));
  const date = formatDay(day);
  if (wanted === null) reading.note(`No date was given, so the feed's busiest was taken: ${date}.`);
  const dayTrips = await readTripsOn(day, feed, index);
  if (dayTrips.trips.size === 0) throw await noServiceOn(day, feed, index);
  const timetable = reading.options.timetable ?? date;
  reading.add("timetables", { code: timetable, date, source: "GTFS", feed: null }, { file: feed.name });
  const routes = await addTrips(feed, dayTrips, timetable);
  if (routes.size === 0) {
    reading.problem({ file: feed.fileName("stop_times.txt") }, `No trip of ${date} has usable stop times.`);
  }
  addRoutes(feed, routes);
  return { day, timetable };
}

/** Gives the routes of the trips that were added. */
async function addTrips(feed: Feed, dayTrips: DayTrips, timetable: string): Promise<Set<FeedRoute>> {
  const { trips } = dayTrips;
  const stops = await readStops(feed);
  const callsOfTrip = await readCalls(feed, dayTrips, stops);
  const shapes = await measureShapes(
    feed,
    [...trips.values()].map(({ shape }) => shape),
  );
  const addTerminus = terminusAdder(feed, stops);
  const routes = new Set<FeedRoute>();
  const linkable = new Map<string, LinkableTrip>();
  for (const { id, route, direction, block, shape, windows, row } of trips.values()) {
    const position = { file: feed.fileName("trips.txt"), row };
    const calls = callsOfTrip.get(id);
    if (calls === undefined || calls.first === calls.last) {
      const message = `Trip ${quote(id)} has fewer than two stop times, and is left out.`;
      feed.reading.warn(
        "trips with fewer than two stop times",
        { ...position, column: "trip_id", value: id },
        message,
      );
      continue;
    }
    const journey = journeyOf(id, calls, stops, feed);
    if (journey === null) continue;
    routes.add(route);
    const [from, to] = [addTerminus(journey.from), addTerminus(journey.to)];
    const metres = tripMetres(calls.path, shapes.get(shape));
    for (const departsSeconds of windows === null ? [journey.departs] : departuresOf(windows)) {
      const trip = {
        timetable,
        code: windows === null ? id : departureCode(id, departsSeconds),
        from,
        departsSeconds,
        to,
        arrivesSeconds: departsSeconds + journey.arrives - journey.departs,
        route: route.id,
        direction,
        metres,
        block,
        nextTrip: null,
      } satisfies Partial<Trip>;
      feed.reading.add("trips", trip, position);
      if (windows === null) linkable.set(id, trip);
    }
  }
  await linkTrips(feed, linkable);
  return routes;
}

function addRoutes(feed: Feed, routes: Set<FeedRoute>): void {
  const file = feed.fileName("routes.txt");
  const busTypes = new Set<string>();
  for (const { id, name, busType, row } of [...routes].sort((a, b) => a.row - b.row)) {
    if (busType === null) continue;
    if (!busTypes.has(busType)) feed.reading.add("busTypes", { code: busType }, { file, row });
    busTypes.add(busType);
    feed.reading.add("routes", { code: id, name, busTypes: [busType] }, { file, row });
  }
}
