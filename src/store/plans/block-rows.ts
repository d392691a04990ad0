// The result rows of blocks plans.
import type { BlockFigures } from "../../model/blocks-figures.js";
import type { Block } from "../../model/blocks.js";
import type { Trip } from "../../model/network.js";
import { insertRows } from "../bulk-insert.js";
import type { Db } from "../database.js";
import type { PlanBlockTrip } from "../generated/client.js";

const BLOCK_COLUMNS = {
  plan_id: "uuid",
  position: "int",
  code: "text",
  depot: "text",
  bus_type: "text",
  next: "text",
  maintenance_after: "text",
  figures: "jsonb",
};

const TRIP_COLUMNS = {
  plan_id: "uuid",
  block_position: "int",
  sequence: "int",
  trip: "text",
  route: "text",
  from: "text",
  to: "text",
  departs_seconds: "int",
  arrives_seconds: "int",
  retime_seconds: "int",
};

/** A supplied plan may name a trip that does not exist; it is kept, with no places or times. */
const UNKNOWN_TRIP = { route: null, from: "", to: "", departsSeconds: 0, arrivesSeconds: 0 };

export async function writeBlockRows(
  db: Db,
  planId: string,
  blocks: Block[],
  figures: BlockFigures[],
  trips: Trip[],
): Promise<void> {
  const blockRows = blocks.map(({ code, depot, busType, next, maintenanceAfter }, position) => ({
    plan_id: planId,
    position,
    code,
    depot,
    bus_type: busType,
    next,
    maintenance_after: maintenanceAfter,
    figures: figures[position],
  }));
  const tripsByCode = new Map(trips.map((trip) => [trip.code, trip]));
  const tripRows = blocks.flatMap((block, position) =>
    block.trips.map(({ trip, retimeSeconds }, sequence) => {
      const { route, from, to, departsSeconds, arrivesSeconds } = tripsByCode.get(trip) ?? UNKNOWN_TRIP;
      return {
        plan_id: planId,
        block_position: position,
        sequence,
        trip,
        route,
        from,
        to,
        departs_seconds: departsSeconds + retimeSeconds,
        arrives_seconds: arrivesSeconds + retimeSeconds,
        retime_seconds: retimeSeconds,
      };
    }),
  );
  await insertRows(db, "plan_blocks", BLOCK_COLUMNS, blockRows);
  await insertRows(db, "plan_block_trips", TRIP_COLUMNS, tripRows);
}

export function readBlocks(db: Db, planId: string): Promise<Block[]> {
  return db.$queryRaw<Block[]>`
    SELECT code, depot, bus_type AS "busType", next, maintenance_after AS "maintenanceAfter", (
      SELECT coalesce(json_agg(json_build_object('trip', trip, 'retimeSeconds', retime_seconds) ORDER BY sequence), '[]')
      FROM plan_block_trips WHERE plan_id = block.plan_id AND block_position = block.position
    ) AS trips
    FROM plan_blocks block WHERE plan_id = ${planId}::uuid ORDER BY position`;
}

/** The trips of blocks of any plans, each block's in running order. */
export function readBlockTrips(
  db: Db,
  blocks: { planId: string; position: number }[],
): Promise<PlanBlockTrip[]> {
  const planIds = blocks.map(({ planId }) => planId);
  const positions = blocks.map(({ position }) => position);
  return db.$queryRaw<PlanBlockTrip[]>`
    SELECT plan_id AS "planId", block_position AS "blockPosition", sequence, trip, route, "from", "to",
      departs_seconds AS "departsSeconds", arrives_seconds AS "arrivesSeconds", retime_seconds AS "retimeSeconds"
    FROM unnest(${planIds}::uuid[], ${positions}::int[]) wanted(plan_id, block_position)
    JOIN plan_block_trips USING (plan_id, block_position) ORDER BY sequence`;
}
