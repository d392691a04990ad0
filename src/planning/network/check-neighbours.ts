// The rules that tie one edited entity to others. An import checks the same of all its rows at once.
import type { Collection, Entities } from "../../model/network-data.js";
import type { Depot, Schedule, Terminus } from "../../model/network.js";
import { UserError } from "../../model/user-error.js";
import type { Db } from "../../store/database.js";
import { readEntities } from "../../store/network/read-entities.js";
import { checkSharedCode } from "./check-entity.js";

function refuseSharedCode(depot: Depot): void {
  const message = checkSharedCode(depot);
  if (message !== null) throw new UserError("DUPLICATE", message, { field: "code" });
}

async function checkDepot(db: Db, networkId: string, depot: Depot): Promise<void> {
  if ((await db.terminus.count({ where: { networkId, code: depot.code } })) > 0) refuseSharedCode(depot);
}

async function checkTerminus(db: Db, networkId: string, { code }: Terminus): Promise<void> {
  (await readEntities(db, networkId, "depots", { keys: [{ code }] })).forEach(refuseSharedCode);
}

async function checkSchedule(db: Db, networkId: string, { timetable, code, trips }: Schedule): Promise<void> {
  if (timetable === null) return;
  const taken = await db.scheduleTrip.findFirst({
    where: {
      trip: { timetable: { networkId, code: timetable }, code: { in: trips } },
      schedule: { code: { not: code } },
    },
    include: { trip: true, schedule: true },
  });
  if (taken === null) return;
  const message = `The trip "${taken.trip.code}" is in the schedule "${taken.schedule.code}". Take it out of that first.`;
  throw new UserError("IN_USE", message, { field: "trips" });
}

const CHECKS: { [C in Collection]?: (db: Db, networkId: string, entity: Entities[C]) => Promise<void> } = {
  depots: checkDepot,
  termini: checkTerminus,
  schedules: checkSchedule,
};

export async function checkNeighbours<C extends Collection>(
  db: Db,
  networkId: string,
  collection: C,
  entity: Entities[C],
): Promise<void> {
  await CHECKS[collection]?.(db, networkId, entity);
}
