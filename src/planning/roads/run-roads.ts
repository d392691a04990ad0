// The job that fills a network's deadheads from the road server.
import { measureRoads, type RoadTable } from "../../formats/osrm/measure-roads.js";
import type { RoadPoint } from "../../formats/osrm/table-request.js";
import { JobInterruption, type JobRun } from "../../jobs/handler.js";
import { indexByKey } from "../../model/entity-index.js";
import type { NetworkData } from "../../model/network-data.js";
import type { Deadhead } from "../../model/network.js";
import { LATEST_SECONDS, roundUp, type Metres } from "../../model/units.js";
import { UserError } from "../../model/user-error.js";
import { formatNumber } from "../../model/wording.js";
import { inSnapshot } from "../../store/database.js";
import { loadNetworkData } from "../../store/network/load-network.js";
import { upsertEntities } from "../../store/network/write-entities.js";
import { localActor } from "../access.js";
import { changeNetwork } from "../network/change-network.js";
import type { Services } from "../services.js";
import { roadServerOf, type RoadsRequest } from "./request-roads.js";

/** Every pair gets an entry, and every plan's snapshot holds them. */
const MOST_PLACES = 1000;
const MOST_PAIRS_LISTED = 100;

export interface UnroutablePlace {
  code: string;
  cause: "NO_COORDINATES" | "OFF_ROAD";
  metresFromRoad: Metres | null;
}

/** The job's stored result. */
export interface RoadsReport {
  added: number;
  updated: number;
  unchanged: number;
  /** Runs left to a planner's entry. */
  kept: number;
  unroutablePlaces: UnroutablePlace[];
  unjoinedCount: number;
  /** The first of them. */
  unjoined: { from: string; to: string }[];
}

export async function runRoads(services: Services, { job, signal, progress, finish }: JobRun): Promise<void> {
  const { networkId } = job;
  const request = job.request as unknown as RoadsRequest;
  const places = await inSnapshot(services.database, (db) =>
    loadNetworkData(db, networkId, { collections: ["termini", "depots"] }),
  );
  const { points, unlocated } = pointsOf(places);
  checkSize(points.length);
  const onProgress = (share: number): void =>
    progress({ phase: `Measuring roads, ${Math.floor(100 * share)}%`, objective: null, lowerBound: null });
  const table = await measureRoads(roadServerOf(services.settings), points, {
    ...request,
    signal,
    onProgress,
  }).catch((error: unknown) => {
    const stopped = error instanceof JobInterruption && error.kind === "stopped";
    throw stopped ? new UserError("CONFLICT", "It was stopped, and nothing was changed.") : error;
  });
  if (table.runs.length === 0) {
    throw new UserError(
      "INVALID",
      "The road server joins none of the places. Check that its map covers them, and that lat and lon are not swapped.",
    );
  }
  // The author's role was checked when the job was queued.
  await changeNetwork(services, localActor(job.author), networkId, async ({ db, audit }) => {
    const today = await loadNetworkData(db, networkId, { collections: ["termini", "depots", "deadheads"] });
    const { entries, kept } = entriesOf(table, points, today, request);
    const { added, updated } = await upsertEntities(db, networkId, "deadheads", entries);
    const counts = {
      added: added.length,
      updated: updated.length,
      unchanged: entries.length - added.length - updated.length,
      kept,
    };
    const result: RoadsReport = {
      ...counts,
      unroutablePlaces: [
        ...unlocated.map((code) => ({ code, cause: "NO_COORDINATES" as const, metresFromRoad: null })),
        ...[...table.offRoad].map(([code, metresFromRoad]) => ({
          code,
          cause: "OFF_ROAD" as const,
          metresFromRoad,
        })),
      ],
      unjoinedCount: table.unjoined.length,
      unjoined: table.unjoined.slice(0, MOST_PAIRS_LISTED),
    };
    await audit({ action: "MEASURE", entityType: "Deadhead", after: counts });
    await finish(db, { state: "SUCCEEDED", result });
  });
}

/** A depot that lies at a terminus has that terminus's deadheads, so the two make one point. */
function pointsOf({ termini, depots }: NetworkData): { points: RoadPoint[]; unlocated: string[] } {
  const located = new Set<string | null>(termini.filter(({ lat }) => lat !== null).map(({ code }) => code));
  const places = [...termini, ...depots.filter(({ terminus }) => !located.has(terminus))];
  const points = places.flatMap(({ code, lat, lon }) =>
    lat === null || lon === null ? [] : { code, lat, lon },
  );
  return { points, unlocated: places.filter(({ lat }) => lat === null).map(({ code }) => code) };
}

function checkSize(points: number): void {
  if (points < 2)
    throw new UserError(
      "INVALID",
      "Fewer than two places have coordinates. Give the termini and depots lat and lon.",
    );
  if (points <= MOST_PLACES) return;
  const sizes = `${formatNumber(points)} places with coordinates, and the limit is ${formatNumber(MOST_PLACES)}`;
  throw new UserError(
    "TOO_LARGE",
    `The network has ${sizes}. Import the deadheads that its plans rely on as a table.`,
  );
}

/** Leaves out the places that were moved or deleted meanwhile, and the pairs that a planner has given either way. */
function entriesOf(
  { runs }: RoadTable,
  asked: RoadPoint[],
  today: NetworkData,
  { durationFactor }: RoadsRequest,
): { entries: Deadhead[]; kept: number } {
  const pointsToday = new Set(pointsOf(today).points.map((point) => JSON.stringify(point)));
  const unmoved = new Set(
    asked.filter((point) => pointsToday.has(JSON.stringify(point))).map(({ code }) => code),
  );
  const planners = indexByKey(
    "deadheads",
    today.deadheads.filter(({ source }) => source === "PLANNER"),
  );
  const sites = new Map(today.depots.map(({ code, terminus }) => [code, terminus ?? code]));
  const isGiven = (from: string, to: string): boolean =>
    (planners.get({ from, to }) ?? planners.get({ from: to, to: from })) !== undefined;
  const current = runs.filter(({ from, to }) => unmoved.has(from) && unmoved.has(to));
  const entries = current
    .filter(({ from, to }) => !isGiven(from, to) && !isGiven(sites.get(from) ?? from, sites.get(to) ?? to))
    .map(({ from, to, metres, seconds }) => ({
      from,
      to,
      source: "OSRM" as const,
      metres: Math.round(metres),
      seconds: Math.min(LATEST_SECONDS, roundUp(seconds * durationFactor)),
    }));
  return { entries, kept: current.length - entries.length };
}
