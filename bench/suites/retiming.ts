// It runs the compiled solver, as a job does, since that is what can start threads.
import { readFileSync } from "node:fs";
import path from "node:path";
import { solveBlocks } from "../../dist/solvers/blocks/solve-blocks.js";
import { checkBlocks } from "../../src/check/blocks/check-blocks.js";
import { DEFAULT_BLOCKS_OPTIONS, type BlocksInputs, type BlocksOptions } from "../../src/model/blocks.js";
import { UNOBSERVED } from "../../src/model/plan.js";
import { toKm, toMinutes } from "../../src/model/units.js";
import { formatNumber } from "../../src/model/wording.js";
import { readBlocksInputs } from "../../test/support/read-network.js";
import type { BenchContext, Suite } from "../suite.js";
import { syntheticCorporation } from "../synthetic/corporation.js";

/** The most buses that each feed may need. */
const FEEDS = { barrie: 34, whatcom: null, hart_tampa: 138, vilnius: null };
const FEED_OPTIONS = { minLayoverSeconds: 300, maxRetimeSeconds: 120, timeLimitSeconds: 60 };
const CORPORATION_SECONDS = 120;
const CORPORATION_OPTIONS = {
  overnight: "terminus",
  maintenanceSeconds: 5400,
  maintenanceEveryDays: 2,
  // A job also loads, checks and stores.
  timeLimitSeconds: CORPORATION_SECONDS - 10,
} as const;
const MOST_MEGABYTES = 2048;

async function measure(inputs: BlocksInputs, given: Partial<BlocksOptions>) {
  const options = { ...DEFAULT_BLOCKS_OPTIONS, ...given };
  const started = performance.now();
  const result = await solveBlocks(inputs, options, UNOBSERVED);
  if (result.outcome !== "solved") throw new Error(result.reason);
  const { violations, figures } = checkBlocks(inputs, options, result.solution);
  const seconds = (performance.now() - started) / 1000;
  const row = {
    Buses: formatNumber(figures.fleetSize),
    Bound: formatNumber(result.lowerBound),
    "Trips moved": formatNumber(figures.retimedTrips),
    "Minutes moved": formatNumber(toMinutes(figures.retimedSeconds)),
    "Dead km": formatNumber(toKm(figures.deadMetres)),
    Violations: violations.length,
    Seconds: formatNumber(seconds, 1),
  };
  return { row, figures, findings: result.findings, isFeasible: violations.length === 0, seconds };
}

async function runFeeds({ only, table, target }: BenchContext, folder: string): Promise<void> {
  const expected = JSON.parse(readFileSync(path.join(folder, "expected.json"), "utf8")).gtfs;
  const rows = [];
  for (const [feed, most] of Object.entries(FEEDS).filter(([name]) => name.includes(only ?? ""))) {
    const { date, layover5 } = expected[feed];
    const inputs = await readBlocksInputs(path.join(folder, "gtfs", `${feed}.zip`), { date });
    const { row, figures, isFeasible } = await measure(inputs, FEED_OPTIONS);
    rows.push({
      Feed: feed,
      Trips: formatNumber(inputs.trips.length),
      "Buses unretimed": layover5.fleet,
      ...row,
    });
    if (most !== null) target(`${feed}: at most ${most} buses`, isFeasible && figures.fleetSize <= most);
  }
  if (rows.length > 0) table("Retiming by up to 2 minutes, with a layover of 5, in 60 s", rows);
}

async function runCorporation({ table, target }: BenchContext): Promise<void> {
  const inputs = syntheticCorporation({ seed: 1, depots: 120, trips: 20_000 });
  const runs = [];
  for (const [method, minutes] of [
    ["surplus", 0],
    ["surplus", 10],
    ["auto", 10],
  ] as const) {
    runs.push({
      method,
      minutes,
      ...(await measure(inputs, { ...CORPORATION_OPTIONS, method, maxRetimeSeconds: 60 * minutes })),
    });
  }
  const megabytes = process.resourceUsage().maxRSS / 1024;
  table(
    `A synthetic corporation of 120 depots and 20,000 trips, maintained every second day (${formatNumber(megabytes)} MB at most)`,
    runs.map(({ method, minutes, row, figures, findings }) => ({
      Method: method,
      "Tolerance (min)": minutes,
      "Maintained daily": formatNumber(figures.maintainedBlocks),
      "Upper limit":
        findings.maintenanceUpperLimit === undefined ? "" : formatNumber(findings.maintenanceUpperLimit),
      ...row,
    })),
  );
  const [, surplus, auto] = runs;
  target("corporation: every rotation passes the checker", auto.isFeasible);
  target(`corporation: within ${CORPORATION_SECONDS} s`, auto.seconds <= CORPORATION_SECONDS);
  target("corporation: under 2 GB", megabytes < MOST_MEGABYTES);
  target(
    "corporation: auto needs no more buses than surplus",
    auto.figures.fleetSize <= surplus.figures.fleetSize,
  );
}

export const suite: Suite = {
  description: "retiming on real feeds, and rotations with maintenance for a synthetic corporation",
  needsData: false,
  async run(context) {
    // First, so that the process's peak memory is its own.
    if ("corporation".includes(context.only ?? "")) await runCorporation(context);
    if (context.dataFolder !== null) await runFeeds(context, context.dataFolder);
  },
};
