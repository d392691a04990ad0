// A schedule's order and ends follow its trips, since allocation and expansion plans measure dead runs from those ends.
import type { Schedule, Trip } from "../../model/network.js";

/** Whether a change of a trip can change its schedule's order or ends. */
export function affectsSchedule(before: Trip, after: Trip): boolean {
  return (
    before.from !== after.from || before.to !== after.to || before.departsSeconds !== after.departsSeconds
  );
}

/** The schedule with just these trips. With none, it keeps its ends. */
export function followTrips(schedule: Schedule, trips: Trip[]): Schedule {
  const day = trips.toSorted((a, b) => a.departsSeconds - b.departsSeconds);
  return {
    ...schedule,
    from: day.at(0)?.from ?? schedule.from,
    to: day.at(-1)?.to ?? schedule.to,
    trips: day.map(({ code }) => code),
  };
}
