// What a planned day changes in each file of its feed.
import { SECONDS_PER_DAY, formatClock } from "../../model/units.js";
import type { FeedFileName, FeedRow } from "../gtfs/feed.js";
import type { Journey } from "../gtfs/stop-times.js";
import { formatFeedDay, parseClock, parseDay, wrapsAtMidnight } from "../input/times.js";
import type { ExportedTrip, PlannedDay } from "./planned-day.js";
import type { Cells, FileEdit } from "./rewrite-file.js";

const UNCHANGED: Cells[] = [{}];

export function feedEdits(plan: PlannedDay): Partial<Record<FeedFileName, FileEdit>> {
  const idsOnDay = (id: string): string[] =>
    plan.replacements.get(id)?.trips.map(({ tripId }) => tripId) ?? [id];
  const keepsOriginal = (id: string): boolean => plan.replacements.get(id)?.otherDates !== null;
  /** The row for the other dates, and one for each trip that takes the place of the one that it names. */
  const perTrip = (id: string, copy: (trip: ExportedTrip, journey: Journey) => Cells): Cells[] => {
    const replacement = plan.replacements.get(id);
    if (replacement === undefined) return UNCHANGED;
    const copies = replacement.trips.map((trip) => copy(trip, replacement.journey));
    return replacement.otherDates === null ? copies : [{}, ...copies];
  };
  return {
    "trips.txt": { columns: ["block_id"], replace: (row) => tripRows(row, plan) },
    "stop_times.txt": {
      replace: (row) =>
        perTrip(row.get("trip_id"), (trip, journey) => ({
          trip_id: trip.tripId,
          ...movedTimes(row, journey, trip),
        })),
    },
    "frequencies.txt": { replace: (row) => (keepsOriginal(row.get("trip_id")) ? UNCHANGED : []) },
    "transfers.txt": {
      replace(row) {
        const [from, to] = [row.get("from_trip_id"), row.get("to_trip_id")];
        if (!plan.replacements.has(from) && !plan.replacements.has(to)) return UNCHANGED;
        const copies = idsOnDay(from).flatMap((from_trip_id) =>
          idsOnDay(to).map((to_trip_id) => ({ from_trip_id, to_trip_id })),
        );
        return keepsOriginal(from) && keepsOriginal(to) ? [{}, ...copies] : copies;
      },
    },
    "attributions.txt": {
      replace: (row) =>
        perTrip(row.get("trip_id"), ({ tripId }): Cells =>
          tripId === row.get("trip_id") ? {} : { trip_id: tripId, attribution_id: "" },
        ),
    },
    "translations.txt": {
      replace: (row) =>
        ["trips", "stop_times"].includes(row.get("table_name"))
          ? perTrip(row.get("record_id"), ({ tripId }) => ({ record_id: tripId }))
          : UNCHANGED,
    },
    ...(plan.remainders.size > 0 ? calendarEdits(plan) : {}),
  };
}

function tripRows(row: FeedRow, plan: PlannedDay): Cells[] {
  const replacement = plan.replacements.get(row.get("trip_id"));
  if (replacement === undefined) return UNCHANGED;
  const { original, otherDates, service, trips } = replacement;
  if (row.row !== original.row) return row.get("service_id") === original.service ? [] : UNCHANGED;
  const copies = trips.map(({ tripId, blockId }) => ({
    trip_id: tripId,
    service_id: service,
    block_id: blockId,
  }));
  return otherDates === null ? copies : [{ service_id: otherDates }, ...copies];
}

/** A call moves with its trip, and keeps its share of the running time if a planner has changed that. */
function movedTimes(row: FeedRow, { departs, arrives }: Journey, trip: ExportedTrip): Cells {
  const cells: Cells = {};
  if (trip.departsSeconds === departs && trip.arrivesSeconds === arrives) return cells;
  const stretch = (trip.arrivesSeconds - trip.departsSeconds) / (arrives - departs);
  for (const column of ["arrival_time", "departure_time"]) {
    const time = parseClock(row.get(column));
    if (time === null) continue;
    const elapsed = time - departs + (wrapsAtMidnight(departs, time) ? SECONDS_PER_DAY : 0);
    cells[column] = formatClock(Math.max(0, trip.departsSeconds + Math.round(elapsed * stretch)));
  }
  return cells;
}

function calendarEdits({ day, remainders, dayService }: PlannedDay): Partial<Record<FeedFileName, FileEdit>> {
  const date = formatFeedDay(day);
  const withRemainder = (row: FeedRow, belongs: boolean): Cells[] => {
    const service = row.get("service_id");
    const remainder = remainders.get(service);
    if (remainder === undefined) return UNCHANGED;
    return [
      ...(remainder.id === service ? [] : UNCHANGED),
      ...(belongs ? [{ service_id: remainder.id }] : []),
    ];
  };
  const exceptions = [...remainders.values()]
    .filter(({ needsException }) => needsException)
    .map(({ id }) => ({ service_id: id, date, exception_type: "2" }));
  return {
    "calendar.txt": { replace: (row) => withRemainder(row, true) },
    "calendar_dates.txt": {
      columns: ["service_id", "date", "exception_type"],
      replace: (row) => withRemainder(row, parseDay(row.get("date")) !== day),
      append: [...exceptions, { service_id: dayService, date, exception_type: "1" }],
    },
  };
}
