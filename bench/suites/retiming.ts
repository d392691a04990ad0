// Each figure is from the whole command: start Postgres, import, solve on threads, check, store and print.
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import os from "node:os";
import path from "node:path";
import { networkTables } from "../../src/formats/tables/network-tables.js";
import { writeCsvFolder } from "../../src/formats/tables/write-csv.js";
import { emptyNetworkData } from "../../src/model/network-data.js";
import { formatNumber } from "../../src/model/wording.js";
import { measureCommand } from "../measure-command.js";
import type { BenchContext, Suite } from "../suite.js";
import { syntheticCorporation } from "../synthetic/corporation.js";

/** The most buses that each feed may need. */
const FEEDS = { barrie: 34, whatcom: null, hart_tampa: 138, vilnius: null };
const FEED_FLAGS = "--min-layover 5 --max-retime 2 --time-limit 60";
const CORPORATION_FLAGS = "--overnight terminus --maintenance 90 --maintenance-every 2 --time-limit 105";
const MOST_SECONDS = 120;
const MOST_MEGABYTES = 2000;

async function solve(input: string, flags: string) {
  const { output, seconds, peakMb } = await measureCommand([
    "solve",
    "blocks",
    input,
    "--json",
    ...flags.split(" "),
  ]);
  const plan = JSON.parse(output);
  const row = {
    Buses: formatNumber(plan.fleetSize),
    Bound: formatNumber(plan.fleetLowerBound),
    "Trips moved": formatNumber(plan.retimedTrips),
    "Minutes moved": formatNumber(plan.retimedMinutes),
    "Dead km": formatNumber(plan.deadKm),
    Violations: plan.violations.length,
    Seconds: formatNumber(seconds, 1),
    "Peak MB": formatNumber(peakMb),
  };
  return { plan, row, seconds, peakMb };
}

async function runFeeds({ only, table, target }: BenchContext, folder: string): Promise<void> {
  const expected = JSON.parse(readFileSync(path.join(folder, "expected.json"), "utf8")).gtfs;
  const rows = [];
  for (const [feed, most] of Object.entries(FEEDS).filter(([name]) => name.includes(only ?? ""))) {
    const { date, trips, layover5 } = expected[feed];
    const { plan, row } = await solve(
      path.join(folder, "gtfs", `${feed}.zip`),
      `--date ${date} ${FEED_FLAGS}`,
    );
    rows.push({ Feed: feed, Trips: formatNumber(trips), "Buses unretimed": layover5.fleet, ...row });
    if (most !== null)
      target(`${feed}: at most ${most} buses`, row.Violations === 0 && plan.fleetSize <= most);
  }
  if (rows.length > 0) table(`Real feeds, with ${FEED_FLAGS}`, rows);
}

async function runCorporation({ table, target }: BenchContext, folder: string): Promise<void> {
  const { timetable, termini, depots, trips } = syntheticCorporation({ seed: 1, depots: 120, trips: 20_000 });
  const data = { ...emptyNetworkData(), timetables: [timetable], termini, depots, trips };
  await writeCsvFolder(folder, networkTables(data, { compact: true }));
  const runs = [];
  for (const [method, minutes] of [
    ["surplus", 0],
    ["surplus", 10],
    ["auto", 10],
  ]) {
    runs.push({
      method,
      minutes,
      ...(await solve(folder, `--method ${method} --max-retime ${minutes} ${CORPORATION_FLAGS}`)),
    });
  }
  table(
    `A synthetic corporation of 120 depots and 20,000 trips, with ${CORPORATION_FLAGS}`,
    runs.map(({ method, minutes, plan, row }) => ({
      Method: method,
      "Tolerance (min)": minutes,
      "Maintained daily": formatNumber(plan.maintainedBlocks),
      "Upper limit": plan.maintenanceUpperLimit === null ? "" : formatNumber(plan.maintenanceUpperLimit),
      ...row,
    })),
  );
  const auto = runs[2];
  target("corporation: every rotation passes the checker", auto.row.Violations === 0);
  target(`corporation: the whole command takes at most ${MOST_SECONDS} s`, auto.seconds <= MOST_SECONDS);
  target("corporation: it stays under 2 GB", auto.peakMb < MOST_MEGABYTES);
}

export const suite: Suite = {
  description: "retiming on real feeds, and rotations with maintenance for a synthetic corporation",
  needsData: false,
  async run(context) {
    if (context.dataFolder !== null) await runFeeds(context, context.dataFolder);
    if (!"corporation".includes(context.only ?? "")) return;
    const folder = mkdtempSync(path.join(os.tmpdir(), "blockyard-corporation-"));
    try {
      await runCorporation(context, folder);
    } finally {
      rmSync(folder, { recursive: true });
    }
  },
};
