import { toHours, toMinutes, type Seconds } from "../../../model/units.js";
import { countOf, countOfBuses, formatKm, formatNumber } from "../../../model/wording.js";
import { depotLines, estimatedShare } from "../depots/depot-lines.js";
import type { BlocksPlan } from "./types.js";

const hours = (seconds: Seconds): string => `${formatNumber(toHours(seconds), 1)} h`;
const minutes = (seconds: Seconds): string => `${formatNumber(toMinutes(seconds), 1)} min`;

function fleetLines({ figures, findings, options, objective }: BlocksPlan): string[] {
  const { fleetSize, deadMetres, trips } = figures;
  const fleetBound =
    findings === null || findings.fleetLowerBound >= fleetSize
      ? ""
      : ` (no plan has fewer than ${formatNumber(findings.fleetLowerBound)})`;
  const deadBound =
    findings === null || findings.deadMetresLowerBound >= deadMetres
      ? ""
      : ` (at least ${formatKm(findings.deadMetresLowerBound)} with this fleet)`;

  const share =
    options.minLayoverShare > 0 ? ` or ${formatNumber(100 * options.minLayoverShare, 1)}% of the trip` : "";
  return [
    `${countOfBuses(fleetSize)} for ${countOf(trips, "trip")}${fleetBound}, with a minimum layover of ${minutes(options.minLayoverSeconds)}${share}.`,
    ...(options.objective === "cost" ? [`Cost: ${formatNumber(objective, 2)}.`] : []),
    `Dead running: ${formatKm(deadMetres)}${deadBound}${estimatedShare(figures)}.`,
  ];
}

function baselineLines({ figures, baseline, status }: BlocksPlan): string[] {
  if (baseline === null) return ["Today's fleet is unknown: too few trips name the operator's own block."];
  const { fleetSize, links, brokenLinks, medianLayoverSeconds, trips } = baseline.figures;
  const saved = fleetSize - figures.fleetSize;
  const difference =
    saved === 0 ? "the same" : saved > 0 ? `${formatNumber(saved)} fewer` : `${formatNumber(-saved)} more`;
  const verdict = status === "VIOLATES_RULES" ? "" : ` This plan needs ${difference}.`;
  const median =
    medianLayoverSeconds === null ? "" : `; their median layover is ${minutes(medianLayoverSeconds)}`;
  const unblocked = trips < figures.trips ? ` ${countOf(figures.trips - trips, "trip")} name no block.` : "";
  return [
    `Today: ${countOfBuses(fleetSize)}, the most of the operator's blocks in progress at once.${verdict}`,
    `  ${formatNumber(brokenLinks)} of the operator's ${countOf(links, "link")} break these rules${median}.${unblocked}`,
  ];
}

function workLines({ figures, options, findings }: BlocksPlan): string[] {
  const { serviceMetres, serviceSeconds, layoverSeconds, platformSeconds, retimedTrips, retimedSeconds } =
    figures;
  const service = [...(serviceMetres > 0 ? [formatKm(serviceMetres)] : []), hours(serviceSeconds)].join(
    " in ",
  );
  const lines = [
    `Service: ${service}, with ${countOfBuses(figures.peakBusesInService)} in service at the peak. Layover: ${hours(layoverSeconds)}. Platform: ${hours(platformSeconds)}.`,
  ];
  if (retimedTrips > 0)
    lines.push(`Retimed: ${countOf(retimedTrips, "trip")}, by ${minutes(retimedSeconds)} in all.`);
  if (options.maintenanceSeconds !== null) {
    const limit = findings?.maintenanceUpperLimit;
    const most = limit === undefined ? "" : ` (upper limit ${formatNumber(limit)})`;
    lines.push(`Maintained each day: ${countOfBuses(figures.maintainedBlocks)}${most}.`);
  }
  return lines;
}

function breakdownLines({ figures, findings }: BlocksPlan): string[] {
  const types = figures.busTypes.filter((type) => type.buses > 0);
  const depots = figures.depots.filter(({ fleetSize }) => fleetSize > 0);

  const splits = (findings?.splits ?? []).map(({ buses: split, cost }) => {
    const shares = split.map((share) => `${share.buses} at ${share.depot}`).join(", ");
    return `  Split ${shares}: ${cost === null ? "no plan" : formatNumber(cost, 2)}`;
  });
  return [
    ...(types.length > 1
      ? [`By type: ${types.map((type) => `${formatNumber(type.buses)} ${type.busType}`).join(", ")}.`]
      : []),
    ...depotLines(
      depots.map(
        ({ depot, fleetSize, deadMetres }) =>
          `Depot ${depot}: ${countOfBuses(fleetSize)}, ${formatKm(deadMetres)} dead`,
      ),
    ),
    ...splits,
  ];
}

export function blocksSummary(plan: BlocksPlan): string[] {
  return [...fleetLines(plan), ...baselineLines(plan), ...workLines(plan), ...breakdownLines(plan)];
}
