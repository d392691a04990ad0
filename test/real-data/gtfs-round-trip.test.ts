import { readFileSync } from "node:fs";
import path from "node:path";
import { expect, it } from "vitest";
import { measureBlocksBaseline } from "../../src/check/blocks/baseline.js";
import { formatClock } from "../../src/model/units.js";
import { exportPlan } from "../../src/planning/exports/export-plan.js";
import { blocksKind } from "../../src/planning/kinds/blocks/blocks-kind.js";
import { ofKind } from "../../src/planning/plans/find-plan.js";
import { openPlan } from "../../src/planning/plans/open-plan.js";
import { useServices } from "../support/database.js";
import { actor, bytesOf, importInto, solveHere } from "../support/exports.js";
import { useFiles } from "../support/files.js";
import { readIndependently } from "../support/independent-gtfs.js";
import { readBlocksInputs } from "../support/read-network.js";

const folder = process.env.BLOCKYARD_DATA!;
const { gtfs } = JSON.parse(readFileSync(path.join(folder, "expected.json"), "utf8"));
const services = await useServices();
const { file } = useFiles();

const REWRITTEN = /^(trips|stop_times|frequencies|transfers|calendar|calendar_dates)\.txt$/;

/** Each block as its departures in order, whatever the ids of its trips. */
function departuresByBlock(trips: { block: string | null; time: string }[]) {
  const blocks: Record<string, string[]> = {};
  for (const { block, time } of trips) (blocks[block ?? ""] ??= []).push(time.padStart(8, "0"));
  for (const times of Object.values(blocks)) times.sort();
  return blocks;
}

it.each(Object.keys(gtfs))(
  "gives %s back with the plan as its baseline, and its other dates as they were",
  async (name) => {
    const { date, trips, layover5 } = gtfs[name];
    const feed = path.join(folder, "gtfs", `${name}.zip`);
    const network = await importInto(services, name, [feed], date);
    const stored = await solveHere(services, "blocks", network.id, { minLayoverMinutes: 5 });
    const { inputs, options, solution, verdict } = await openPlan(
      services.database.prisma,
      blocksKind,
      ofKind(blocksKind, stored),
    );
    const exported = await bytesOf(exportPlan(services, actor, { planId: stored.id, format: "gtfs" }));

    const again = await readBlocksInputs(file("export.zip", exported), { date });
    const baseline = measureBlocksBaseline(again, options);
    const { serviceMetres, layoverSeconds } = verdict.figures;
    expect(baseline?.violations).toEqual([]);
    expect(baseline?.figures).toMatchObject({
      trips,
      deadMetres: layover5.deadMetres,
      serviceMetres,
      layoverSeconds,
    });
    expect([baseline?.figures.blocks.length, baseline?.objective]).toEqual([layover5.fleet, layover5.fleet]);

    const [before, after] = [await readIndependently(readFileSync(feed)), await readIndependently(exported)];
    const departures = new Map(inputs.trips.map((trip) => [trip.code, formatClock(trip.departsSeconds)]));
    const planned = solution.blocks.flatMap(({ code, trips }) =>
      trips.map(({ trip }) => ({ block: code, time: departures.get(trip)! })),
    );
    const read = after.tripsOn(date).map(({ row, departs }) => ({ block: row.block_id, time: departs.time }));
    expect(departuresByBlock(read)).toMatchObject(departuresByBlock(planned));

    const otherDates = before.dates.filter((other) => other !== date);
    expect(after.dates).toEqual(before.dates);
    expect(otherDates.map(after.digestOn)).toEqual(otherDates.map(before.digestOn));
    expect(after.digestOn(date)).not.toBe(before.digestOn(date));
    const changed = [...before.files].filter(
      ([name, bytes]) => !REWRITTEN.test(name) && !after.files.get(name)?.equals(bytes),
    );
    expect(changed.map(([name]) => name)).toEqual([]);
  },
  600_000,
);
