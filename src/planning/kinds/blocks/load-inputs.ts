import { blocksInputsOf } from "../../../model/blocks-inputs.js";
import { notFound, rowIdOf } from "../../../model/global-id.js";
import { UserError } from "../../../model/user-error.js";
import { listOf } from "../../../model/wording.js";
import type { Db } from "../../../store/database.js";
import { loadNetworkData, loadSettings } from "../../../store/network/load-network.js";
import { readBlocks } from "../../../store/plans/block-rows.js";
import { readPublishedRetimes } from "../../../store/plans/published-retimes.js";
import type { BlocksPlanOptions, BlocksSnapshot } from "./types.js";

/** The timetable whose trips are meant when none is named. */
export async function timetableOfTrips(db: Db, networkId: string, preferred?: string): Promise<string> {
  const timetables = await db.timetable.findMany({
    where: { networkId, trips: { some: {} } },
    orderBy: { position: "asc" },
  });
  const codes = timetables.map(({ code }) => code);
  if (codes.length === 1) return codes[0];
  if (preferred !== undefined && codes.includes(preferred)) return preferred;
  const message =
    codes.length === 0
      ? "The network has no trips to put in blocks. Import a GTFS feed or a trips table."
      : `The network has several timetables: ${listOf(codes)}. Name the one to plan.`;
  throw new UserError("INVALID", message, { field: "timetableId" });
}

export async function loadBlocksSnapshot(
  db: Db,
  networkId: string,
  code: string | null,
): Promise<BlocksSnapshot> {
  const data = await loadNetworkData(db, networkId, {
    collections: [
      "busTypes",
      "termini",
      "depots",
      "deadheads",
      "routes",
      "timetables",
      "trips",
      "schedules",
      "layoverRules",
      "trafficPeriods",
    ],
    timetable: code,
  });
  const timetable = data.timetables.find((each) => each.code === code);
  if (timetable === undefined)
    throw new UserError("NOT_FOUND", `The network no longer has the timetable "${code}".`);
  if (data.trips.length === 0) throw new UserError("INVALID", `The timetable "${code}" has no trips.`);
  return {
    ...blocksInputsOf(data, await loadSettings(db, networkId), timetable),
    publishedRetimes: await readPublishedRetimes(db, networkId, timetable.code),
  };
}

export async function addNearBlocks(
  db: Db,
  networkId: string,
  inputs: BlocksSnapshot,
  { nearPlanId }: BlocksPlanOptions,
): Promise<BlocksSnapshot> {
  if (nearPlanId === null) return inputs;
  const id = rowIdOf("Plan", nearPlanId, "nearPlanId");
  if ((await db.plan.count({ where: { id, networkId, kind: "blocks" } })) === 0) {
    throw notFound("BlocksPlan", "nearPlanId");
  }
  return { ...inputs, nearBlocks: await readBlocks(db, id) };
}
