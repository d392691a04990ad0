// A synthetic GTFS feed of any size, written as it is made.
import { createWriteStream } from "node:fs";
import { pipeline } from "node:stream/promises";
import { writeZip } from "../../src/formats/write-zip.js";
import { formatClock } from "../../src/model/units.js";

export const STOPS_PER_TRIP = 40;
export const FEED_DATE = "2025-01-01";
const TRIPS_PER_ROUTE = 250;

export interface FeedSize {
  trips: number;
  /** The trips are shared evenly among this many dates, from `FEED_DATE`; at most 31. */
  dates: number;
}

function* table(header: string, count: number, rowsOf: (index: number) => string): Generator<string> {
  yield `${header}\n`;
  for (let index = 0; index < count; index++) yield `${rowsOf(index)}\n`;
}

/** Routes are parallel lines, and their trips leave every four minutes, in turn from each end. */
export function writeSyntheticFeed(path: string, { trips, dates }: FeedSize): Promise<void> {
  const routes = Math.ceil(trips / TRIPS_PER_ROUTE);
  const routeOf = (trip: number) => Math.floor(trip / TRIPS_PER_ROUTE);
  const callsOf = (trip: number) =>
    Array.from({ length: STOPS_PER_TRIP }, (_, call) => {
      const time = formatClock(18_000 + 240 * (trip % TRIPS_PER_ROUTE) + 75 * call);
      const stop = routeOf(trip) * STOPS_PER_TRIP + (trip % 2 === 0 ? call : STOPS_PER_TRIP - 1 - call);
      return `trip-${trip},${time},${time},stop-${stop},${call + 1},0,0`;
    }).join("\n");
  const stopOf = (stop: number) =>
    `stop-${stop},Stop ${stop},${50 + Math.floor(stop / STOPS_PER_TRIP) / 1000},${10 + (stop % STOPS_PER_TRIP) / 200}`;
  const files = {
    agency: table("agency_name,agency_url,agency_timezone", 1, () => "Synthetic,https://example.org,Etc/UTC"),
    calendar_dates: table("service_id,date,exception_type", dates, (day) => `${day},${20250101 + day},1`),
    routes: table("route_id,route_short_name,route_type", routes, (route) => `${route},${route},3`),
    stops: table("stop_id,stop_name,stop_lat,stop_lon", routes * STOPS_PER_TRIP, stopOf),
    trips: table(
      "route_id,service_id,trip_id",
      trips,
      (trip) => `${routeOf(trip)},${trip % dates},trip-${trip}`,
    ),
    stop_times: table(
      "trip_id,arrival_time,departure_time,stop_id,stop_sequence,pickup_type,drop_off_type",
      trips,
      callsOf,
    ),
  };
  const entries = Object.entries(files).map(([name, rows]) => ({ name: `${name}.txt`, content: () => rows }));
  return pipeline(writeZip(entries), createWriteStream(path));
}
