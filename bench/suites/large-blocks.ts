// Blocks for several depots at a city's size, by the whole command.
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { networkTables } from "../../src/formats/tables/network-tables.js";
import { writeCsvFolder } from "../../src/formats/tables/write-csv.js";
import { fromKm } from "../../src/model/units.js";
import { measureCommand } from "../measure-command.js";
import { realFeeds } from "../real-feeds.js";
import type { BenchContext, Suite } from "../suite.js";
import { syntheticCity } from "../synthetic/city.js";

const RIGA_DEPOTS = fileURLToPath(new URL("../../test/cases/riga-depots", import.meta.url));
/** Without a limit, the synthetic city's buses average about 190 km, so this binds on most of them. */
const BINDING_RANGE_KM = 180;
/** The time limit is the search's; ending it and handing the plan over may take this much longer. */
const GRACE = 1.03;

const percent = (share: number) => `${(100 * share).toFixed(2)}%`;

async function solve(name: string, args: string[], limit: number) {
  const { output, peakMb } = await measureCommand([
    "solve",
    "blocks",
    ...args,
    "--time-limit",
    `${limit}`,
    "--json",
  ]);
  const plan = JSON.parse(output);
  const fleetGap = plan.fleetSize / plan.fleetLowerBound - 1;
  const deadGap = plan.deadKm / plan.deadKmLowerBound - 1;
  const row = {
    case: name,
    buses: plan.fleetSize,
    "their bound": plan.fleetLowerBound,
    "fleet gap": percent(fleetGap),
    "dead km": Math.round(plan.deadKm),
    "its bound": Math.round(plan.deadKmLowerBound),
    "dead km gap": percent(deadGap),
    seconds: (plan.solveMs / 1000).toFixed(1),
    "peak MB": Math.round(peakMb),
  };
  console.log(
    Object.entries(row)
      .map((cell) => cell.join(": "))
      .join("; "),
  );
  const isSound = plan.violations.length === 0 && plan.solveMs <= 1000 * limit * GRACE;
  return { row, isSound, fleetGap, deadGap, peakMb };
}

async function riga(name: string, { dataFolder, target }: BenchContext) {
  const feed = realFeeds(dataFolder!).find((each) => each.name === "riga")!;
  const { row, isSound, deadGap } = await solve(name, [feed.file, RIGA_DEPOTS, "--date", feed.date], 120);
  const met = isSound && row.buses === feed.layover0.fleet && deadGap <= 0.02;
  target(`Riga in 120 s: ${feed.layover0.fleet} buses, and dead km within 2% of the bound`, met);
  return row;
}

async function city(name: string, { target }: BenchContext, rangeKm: number | null) {
  const data = syntheticCity({ seed: 1, trips: 20_000, depots: 20 });
  for (const busType of data.busTypes) busType.rangeMetres = rangeKm === null ? null : fromKm(rangeKm);
  const folder = await mkdtemp(path.join(tmpdir(), "blockyard-city-"));
  try {
    await writeCsvFolder(folder, networkTables(data, { compact: true }));
    const { row, isSound, fleetGap, peakMb } = await solve(name, [folder], 300);
    target(`${name}: a plan in 300 s and 2 GB`, isSound && peakMb <= 2000);
    if (rangeKm === null) target(`${name}: the fleet within 0.5% of its bound`, fleetGap <= 0.005);
    return row;
  } finally {
    await rm(folder, { recursive: true });
  }
}

export const suite: Suite = {
  description: "Several depots at a city's size, with and without a range that binds",
  needsData: false,
  async run(context) {
    const cases: Record<string, (name: string) => ReturnType<typeof riga>> = {
      ...(context.dataFolder === null ? {} : { "riga, 4 depots": (name) => riga(name, context) }),
      "synthetic 20,000 × 20, no range": (name) => city(name, context, null),
      [`synthetic 20,000 × 20, range ${BINDING_RANGE_KM} km`]: (name) =>
        city(name, context, BINDING_RANGE_KM),
    };
    if (context.dataFolder === null) console.log("Riga is skipped: it needs --data FOLDER.");
    const rows = [];
    for (const [name, run] of Object.entries(cases))
      if (name.includes(context.only ?? "")) rows.push(await run(name));
    context.table("The whole command, with Postgres", rows);
  },
};
