import type { Trip } from "../../../model/network.js";
import type { Db } from "../../../store/database.js";
import { replaceSchedules } from "../../../store/network/write-schedules.js";
import { writePublishedRetimes } from "../../../store/plans/published-retimes.js";
import type { OpenPlan } from "../plan-kind.js";
import type { BlocksSnapshot, BlocksTypes } from "./types.js";

/** Today's inputs with the retiming that was in force when a plan was made, in place of today's. */
export function alignRetimes(today: BlocksSnapshot, { publishedRetimes }: BlocksSnapshot): BlocksSnapshot {
  const [now, then] = [new Map(today.publishedRetimes), new Map(publishedRetimes)];
  const trips = today.trips.map((trip) => {
    const moved = (then.get(trip.code) ?? 0) - (now.get(trip.code) ?? 0);
    if (moved === 0) return trip;
    return {
      ...trip,
      departsSeconds: trip.departsSeconds + moved,
      arrivesSeconds: trip.arrivesSeconds + moved,
    };
  });
  return { ...today, trips, publishedRetimes };
}

/** The blocks become the timetable's schedules, and its trips take their retimed times. */
export async function publishBlocks(
  db: Db,
  { plan, inputs, solution }: OpenPlan<BlocksTypes>,
): Promise<void> {
  const retimes = new Map(inputs.publishedRetimes);
  for (const { trip, retimeSeconds } of solution.blocks.flatMap(({ trips }) => trips)) {
    if (retimeSeconds !== 0) retimes.set(trip, (retimes.get(trip) ?? 0) + retimeSeconds);
  }
  await writePublishedRetimes(db, plan.networkId, plan.timetable, retimes);

  const tripsByCode = new Map(inputs.trips.map((trip) => [trip.code, trip]));
  const schedules = solution.blocks
    .filter(({ trips }) => trips.length > 0)
    .map(({ code, depot, busType, trips: run }) => {
      const trips = run.map(({ trip }) => trip);
      const [first, last] = [trips[0], trips[trips.length - 1]].map((trip) => tripsByCode.get(trip) as Trip);
      return { code, from: first.from, to: last.to, depot, busType, trips };
    });
  await replaceSchedules(db, plan.networkId, plan.timetable, schedules);
}
