import { allocationInputsOf } from "../../../model/allocation-inputs.js";
import type { AllocationInputs } from "../../../model/allocation.js";
import type { Db } from "../../../store/database.js";
import { loadNetworkData, loadSettings } from "../../../store/network/load-network.js";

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
      "allocationRules",
    ],
    timetable,
  });
  return allocationInputsOf(data, await loadSettings(db, networkId), timetable);
}

/** Moves count from the depots that a plan started from, or it could never be rolled back to. Pins are today's. */
export function alignDepots(today: AllocationInputs, then: AllocationInputs): AllocationInputs {
  const before = new Map(then.schedules.map(({ code, depot }) => [code, depot]));
  const schedules = today.schedules.map((schedule) =>
    schedule.pinned ? schedule : { ...schedule, depot: before.get(schedule.code) ?? null },
  );
  return { ...today, schedules };
}
