import { join } from "node:path";
import { readInputs } from "../../src/formats/read-inputs.js";
import { withScratchFolder } from "../../src/formats/scratch-folder.js";
import { formatNumber } from "../../src/model/wording.js";
import { localActor } from "../../src/planning/access.js";
import { importInputs } from "../../src/planning/network/import-inputs.js";
import type { Services } from "../../src/planning/services.js";
import { measureCommand } from "../measure-command.js";
import type { BenchContext, Suite } from "../suite.js";
import { FEED_DATE, STOPS_PER_TRIP, writeSyntheticFeed, type FeedSize } from "../synthetic/feed.js";
import { withScratchServices } from "../with-services.js";

const LARGE_TRIPS = 5_000_000 / STOPS_PER_TRIP;
const read = { date: FEED_DATE };

async function feedIn(folder: string, size: FeedSize): Promise<string> {
  const path = join(folder, `${size.trips}-${size.dates}.zip`);
  await writeSyntheticFeed(path, size);
  return path;
}

function checkTrips(changes: { collection: string; added: number }[], { trips, dates }: FeedSize): void {
  const added = changes.find(({ collection }) => collection === "trips")?.added;
  if (added !== trips / dates) throw new Error(`${added} trips were imported, not ${trips / dates}.`);
}

async function timeImport(services: Services, folder: string, trips: number) {
  const size = { trips, dates: 1 };
  const paths = [await feedIn(folder, size)];
  const [started, cpuBefore] = [performance.now(), process.cpuUsage()];
  let readSeconds: number | undefined;
  const onPhase = () => void (readSeconds ??= (performance.now() - started) / 1000);
  const report = await importInputs(services, localActor("bench"), {
    network: { name: paths[0] },
    paths,
    read,
    onPhase,
  });
  const [seconds, { user, system }] = [(performance.now() - started) / 1000, process.cpuUsage(cpuBefore)];
  checkTrips(report.changes, size);
  const row = {
    "Stop times": formatNumber(trips * STOPS_PER_TRIP),
    Trips: formatNumber(trips),
    "Reading, s": formatNumber(readSeconds ?? NaN, 1),
    "Whole import, s": formatNumber(seconds, 1),
    "CPU without Postgres, s": formatNumber((user + system) / 1e6, 1),
  };
  return { seconds, row };
}

/** In a warm process, so that no start-up cost flatters the ratio. */
function scaling({ table, target }: BenchContext, folder: string): Promise<void> {
  return withScratchServices(async (services) => {
    await timeImport(services, folder, 1000);
    const small = await timeImport(services, folder, LARGE_TRIPS / 10);
    const large = await timeImport(services, folder, LARGE_TRIPS);
    table("Importing a synthetic feed into Postgres", [small.row, large.row]);
    const ratio = large.seconds / small.seconds;
    target(`A feed ten times larger takes at most 12× the time (${formatNumber(ratio, 1)}×)`, ratio <= 12);
  });
}

async function memory({ table, target }: BenchContext, folder: string): Promise<void> {
  const runs = [];
  for (const dates of [1, 10]) {
    const size = { trips: LARGE_TRIPS, dates };
    const feed = await feedIn(folder, size);
    const run = await measureCommand([
      "import",
      feed,
      "--network",
      "Synthetic",
      "--date",
      FEED_DATE,
      "--json",
    ]);
    checkTrips(JSON.parse(run.output).changes, size);
    runs.push({ ...run, kept: LARGE_TRIPS / dates });
  }
  table(
    "The whole import command on 5 million stop times, with its Postgres",
    runs.map(({ kept, seconds, peakMb }) => ({
      "Trips on the date": formatNumber(kept),
      Seconds: formatNumber(seconds, 1),
      "Peak MB": formatNumber(peakMb),
    })),
  );
  target(
    "5 million stop times import in under 1 GB",
    runs.every(({ peakMb }) => peakMb < 1000),
  );
}

async function refusal({ table }: BenchContext, folder: string): Promise<void> {
  const feed = await feedIn(folder, { trips: LARGE_TRIPS, dates: 1 });
  const rows = [];
  for (const [limit, value] of Object.entries({ unpackedBytes: 100e6, feedRows: 4e6, trips: 100_000 })) {
    const started = performance.now();
    const { problems } = await readInputs([feed], { ...read, limits: { [limit]: value } });
    if (problems.length !== 1) throw new Error(`The limit ${limit} gave ${problems.length} problems.`);
    rows.push({
      Limit: `${limit} ${formatNumber(value)}`,
      Seconds: formatNumber((performance.now() - started) / 1000, 2),
    });
  }
  table("Refusing 5 million stop times under a lowered limit", rows);
}

export const suite: Suite = {
  description: "time and memory of importing large synthetic feeds",
  needsData: false,
  run: (context) =>
    withScratchFolder(async (folder) => {
      for (const [name, measure] of Object.entries({ scaling, memory, refusal })) {
        if (name.includes(context.only ?? "")) await measure(context, folder);
      }
    }),
};
