// What the `surplus` and `fleet-curve` commands do.
import type { TerminusSurplus } from "../model/retiming.js";
import { formatClock } from "../model/units.js";
import { countOfBuses } from "../model/wording.js";
import type { Actor } from "../planning/access.js";
import type { GivenOptions } from "../planning/kinds/option-spec.js";
import { requireNetworkNamed } from "../planning/network/networks.js";
import type { GivenQuestion } from "../planning/plans/question.js";
import { findFleetCurve } from "../planning/retiming/find-fleet-curve.js";
import { findSurplus } from "../planning/retiming/find-surplus.js";
import type { Services } from "../planning/services.js";
import { EXIT_NO_PLAN } from "./failure.js";
import { printJson, printLines, printTable } from "./text-table.js";

export interface RetimingFlags {
  network: string;
  timetable?: string;
  date?: string;
  json?: boolean;
  terminus?: string;
  tolerances?: string;
}

export async function showSurplus(
  services: Services,
  actor: Actor,
  flags: RetimingFlags,
  options: GivenOptions,
): Promise<void> {
  const question = await questionOf(services, actor, flags, options);
  const found = await findSurplus(services, actor, question, flags.terminus ?? null);
  if (flags.json) return printJson(found);
  if (flags.terminus === undefined) printTermini(found.termini);
  else printEvents(found.termini);
  printLines(["", `With no deadhead and no retiming, the timetable needs ${countOfBuses(found.fleetSize)}.`]);
}

export async function showFleetCurve(
  services: Services,
  actor: Actor,
  flags: RetimingFlags,
  options: GivenOptions,
): Promise<void> {
  const minutes =
    flags.tolerances?.split(",").map((text) => (text.trim() === "" ? NaN : Number(text))) ?? null;
  const points = await findFleetCurve(
    services,
    actor,
    await questionOf(services, actor, flags, options),
    minutes,
  );
  if (points.every(({ fleetSize }) => fleetSize === null)) process.exitCode = EXIT_NO_PLAN;
  if (flags.json) return printJson({ points });
  printTable(
    ["Tolerance (min)", "Buses", "Lower bound"],
    points.map((point) => [point.toleranceMinutes, point.fleetSize, point.fleetLowerBound]),
  );
  const failed = points.findLast(({ reason }) => reason !== null);
  printLines([
    "",
    ...(failed === undefined ? [] : [`At ${failed.toleranceMinutes} min: ${failed.reason}`]),
    "For a plan, give a tolerance to `solve blocks --max-retime`.",
  ]);
}

async function questionOf(
  { database }: Services,
  actor: Actor,
  flags: RetimingFlags,
  options: GivenOptions,
): Promise<GivenQuestion> {
  const network = await requireNetworkNamed(database.prisma, actor, flags.network);
  return { networkId: network.id, timetable: flags.timetable, date: flags.date, options };
}

function printTermini(termini: TerminusSurplus[]): void {
  printTable(
    ["Terminus", "Depot", "Bus type", "Opening buses", "Closing buses", "Events", "Critical events"],
    termini.map(({ terminus, depot, busType, openingBuses, closingBuses, events }) => {
      const critical = events.filter(({ isCritical }) => isCritical);
      return [terminus, depot, busType, openingBuses, closingBuses, events.length, critical.length];
    }),
  );
}

function printEvents(termini: TerminusSurplus[]): void {
  printTable(
    ["Depot", "Bus type", "Time", "Event", "Trip", "Surplus", ""],
    termini.flatMap(({ depot, busType, events }) =>
      events.map(({ timeSeconds, kind, trip, surplus, isCritical }) => {
        return [
          depot,
          busType,
          formatClock(timeSeconds),
          kind.toLowerCase(),
          trip,
          surplus,
          isCritical ? "critical" : "",
        ];
      }),
    ),
  );
}
