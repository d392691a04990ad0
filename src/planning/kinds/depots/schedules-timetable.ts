import { UserError } from "../../../model/user-error.js";
import { listOf } from "../../../model/wording.js";
import type { Db } from "../../../store/database.js";

/** The timetable whose schedules are meant when none is named. Schedules with no timetable come first. */
export async function timetableOfSchedules(db: Db, networkId: string): Promise<string | null> {
  if ((await db.schedule.findFirst({ where: { networkId, timetableId: null } })) !== null) return null;
  const timetables = await db.timetable.findMany({
    where: { networkId, schedules: { some: {} } },
    orderBy: { position: "asc" },
  });
  const codes = timetables.map(({ code }) => code);
  if (codes.length <= 1) return codes[0] ?? null;
  throw new UserError(
    "INVALID",
    `Several timetables have schedules: ${listOf(codes)}. Name the one to plan.`,
    {
      field: "timetableId",
    },
  );
}
