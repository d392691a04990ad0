// Matches a plan's trips with the feed that they came from, and decides the ids that they will have.
import type { Seconds } from "../../model/units.js";
import { UserError } from "../../model/user-error.js";
import { countOf, listOf } from "../../model/wording.js";
import { runsOnlyOn, runsWeekly, servicesOn, type Calendar } from "../gtfs/calendar.js";
import { readFeedIndex } from "../gtfs/feed-index.js";
import type { Feed } from "../gtfs/feed.js";
import { departureCode, departuresOf } from "../gtfs/frequencies.js";
import { journeyOf, readCalls, type Journey } from "../gtfs/stop-times.js";
import { readStops } from "../gtfs/stops.js";
import { readTripsOn, type FeedTrip } from "../gtfs/trips.js";
import { quote } from "../input/refusal.js";
import { formatFeedDay, type Day } from "../input/times.js";
import { IdPool } from "./id-pool.js";

/** A trip as a plan runs it. */
export interface PlannedTrip {
  code: string;
  block: string | null;
  departsSeconds: Seconds;
  arrivesSeconds: Seconds;
}

export interface ExportedTrip extends PlannedTrip {
  tripId: string;
  /** Empty for a trip that the plan leaves uncovered. */
  blockId: string;
}

/** A bus trip or frequency template of the feed, and what runs in its place on the day. */
interface Replacement {
  original: FeedTrip;
  journey: Journey;
  /** The service under which the original runs on other dates; null if it has none. */
  otherDates: string | null;
  /** The service of the exported trips. */
  service: string;
  /** Empty if a planner has deleted it. */
  trips: ExportedTrip[];
}

/** A service's dates without the day, under its own id or, if other trips still need that, a new one. */
interface Remainder {
  id: string;
  /** Its weekly pattern includes the day. */
  needsException: boolean;
}

export interface PlannedDay {
  day: Day;
  /** By the original's trip_id. */
  replacements: Map<string, Replacement>;
  /** By the original's service_id. */
  remainders: Map<string, Remainder>;
  /** A new service that runs on the day alone. */
  dayService: string;
  ids: Record<"trips" | "services" | "routes" | "stops" | "blocks", IdPool>;
}

type Original = Pick<Replacement, "original" | "journey">;

export async function planDay(feed: Feed, day: Day, planned: PlannedTrip[]): Promise<PlannedDay> {
  const index = await readFeedIndex(feed);
  const stops = await readStops(feed);
  const dayTrips = await readTripsOn(day, feed, index);
  const originals = new Map<string, Original>();
  const callsOfTrip = await readCalls(feed, dayTrips, stops);
  for (const original of dayTrips.trips.values()) {
    const calls = callsOfTrip.get(original.id);
    const journey = calls && calls.first !== calls.last ? journeyOf(original.id, calls, stops, feed) : null;
    if (journey !== null) originals.set(original.id, { original, journey });
  }
  const ids = {
    trips: new IdPool([]),
    blocks: new IdPool([]),
    services: new IdPool(index.calendar.keys()),
    routes: new IdPool(index.routes.keys()),
    stops: new IdPool(stops.keys()),
  };
  const running = servicesOn(index.calendar, day);
  const shared = new Set<string>();
  await feed.each("trips.txt", (row) => {
    ids.trips.reserve(row.get("trip_id"));
    if (!running.has(row.get("service_id")) || originals.has(row.get("trip_id"))) return;
    shared.add(row.get("service_id"));
    ids.blocks.reserve(row.get("block_id"));
  });
  const plan: PlannedDay = {
    day,
    replacements: new Map(),
    remainders: remaindersOf([...originals.values()], index.calendar, day, shared, ids.services),
    dayService: ids.services.take(`plan_${formatFeedDay(day)}`),
    ids,
  };
  replaceTrips(plan, originals, planned);
  return plan;
}

function remaindersOf(
  originals: Original[],
  calendar: Calendar,
  day: Day,
  shared: Set<string>,
  ids: IdPool,
): Map<string, Remainder> {
  const remainders = new Map<string, Remainder>();
  for (const id of new Set(originals.map(({ original }) => original.service))) {
    const service = calendar.get(id);
    if (service === undefined || runsOnlyOn(service, day)) continue;
    remainders.set(id, {
      id: shared.has(id) ? ids.take(`${id}_except_${formatFeedDay(day)}`) : id,
      needsException: runsWeekly(service, day),
    });
  }
  return remainders;
}

function replaceTrips(plan: PlannedDay, originals: Map<string, Original>, planned: PlannedTrip[]): void {
  const { ids } = plan;
  const unmatched = new Map(planned.map((trip) => [trip.code, trip]));
  const blocks = [...new Set(planned.flatMap(({ block }) => block ?? []))];
  const blockIds = new Map<string | null, string>(blocks.map((block) => [block, ids.blocks.take(block)]));
  for (const [id, { original, journey }] of originals) {
    const otherDates = plan.remainders.get(original.service)?.id ?? null;
    const codes =
      original.windows === null
        ? [id]
        : departuresOf(original.windows).map((time) => departureCode(id, time));
    const trips = codes.flatMap((code) => {
      const trip = unmatched.get(code);
      if (trip === undefined) return [];
      unmatched.delete(code);
      const keepsId = code === id && otherDates === null;
      const tripId = keepsId ? id : ids.trips.take(code === id ? `${id}_${formatFeedDay(plan.day)}` : code);
      return { ...trip, tripId, blockId: blockIds.get(trip.block) ?? "" };
    });
    const service = otherDates === null ? original.service : plan.dayService;
    plan.replacements.set(id, { original, journey, otherDates, service, trips });
  }
  if (unmatched.size === 0) return;
  throw new UserError(
    "CONFLICT",
    `The plan has ${countOf(unmatched.size, "trip")} that the feed lacks: ${listOf([...unmatched.keys()].map(quote))}. ` +
      "GTFS needs their stops, so add them to the feed, import it and solve again; or export the plan as tables.",
  );
}
