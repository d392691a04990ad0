import { SECONDS_PER_DAY, SECONDS_PER_MINUTE, formatClock, type Seconds } from "../../model/units.js";
import { quote, type Position } from "../input/refusal.js";
import { wrapsAtMidnight } from "../input/times.js";
import type { Feed, FeedRow } from "./feed.js";
import { Path } from "./path.js";
import type { FeedStop } from "./stops.js";
import type { DayTrips } from "./trips.js";

/** A trip's first or last call, as the file has it. */
interface EndCall {
  sequence: number;
  stop: string;
  arrival: string;
  departure: string;
  row: number;
}

/** What is kept of a trip's stop times. */
export interface Calls {
  first: EndCall;
  last: EndCall;
  path: Path;
}

export interface Journey {
  from: FeedStop;
  to: FeedStop;
  departs: Seconds;
  arrives: Seconds;
}

export async function readCalls(
  feed: Feed,
  { trips, allIds }: DayTrips,
  stops: Map<string, FeedStop>,
): Promise<Map<string, Calls>> {
  const callsOfTrip = new Map<string, Calls>();
  let passedOver: string | undefined;
  await feed.each("stop_times.txt", (row) => {
    const trip = row.get("trip_id");
    if (trip === passedOver) return;
    let calls = callsOfTrip.get(trip);
    if (calls === undefined && !trips.has(trip)) {
      // A misspelt id takes a call, perhaps the first or last, from the trip that was meant.
      if (allIds.lacks(trip))
        feed.reading.warn(
          "unknown trips",
          row.at("trip_id"),
          `There is no trip ${quote(trip)} in trips.txt.`,
        );
      passedOver = trip;
      return;
    }
    const sequence = row.number("stop_sequence");
    if (!Number.isFinite(sequence)) {
      return feed.reading.problem(
        row.at("stop_sequence"),
        `${quote(row.get("stop_sequence"))} is not a number.`,
      );
    }
    const call = callIn(row, sequence);
    // A demand-responsive call names an area in place of a stop.
    if (call.stop === "" && row.get("location_id") + row.get("location_group_id") !== "") return;
    if (calls === undefined) callsOfTrip.set(trip, (calls = { first: call, last: call, path: new Path() }));
    else if (sequence < calls.first.sequence) calls.first = call;
    else if (sequence >= calls.last.sequence) calls.last = call;
    const stop = stops.get(call.stop);
    if (stop === undefined) feed.reading.warn("unknown stops", row.at("stop_id"), unknownStop(call));
    else if (stop.point !== null) calls.path.add(sequence, stop.point);
  });
  return callsOfTrip;
}

function callIn(row: FeedRow, sequence: number): EndCall {
  const [arrival, departure] = [row.get("arrival_time"), row.get("departure_time")];
  return { sequence, stop: row.get("stop_id"), arrival, departure, row: row.row };
}

function unknownStop({ stop }: EndCall): string {
  return `There is no stop ${quote(stop)} in stops.txt.`;
}

/** Where and when a trip starts and ends, or null after reporting why that is not known. */
export function journeyOf(
  tripId: string,
  { first, last }: Calls,
  stops: Map<string, FeedStop>,
  feed: Feed,
): Journey | null {
  const file = feed.fileName("stop_times.txt");
  const at = ({ row }: EndCall, column: string, value: string): Position => ({ file, row, column, value });
  const [from, to] = [first, last].map((call) => {
    const stop = stops.get(call.stop);
    if (stop !== undefined) return stop;
    const message = `${unknownStop(call)} Trip ${quote(tripId)} ${call === first ? "starts" : "ends"} there.`;
    return feed.reading.problem(at(call, "stop_id", call.stop), message);
  });
  const departs = feed.time(at(first, "departure_time", first.departure || first.arrival));
  const arrival = at(last, "arrival_time", last.arrival || last.departure);
  const arrives = feed.time(arrival);
  if (!from || !to || departs === null || arrives === null) return null;
  if (arrives > departs) return { from, to, departs, arrives };
  const times = `Trip ${quote(tripId)} leaves at ${formatClock(departs)} and arrives at ${formatClock(arrives)}.`;
  if (wrapsAtMidnight(departs, arrives)) {
    feed.reading.warn("trips that pass midnight", arrival, `${times} That is taken as the next day.`);
    return { from, to, departs, arrives: arrives + SECONDS_PER_DAY };
  }
  feed.reading.warn("trips that last no time", arrival, `${times} It is taken to last 60 s.`);
  return { from, to, departs, arrives: departs + SECONDS_PER_MINUTE };
}
