import { UserError } from "../../../model/user-error.js";
import { listOf } from "../../../model/wording.js";
import type { Db } from "../../../store/database.js";

/** The timetable whose schedules are meant when none is named. After `preferred`, those with none come first. */
export async function timetableOfSchedules(
  db: Db,
  networkId: string,
  preferred?: string,
): Promise<string | null> {
  const timetables = await db.timetable.findMany({
    where: { networkId, schedules: { some: {} } },
    orderBy: { position: "asc" },
  });
  const codes = timetables.map(({ code }) => code);
  if (preferred !== undefined && codes.includes(preferred)) return preferred;
  if ((await db.schedule.findFirst({ where: { networkId, timetableId: null } })) !== null) return null;
  if (codes.length <= 1) return codes[0] ?? null;
  throw new UserError(
    "INVALID",
    `Several timetables have schedules: ${listOf(codes)}. Name the one to plan.`,
    {
      field: "timetableId",
    },
  );
}
