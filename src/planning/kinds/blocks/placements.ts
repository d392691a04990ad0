import type { Subject } from "../../../model/plan.js";
import type { Db } from "../../../store/database.js";
import type { Placement } from "../plan-kind.js";

/** A trip's block in each plan or, for a schedule, the block of its code. */
export function blocksPlacements(db: Db, planIds: string[], { type, code }: Subject): Promise<Placement[]> {
  const ofTrip = type === "TRIP";
  return db.$queryRaw<Placement[]>`
    SELECT block.plan_id AS "planId", block.code AS schedule, block.depot, block.bus_type AS "busType",
      run.departs_seconds AS "departsSeconds", run.retime_seconds AS "retimeSeconds"
    FROM plan_blocks block
    JOIN plan_block_trips run ON run.plan_id = block.plan_id AND run.block_position = block.position
    WHERE block.plan_id = ANY(${planIds}::uuid[])
      AND CASE WHEN ${ofTrip} THEN run.trip = ${code} ELSE block.code = ${code} AND run.sequence = 0 END`;
}
