// How far the plan in force has moved a timetable's trips. Their stored times include it.
import type { Seconds } from "../../model/units.js";
import { forRows } from "../bulk-insert.js";
import type { Db } from "../database.js";

type Retime = [trip: string, seconds: Seconds];

export async function readPublishedRetimes(db: Db, networkId: string, timetable: string): Promise<Retime[]> {
  const trips = await db.trip.findMany({
    where: { timetable: { networkId, code: timetable }, retimeSeconds: { not: 0 } },
    select: { code: true, retimeSeconds: true },
    orderBy: { position: "asc" },
  });
  return trips.map(({ code, retimeSeconds }) => [code, retimeSeconds]);
}

/** Moves these trips so far from their original times, and every other back to its own. */
export async function writePublishedRetimes(
  db: Db,
  networkId: string,
  timetable: string,
  retimes: Map<string, Seconds>,
): Promise<void> {
  const { id } = await db.timetable.findUniqueOrThrow({
    where: { networkId_code: { networkId, code: timetable } },
  });
  const restored = (await readPublishedRetimes(db, networkId, timetable)).map(([trip]): Retime => [trip, 0]);
  const rows = [...new Map([...restored, ...retimes])].map(([code, seconds]) => ({
    timetable_id: id,
    code,
    seconds,
  }));
  await forRows(
    db,
    { timetable_id: "uuid", code: "text", seconds: "int" },
    rows,
    `UPDATE trips SET departs_seconds = departs_seconds - retime_seconds + given.seconds,
       arrives_seconds = arrives_seconds - retime_seconds + given.seconds,
       retime_seconds = given.seconds, revision = revision + 1
     FROM given WHERE (trips.timetable_id, trips.code) = (given.timetable_id, given.code) AND retime_seconds <> given.seconds`,
  );
}
