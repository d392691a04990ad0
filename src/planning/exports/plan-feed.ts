// A blocks plan as the feed that its timetable came from.
import { createWriteStream } from "node:fs";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import type { FeedExport } from "../../formats/gtfs-export/export-feed.js";
import { locatedDepots } from "../../model/deadhead-table.js";
import type { BlockTrip } from "../../model/blocks.js";
import { UserError } from "../../model/user-error.js";
import type { Db } from "../../store/database.js";
import { readFeed } from "../../store/network/feeds.js";
import { loadSnapshot } from "../../store/plans/snapshots.js";
import { blocksKind } from "../kinds/blocks/blocks-kind.js";
import type { BlocksSnapshot } from "../kinds/blocks/types.js";
import type { StoredPlan } from "../kinds/plan-kind.js";
import { ofKind } from "../plans/find-plan.js";
import { openPlan } from "../plans/open-plan.js";

export async function hasFeed(db: Db, { kind, networkId, snapshotId }: StoredPlan): Promise<boolean> {
  if (kind !== blocksKind.name || (await db.feed.count({ where: { networkId } })) === 0) return false;
  const { feed, date } = (await loadSnapshot<BlocksSnapshot>(db, snapshotId)).timetable;
  return feed !== null && date !== null && (await db.feed.count({ where: { networkId, sha256: feed } })) > 0;
}

export async function loadFeedExport(
  db: Db,
  plan: StoredPlan,
  withTods: boolean,
  scratch: string,
): Promise<FeedExport> {
  const { inputs, solution, verdict } = await openPlan(db, blocksKind, ofKind(blocksKind, plan));
  const { feed, date, code } = inputs.timetable;
  if (feed === null || date === null) {
    throw new UserError(
      "INVALID",
      `The timetable "${code}" does not come from one GTFS feed. Export the plan as tables.`,
    );
  }
  const feedPath = join(scratch, "feed.zip");
  await pipeline(readFeed(db, plan.networkId, feed), createWriteStream(feedPath));
  const placed = new Map<string, BlockTrip & { block: string }>();
  for (const { code: block, trips } of solution.blocks)
    for (const trip of trips) placed.set(trip.trip, { ...trip, block });
  const trips = inputs.trips.map(({ code, departsSeconds, arrivesSeconds }) => {
    const { block = null, retimeSeconds = 0 } = placed.get(code) ?? {};
    return {
      code,
      block,
      departsSeconds: departsSeconds + retimeSeconds,
      arrivesSeconds: arrivesSeconds + retimeSeconds,
    };
  });
  const depots = locatedDepots(inputs).filter((depot) => plan.depots.includes(depot.code));
  return { feedPath, date, trips, deadRunning: withTods ? { depots, blocks: verdict.figures.blocks } : null };
}
