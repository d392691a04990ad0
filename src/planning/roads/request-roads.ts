import { enqueueJob } from "../../jobs/enqueue-job.js";
import { notFound } from "../../model/global-id.js";
import type { Metres } from "../../model/units.js";
import { UserError } from "../../model/user-error.js";
import { formatNumber } from "../../model/wording.js";
import { inTransaction } from "../../store/database.js";
import type { Job } from "../../store/generated/client.js";
import type { OsrmServer } from "../../formats/osrm/table-request.js";
import { requireRole, type Actor } from "../access.js";
import type { JobSettings } from "../plans/request-solve.js";
import type { Services } from "../services.js";
import type { Settings } from "../settings.js";

export const ROADS_TASK = "measure-deadheads";

const TIME_LIMIT_SECONDS = 3600;
const RETRY_SECONDS = [1, 4, 15];

/** The job's stored request. The server is no part of it: only an admin's setting says where requests go. */
export interface RoadsRequest {
  maxSnapMetres: Metres;
  /** Buses are slower than the cars of OSRM's usual profile. */
  durationFactor: number;
}

interface GivenRoadsRequest extends Omit<JobSettings, "note"> {
  networkId: string;
  maxSnapMetres?: number | null;
  durationFactor?: number | null;
}

export function roadServerOf({
  osrmUrl,
  osrmProfile,
  osrmTableSize,
  osrmTimeoutSeconds,
}: Settings): OsrmServer {
  if (osrmUrl === null) {
    throw new UserError(
      "INVALID",
      "No road server is set. Ask an admin to set BLOCKYARD_OSRM_URL to the address of an OSRM server.",
    );
  }
  return {
    url: osrmUrl,
    profile: osrmProfile,
    tableSize: osrmTableSize,
    timeoutSeconds: osrmTimeoutSeconds,
    retrySeconds: RETRY_SECONDS,
  };
}

function within(field: string, label: string, value: number, least: number, most: number): number {
  if (value >= least && value <= most) return value;
  throw new UserError(
    "INVALID",
    `${label} must be a number from ${least} to ${formatNumber(most)}, not ${value}.`,
    { field },
  );
}

export async function requestRoads(
  { database, settings }: Services,
  actor: Actor,
  given: GivenRoadsRequest,
): Promise<Job> {
  const { networkId, idempotencyKey, runsHere } = given;
  requireRole(actor, networkId, "PLANNER");
  if ((await database.prisma.network.count({ where: { id: networkId } })) === 0)
    throw notFound("Network", "networkId");
  roadServerOf(settings);
  const request: RoadsRequest = {
    maxSnapMetres: within(
      "maxSnapMetres",
      "The distance from a road",
      given.maxSnapMetres ?? 250,
      1,
      100_000,
    ),
    durationFactor: within("durationFactor", "The duration factor", given.durationFactor ?? 1, 0.1, 10),
  };
  return inTransaction(database, (db) =>
    enqueueJob(db, {
      networkId,
      task: ROADS_TASK,
      request,
      author: actor.name,
      idempotencyKey,
      runsHere,
      timeLimitSeconds: TIME_LIMIT_SECONDS,
      memoryLimitMb: settings.jobMemoryMb,
      maxQueuedJobs: settings.maxQueuedJobs,
    }),
  );
}
