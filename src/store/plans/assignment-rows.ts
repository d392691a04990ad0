// The result rows of allocation plans.
import type {
  AllocationSchedule,
  AllocationSolution,
  Assignment,
  AssignmentFigures,
} from "../../model/allocation.js";
import { insertRows } from "../bulk-insert.js";
import type { Db } from "../database.js";

const COLUMNS = {
  plan_id: "uuid",
  position: "int",
  schedule: "text",
  depot: "text",
  from: "text",
  to: "text",
  bus_type: "text",
  previous_depot: "text",
  dead_metres: "float8",
  previous_dead_metres: "float8",
};

/** Every assignment is kept, even one that the checker could not measure. */
export async function writeAssignments(
  db: Db,
  planId: string,
  assignments: Assignment[],
  figures: AssignmentFigures[],
  schedules: AllocationSchedule[],
): Promise<void> {
  const known = new Map(schedules.map((schedule) => [schedule.code, schedule]));
  const measured = new Map(figures.map((row) => [row.schedule, row]));
  const rows = assignments.map(({ schedule, depot }, position) => {
    const [given, row] = [known.get(schedule), measured.get(schedule)];
    return {
      plan_id: planId,
      position,
      schedule,
      depot,
      from: given?.from,
      to: given?.to,
      bus_type: given?.busType,
      previous_depot: given?.depot,
      dead_metres: row?.depot === depot ? row.deadMetres : null,
      previous_dead_metres: row?.previousDeadMetres,
    };
  });
  await insertRows(db, "plan_assignments", COLUMNS, rows);
}

export function readAssignments(db: Db, planId: string): Promise<AllocationSolution["assignments"]> {
  return db.planAssignment.findMany({
    where: { planId },
    orderBy: { position: "asc" },
    select: { schedule: true, depot: true, previousDepot: true },
  });
}
