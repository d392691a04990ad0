import { allocationInputsOf } from "../../../model/allocation-inputs.js";
import type { AllocationInputs } from "../../../model/allocation.js";
import type { BlocksOptions } from "../../../model/blocks.js";
import type { BlocksInForce } from "../../../model/schedule-limits.js";
import type { Db } from "../../../store/database.js";
import { loadNetworkData, loadSettings } from "../../../store/network/load-network.js";
import { readBlocks } from "../../../store/plans/block-rows.js";

export async function loadAllocationInputs(
  db: Db,
  networkId: string,
  timetable: string | null,
): Promise<AllocationInputs> {
  const data = await loadNetworkData(db, networkId, {
    collections: [
      "busTypes",
      "termini",
      "depots",
      "deadheads",
      "routes",
      "trips",
      "schedules",
      "trafficPeriods",
      "allocationRules",
    ],
    timetable,
  });
  return allocationInputsOf(
    data,
    await loadSettings(db, networkId),
    timetable,
    await blocksInForce(db, networkId, timetable),
  );
}

/** Null too where none of its rules depends on a block's depot. */
async function blocksInForce(
  db: Db,
  networkId: string,
  timetable: string | null,
): Promise<BlocksInForce | null> {
  const plan = await db.plan.findFirst({
    where: { networkId, kind: "blocks", timetable: timetable ?? "", state: "PUBLISHED" },
    select: { id: true, options: true },
  });
  if (plan === null) return null;
  const options = plan.options as unknown as BlocksOptions;
  const limits = [options.maxSpreadSeconds, options.maxLayoverSeconds, options.maintenanceSeconds];
  return limits.every((limit) => limit === null) ? null : { options, blocks: await readBlocks(db, plan.id) };
}

/** Moves count from the depots that a plan started from, or it could never be rolled back to. Pins are today's. */
export function alignDepots(today: AllocationInputs, then: AllocationInputs): AllocationInputs {
  const before = new Map(then.schedules.map(({ code, depot }) => [code, depot]));
  const schedules = today.schedules.map((schedule) =>
    schedule.pinned ? schedule : { ...schedule, depot: before.get(schedule.code) ?? null },
  );
  return { ...today, schedules };
}
