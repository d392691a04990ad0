import { countOf, listOf } from "../../model/wording.js";
import { quote, tooLarge } from "../input/refusal.js";
import type { Day } from "../input/times.js";
import { servicesOn } from "./calendar.js";
import type { FeedIndex } from "./feed-index.js";
import type { Feed, FeedRow } from "./feed.js";
import { countDepartures, type FrequencyWindow } from "./frequencies.js";
import { IdFilter } from "./id-filter.js";
import { modeName, type FeedRoute } from "./routes.js";

export interface FeedTrip {
  id: string;
  service: string;
  route: FeedRoute;
  direction: number | null;
  block: string | null;
  shape: string;
  /** Null unless it is a frequency template. */
  windows: FrequencyWindow[] | null;
  row: number;
}

export interface DayTrips {
  /** The bus and trolleybus trips of the day. No other trip is held. */
  trips: Map<string, FeedTrip>;
  allIds: IdFilter;
}

export async function readTripsOn(day: Day, feed: Feed, index: FeedIndex): Promise<DayTrips> {
  const { reading } = feed;
  const services = servicesOn(index.calendar, day);
  const trips = new Map<string, FeedTrip>();
  const otherModes = new Map<string, number>();
  const allIds = new IdFilter();
  let departures = 0;
  await feed.each("trips.txt", (row) => {
    allIds.add(row.get("trip_id"));
    const service = row.get("service_id");
    if (!index.calendar.has(service)) {
      reading.warn(
        "unknown services",
        row.at("service_id"),
        `No calendar has the service ${quote(service)}, so the trip never runs.`,
      );
    }
    const trip = services.has(service) ? tripIn(row, feed, index) : null;
    if (trip === null || isRepeated(trip, trips.get(trip.id), row, feed)) return;
    const count = trip.windows === null ? 1 : countDepartures(trip.windows);
    if (trip.route.busType === null) {
      const mode = modeName(trip.route.routeType);
      otherModes.set(mode, (otherModes.get(mode) ?? 0) + count);
    } else if ((departures += count) > reading.limits.trips) {
      const remedy = "Check headway_secs in frequencies.txt, or cut the feed to one operator.";
      throw tooLarge(feed.name, reading.limits.trips, "trips on one date", remedy);
    } else if (count > 0) trips.set(trip.id, trip);
  });
  const leftOut = [...otherModes].map(([mode, count]) => countOf(count, `${mode} trip`));
  if (leftOut.length > 0) reading.note(`Left out other modes: ${listOf(leftOut)}.`);
  return { trips, allIds };
}

function tripIn(row: FeedRow, feed: Feed, { routes, frequencies }: FeedIndex): FeedTrip | null {
  const id = row.get("trip_id");
  const route = routes.get(row.get("route_id"));
  if (id === "") feed.reading.problem(row.at("trip_id"), "It is blank.");
  if (route === undefined) {
    feed.reading.problem(
      row.at("route_id"),
      `There is no route ${quote(row.get("route_id"))} in routes.txt.`,
    );
  }
  if (id === "" || route === undefined) return null;
  const direction = row.number("direction_id");
  const windows = frequencies.get(id) ?? null;
  return {
    id,
    service: row.get("service_id"),
    route,
    direction: direction === 0 || direction === 1 ? direction : null,
    // A template is many trips, so its block_id names no vehicle.
    block: (windows === null && row.get("block_id")) || null,
    shape: row.get("shape_id"),
    windows,
    row: row.row,
  };
}

function isRepeated(trip: FeedTrip, earlier: FeedTrip | undefined, row: FeedRow, { reading }: Feed): boolean {
  if (earlier === undefined) return false;
  const message = `Trip ${quote(trip.id)} is also in row ${earlier.row}`;
  if (earlier.route === trip.route && earlier.block === trip.block) {
    reading.warn("repeated trips", row.at("trip_id"), `${message}. It counts once.`);
  } else reading.problem(row.at("trip_id"), `${message}, with another route or block.`);
  return true;
}
