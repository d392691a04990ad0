// What editing one trip does to the entities that name it.
import type { Schedule, Trip } from "../../model/network.js";
import type { Db } from "../../store/database.js";
import { findEntities, readEntities } from "../../store/network/read-entities.js";
import type { StoredRows } from "../../store/network/stored-rows.js";
import type { NetworkChange } from "./change-network.js";
import { followTrips } from "./follow-trips.js";
import { writeUpdate } from "./write-update.js";

/** The schedule in the order, and with the ends, that its stored trips give it. */
export async function followStoredTrips(db: Db, networkId: string, schedule: Schedule): Promise<Schedule> {
  const keys = schedule.trips.map((code) => ({ timetable: schedule.timetable ?? "", code }));
  const stored = await findEntities(db, networkId, "trips", keys);
  return followTrips(
    schedule,
    keys.flatMap((key): Trip | [] => stored.get(key) ?? []),
  );
}

async function reviseScheduleOf(
  change: NetworkChange,
  tripId: string,
  keeps: (trip: string) => boolean,
): Promise<void> {
  const { db, network } = change;
  for (const { id } of await db.schedule.findMany({ where: { trips: { some: { tripId } } } })) {
    const [before] = await readEntities(db, network.id, "schedules", { id });
    const after = await followStoredTrips(db, network.id, { ...before, trips: before.trips.filter(keeps) });
    await writeUpdate(change, "schedules", before, after);
  }
}

/** After a trip's termini or times have been written. */
export function moveInSchedule(change: NetworkChange, tripId: string): Promise<void> {
  return reviseScheduleOf(change, tripId, () => true);
}

/** A trip that no longer runs leaves its schedule, and the trip that had to be followed by it is free again. */
export async function releaseTrip(
  change: NetworkChange,
  { id: tripId, timetableId, code }: StoredRows["trips"],
): Promise<void> {
  const { db, network } = change;
  await reviseScheduleOf(change, tripId, (other) => other !== code);
  for (const { id } of await db.trip.findMany({ where: { timetableId, nextTrip: code } })) {
    const [earlier] = await readEntities(db, network.id, "trips", { id });
    await writeUpdate(change, "trips", earlier, { ...earlier, nextTrip: null });
  }
}
