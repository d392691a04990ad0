import { UserError, type UserErrorCode } from "../model/user-error.js";
import { countOf, formatNumber, listOf } from "../model/wording.js";
import { requireNetworkNamed } from "../planning/network/networks.js";
import { requestRoads } from "../planning/roads/request-roads.js";
import type { RoadsReport, UnroutablePlace } from "../planning/roads/run-roads.js";
import { firstLines } from "./failure.js";
import { runHere } from "./run-solve-job.js";
import { withServices } from "./session.js";
import { printJson, printLines } from "./text-table.js";

export interface MeasureFlags {
  maxSnap?: number;
  durationFactor?: number;
  json?: boolean;
}

export function measure(name: string, { maxSnap, durationFactor, json }: MeasureFlags): Promise<void> {
  return withServices(async (services, actor) => {
    const { id: networkId } = await requireNetworkNamed(services.database.prisma, actor, name);
    const queued = await requestRoads(services, actor, {
      networkId,
      maxSnapMetres: maxSnap,
      durationFactor,
      runsHere: true,
    });
    const { state, result, reason, errorCode } = await runHere(services, queued.id);
    if (state !== "SUCCEEDED")
      throw new UserError((errorCode ?? "CONFLICT") as UserErrorCode, reason ?? "The job was cancelled.");
    if (json) printJson(result);
    else printLines(describeReport(result as unknown as RoadsReport));
  });
}

function describePlace({ code, cause, metresFromRoad }: UnroutablePlace): string {
  if (cause === "NO_COORDINATES") return `${code} has no coordinates.`;
  return `${code} is ${metresFromRoad === null ? "near no road" : `${formatNumber(metresFromRoad)} m from a road`}.`;
}

function describeReport({
  added,
  updated,
  unchanged,
  kept,
  unroutablePlaces,
  unjoined,
  unjoinedCount,
}: RoadsReport): string[] {
  const [newOnes, changed, same, own] = [added, updated, unchanged, kept].map((count) => formatNumber(count));
  const lines = [
    `Deadheads: ${newOnes} added, ${changed} updated, ${same} unchanged, and ${own} left to planners' entries.`,
  ];
  if (unroutablePlaces.length > 0) {
    lines.push(
      `${countOf(unroutablePlaces.length, "place")} could not be routed:`,
      ...firstLines(unroutablePlaces.map(describePlace)),
    );
  }
  if (unjoinedCount > 0) {
    const examples = listOf(unjoined.slice(0, 5).map(({ from, to }) => `${from} to ${to}`));
    lines.push(`No road was found for ${countOf(unjoinedCount, "run")}, such as ${examples}.`);
  }
  return lines;
}
