import { countOf, formatKm, formatNumber } from "../../../model/wording.js";
import { depotLines, estimatedShare } from "../depots/depot-lines.js";
import { showDepots, type ShownDepot } from "./json.js";
import type { AllocationPlan } from "./types.js";

function totalLines({ figures, findings, options, lowerBound, objective, status }: AllocationPlan): string[] {
  const { scheduleCount, deadMetres, longestDeadRunMetres } = figures;
  const least = findings?.deadMetresLowerBound ?? deadMetres;
  const above = least > 0 ? `${formatNumber((100 * (deadMetres - least)) / least, 2)}% above` : "above";
  const shortest = options.objective === "longest" && lowerBound !== null && lowerBound < objective;
  const bound = shortest ? ` (no plan has under ${formatNumber(lowerBound, 3)} km)` : "";
  return [
    `${countOf(scheduleCount, "schedule")} run ${formatKm(deadMetres)} dead a day${estimatedShare(figures)}.`,
    ...(least < deadMetres && status !== "VIOLATES_RULES"
      ? [`That is ${above} the proven bound, ${formatKm(least)}.`]
      : []),
    `Longest dead run, out and back: ${formatKm(longestDeadRunMetres)}${bound}.`,
  ];
}

function savingLines({ figures: { saving, moves, scheduleCount }, baseline }: AllocationPlan): string[] {
  if (baseline === null || saving === null)
    return ["Today's dead running is unknown, so there is no saving to show."];
  const { dailyMetres, yearlyMetres, yearlyMoney } = saving;
  const housed = baseline.figures.scheduleCount;
  const part = housed < scheduleCount ? ` for the ${formatNumber(housed)} with a depot` : "";
  const broken = baseline.violationCount > 0 ? `, with ${countOf(baseline.violationCount, "violation")}` : "";
  const money = yearlyMoney === null ? "" : `, worth ${formatNumber(Math.abs(yearlyMoney), 2)}`;
  const change =
    `${dailyMetres < 0 ? "adds" : "saves"} ${formatKm(Math.abs(dailyMetres))} a day: ` +
    `${formatKm(Math.abs(yearlyMetres))} a year${money}`;
  return [
    `Today: ${formatKm(baseline.figures.deadMetres)}${part}${broken}.`,
    moves === 0 ? "No schedule moves." : `Moving ${countOf(moves, "schedule")} ${change}.`,
    ...(moves > 0 && yearlyMoney === null ? ["Give a cost per km to see that in money."] : []),
  ];
}

function depotLine(depot: ShownDepot, { baseline, findings }: AllocationPlan): string {
  const change = (before: number, after: number): string =>
    (baseline === null ? "" : `${formatNumber(before, 1)} → `) + formatNumber(after, 1);
  const places = depot.capacity === null ? "" : ` in ${countOf(depot.capacity, "place")}`;
  const money =
    depot.placeValuePerYear === null ? "" : ` (${formatNumber(depot.placeValuePerYear, 2)} a year)`;
  const value = depot.placeValueKm
    ? `; one more place saves ${findings?.placeValuesExact ? "" : "at least "}${formatNumber(depot.placeValueKm, 3)} km a day${money}`
    : "";
  return `Depot ${depot.depot}: ${change(depot.busesBefore, depot.buses)} buses${places}, ${change(depot.deadKmBefore, depot.deadKm)} km${value}`;
}

export function allocationSummary(plan: AllocationPlan): string[] {
  return [
    ...totalLines(plan),
    ...savingLines(plan),
    ...depotLines(showDepots(plan).map((depot) => depotLine(depot, plan))),
  ];
}
