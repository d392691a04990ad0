import type { ExpansionDepotFigures } from "../../../model/expansion.js";
import type { Money } from "../../../model/units.js";
import { countOf, countOfBuses, formatKm, formatNumber } from "../../../model/wording.js";
import { depotLines, estimatedShare } from "../depots/depot-lines.js";
import type { ExpansionPlan } from "./types.js";

const money = (amount: Money): string => formatNumber(amount, 2);

function depotLine({ depot, capacity, added, parked, capitalCost }: ExpansionDepotFigures): string {
  const build =
    capacity === 0
      ? `open with ${countOf(added, "place")}`
      : `add ${countOf(added, "place")} to its ${formatNumber(capacity ?? 0)}`;
  return `Depot ${depot}: ${added === 0 ? "no building" : `${build}, for ${money(capitalCost)}`}; ${countOfBuses(parked)} parked`;
}

export function expansionSummary({ figures, options }: ExpansionPlan): string[] {
  const { totalCost, capitalCost, runningCost, placesAdded, depots } = figures;
  const growth =
    options.growthPercent === 0 ? "" : `, after growth of ${formatNumber(options.growthPercent, 2)}%`;
  const budget = options.budget === null ? "" : `, of a budget of ${money(options.budget)}`;
  const used = depots.filter(({ capacity, added }) => capacity !== 0 || added > 0);
  const unopened = depots.length - used.length;
  return [
    `Total cost: ${money(totalCost)}, to house ${countOfBuses(figures.buses)}${growth}.`,
    `Building: ${money(capitalCost)} for ${countOf(placesAdded, "place")}${budget}.`,
    `Dead running: ${money(runningCost)}, the present value of ${countOf(options.years, "year")} at ` +
      `${formatNumber(options.interestPercent, 3)}% interest; ${formatKm(figures.deadMetres)} a day${estimatedShare(figures)}.`,
    ...depotLines(used.sort((a, b) => Math.sign(b.added) - Math.sign(a.added)).map(depotLine)),
    ...(unopened > 0 ? [`Not opened: ${countOf(unopened, "candidate site")}.`] : []),
  ];
}
