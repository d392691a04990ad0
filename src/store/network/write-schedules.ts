// What publishing a plan does to schedules. The caller holds the network's lock.
import type { EntityChanges } from "../../model/entity-changes.js";
import type { Schedule } from "../../model/network.js";
import type { Db } from "../database.js";
import { readEntities } from "./read-entities.js";
import { deleteEntities, upsertEntities } from "./write-entities.js";

/**
 * Makes these a timetable's only schedules. One whose code stays keeps its id. Codes are only labels, so a pin or a
 * lock goes to the schedule with the same trips.
 */
export async function replaceSchedules(
  db: Db,
  networkId: string,
  timetable: string,
  schedules: Omit<Schedule, "timetable" | "pinned" | "locked">[],
): Promise<EntityChanges<Schedule>> {
  const stored = await readEntities(db, networkId, "schedules", { timetable });
  const leaving = new Map(stored.map((schedule) => [schedule.code, schedule]));
  const byTrips = new Map(stored.map((schedule) => [JSON.stringify(schedule.trips), schedule]));
  const replacements = schedules.map((schedule) => {
    const { pinned = false, locked = false } = byTrips.get(JSON.stringify(schedule.trips)) ?? {};
    leaving.delete(schedule.code);
    return { ...schedule, timetable, pinned: pinned && schedule.depot !== null, locked };
  });
  const removed = [...leaving.values()];
  await deleteEntities(db, networkId, "schedules", removed);
  return { ...(await upsertEntities(db, networkId, "schedules", replacements)), removed };
}

/** Houses schedules at depots, both by code. Returns the schedules that moved. */
export async function setScheduleDepots(
  db: Db,
  networkId: string,
  timetable: string | null,
  assignments: { schedule: string; depot: string }[],
): Promise<Schedule[]> {
  const depots = new Map(assignments.map(({ schedule, depot }) => [schedule, depot]));
  const stored = await readEntities(db, networkId, "schedules", { timetable });
  const housed = stored.map((schedule) => ({
    ...schedule,
    depot: depots.get(schedule.code) ?? schedule.depot,
  }));
  return (await upsertEntities(db, networkId, "schedules", housed)).updated;
}
