import type { Actor } from "../planning/access.js";
import { findTradeOff } from "../planning/kinds/allocation/find-trade-off.js";
import type { GivenOptions } from "../planning/kinds/option-spec.js";
import { requireNetworkNamed } from "../planning/network/networks.js";
import type { Services } from "../planning/services.js";
import { EXIT_NO_PLAN } from "./failure.js";
import { printErrorLines, printJson, printLines, printTable } from "./text-table.js";

export interface TradeOffFlags {
  network: string;
  timetable?: string;
  json?: boolean;
}

export async function tradeOff(
  services: Services,
  actor: Actor,
  flags: TradeOffFlags,
  options: GivenOptions,
): Promise<void> {
  const network = await requireNetworkNamed(services.database.prisma, actor, flags.network);
  const found = await findTradeOff(services, actor, {
    networkId: network.id,
    timetable: flags.timetable,
    options,
  });
  if (found.reason !== null) {
    printErrorLines([found.reason]);
    process.exitCode = EXIT_NO_PLAN;
  }
  if (flags.json) return printJson(found);
  if (found.reason !== null) return;
  printTable(
    ["Longest dead run (km)", "Dead km", "Moves"],
    // In full, since a longest run is typed back as --max-dead-run.
    found.points.map((point) => [String(point.longestDeadRunKm), point.deadKm, point.moveCount]),
  );
  const cut = found.proven
    ? "There are more points between these; raise --max-points."
    : "The time limit cut the search short.";
  printLines([
    "",
    ...(found.complete ? [] : [cut]),
    "For a point's plan, give its longest run to `solve allocation --max-dead-run`.",
  ]);
}
