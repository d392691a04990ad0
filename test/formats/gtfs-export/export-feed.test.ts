import { readFileSync } from "node:fs";
import iconv from "iconv-lite";
import { describe, expect, it } from "vitest";
import { exportFeed } from "../../../src/formats/gtfs-export/export-feed.js";
import type { DeadRunning } from "../../../src/formats/gtfs-export/tods.js";
import { parseClock } from "../../../src/formats/input/times.js";
import type { DeadRun } from "../../../src/model/blocks-figures.js";
import { recordsOf, unzip, useFiles, type Files } from "../../support/files.js";
import { readNetwork } from "../../support/read-network.js";
import {
  FREQUENCIES,
  MONDAY,
  SMALL_FEED,
  TRANSFERS,
  smallFeedReplacing,
  smallFeedWith,
} from "../../support/small-feed.js";

const { folder, zip } = useFiles();

const at = (clock: string) => parseClock(clock) ?? NaN;
const trip = (code: string, block: string | null, departs: string, arrives: string) => ({
  code,
  block,
  departsSeconds: at(departs),
  arrivesSeconds: at(arrives),
});
const OUT = trip("out", "B1", "6:00", "6:20");
const BACK = trip("back", "B1", "6:30", "6:50");

async function exported(
  feed: Files,
  trips = [OUT, BACK],
  date = MONDAY,
  deadRunning: DeadRunning | null = null,
) {
  const path = `${folder()}/export.zip`;
  await exportFeed({ feedPath: await zip(feed), date, trips, deadRunning }, path);
  const files = await unzip(readFileSync(path));
  const rows = (name: string) => recordsOf(files[name]).map((record) => Object.values(record).join(" "));
  return { path, files, rows };
}

describe("GTFS", () => {
  it("gives the date its own trips, and leaves the other dates and the tram as they were", async () => {
    const { path, files, rows } = await exported(SMALL_FEED);
    expect(rows("trips.txt")).toEqual([
      "R week_except_20250106 out 0 old1",
      "R plan_20250106 out_20250106 0 B1",
      "R week_except_20250106 back 1 old2",
      "R plan_20250106 back_20250106 1 B1",
      "R sat shopper 0 old1",
      "TRAM week tram 0 1",
    ]);
    expect(rows("calendar_dates.txt")).toEqual([
      "week_except_20250106 20250106 2",
      "plan_20250106 20250106 1",
    ]);
    expect(files["stops.txt"].toString()).toBe(SMALL_FEED["stops.txt"]);
    for (const date of ["2025-01-07", "2025-01-11", "2025-01-13"]) {
      expect(await readNetwork(path, { date })).toEqual(await readNetwork(folder(SMALL_FEED), { date }));
    }
  });

  it("takes the date out of a service that only the planned trips use", async () => {
    const feed = smallFeedWith({ "calendar_dates.txt": "service_id,date,exception_type\nsat,20250301,1" });
    const { rows } = await exported(feed, [trip("shopper", "B1", "10:00", "10:20")], "2025-03-01");
    expect(rows("trips.txt").slice(2, 4)).toEqual([
      "R sat shopper 0 old1",
      "R plan_20250301 shopper_20250301 0 B1",
    ]);
    expect(rows("calendar_dates.txt")).toEqual(["plan_20250301 20250301 1"]);
  });

  it("keeps the id of a trip that runs on no other date, and adds a missing block_id column", async () => {
    const feed = { ...SMALL_FEED, "trips.txt": "route_id,service_id,trip_id\nR,sat,shopper\nR,week,out\n" };
    const { files } = await exported(feed, [trip("shopper", "B1", "10:00", "10:20")], "2025-01-11");
    expect(files["trips.txt"].toString()).toBe(
      "route_id,service_id,trip_id,block_id\nR,sat,shopper,B1\nR,week,out,\n",
    );
    expect(files["calendar_dates.txt"]).toBeUndefined();
  });

  it("moves every call of a retimed trip, and spreads a changed running time", async () => {
    const callsOf = async (out: typeof OUT) =>
      (await exported(SMALL_FEED, [out, BACK]))
        .rows("stop_times.txt")
        .filter((row) => row.startsWith("out_"));
    expect(await callsOf(trip("out", "B1", "5:58", "6:18"))).toEqual([
      "out_20250106 05:56:00 05:58:00 A 1",
      "out_20250106 06:08:00 06:08:00 M 2",
      "out_20250106 06:18:00 06:20:00 B1 3",
    ]);
    expect((await callsOf(trip("out", "B1", "6:00", "6:30")))[1]).toBe("out_20250106 06:15:00 06:15:00 M 2");
  });

  it("writes out a template's departures, and keeps it for the other dates", async () => {
    const feed = smallFeedWith({ "frequencies.txt": `${FREQUENCIES}out,07:00:00,07:20:00,600` });
    const planned = [
      BACK,
      trip("out@07:00:00", "B1", "7:00", "7:20"),
      trip("out@07:10:00", "B2", "7:11", "7:31"),
    ];
    const { path, rows } = await exported(feed, planned);
    expect((await readNetwork(path, { date: MONDAY })).trips).toMatchObject([
      planned[1],
      planned[2],
      { block: "B1" },
    ]);
    expect(rows("frequencies.txt")).toEqual(["out 07:00:00 07:20:00 600"]);
    expect((await readNetwork(path, { date: "2025-01-07" })).trips).toHaveLength(3);
  });

  it("carries links and translations over to the new trips", async () => {
    const { rows } = await exported(
      smallFeedWith({
        "transfers.txt": `${TRANSFERS}out,back,4\ntram,,1`,
        "translations.txt": "table_name,record_id,translation\ntrips,out,Port\nstops,out,Dehors",
      }),
    );
    expect(rows("transfers.txt")).toEqual(["out back 4", "out_20250106 back_20250106 4", "tram  1"]);
    expect(rows("translations.txt")).toEqual([
      "trips out Port",
      "trips out_20250106 Port",
      "stops out Dehors",
    ]);
  });

  it("takes no id that the feed uses for something else", async () => {
    const feed = smallFeedWith({ "trips.txt": "R,sat,out_20250106,0," });
    const { rows } = await exported(feed, [{ ...OUT, block: "1" }, BACK]);
    expect(rows("trips.txt")[1]).toBe("R plan_20250106 out_20250106_2 0 1_2");
  });

  it("keeps a legacy code page, so that ids still agree between files", async () => {
    const feed = smallFeedReplacing("trips.txt", "old1", "é");
    const { files } = await exported({
      ...feed,
      "trips.txt": iconv.encode(feed["trips.txt"], "windows-1252"),
    });
    expect(files["trips.txt"].toString("latin1")).toContain(",out,0,é\n");
  });

  it("drops a deleted trip from the date, and refuses one that the feed lacks", async () => {
    const { path } = await exported(SMALL_FEED, [OUT]);
    expect((await readNetwork(path, { date: MONDAY })).trips).toHaveLength(1);
    await expect(exported(SMALL_FEED, [OUT, { ...BACK, code: "extra" }])).rejects.toThrow(
      '1 trip that the feed lacks: "extra"',
    );
  });
});

describe("TODS", () => {
  const depot = { code: "D", name: "=North", lat: 0.1, lon: 10 };
  const run = (
    kind: DeadRun["kind"],
    from: string,
    to: string,
    departsSeconds: number,
    arrivesSeconds: number,
  ) => ({
    ...{ kind, from, to, departsSeconds, arrivesSeconds },
    ...{ metres: 1, estimated: true },
  });
  const supplements = (deadRuns: DeadRun[], depots: DeadRunning["depots"] = [depot]) =>
    exported(SMALL_FEED, [OUT, { ...BACK, block: "B2" }], MONDAY, {
      depots,
      blocks: [{ code: "B1", deadRuns }],
    });

  it("adds the depot and each empty run, from the very stop where the bus stands", async () => {
    const { rows } = await supplements([
      run("PULL_OUT", "D", "A", at("5:45"), at("6:00")),
      run("PULL_IN", "B", "D", at("6:20"), at("6:40")),
    ]);
    expect(rows("stops_supplement.txt")).toEqual(["depot_D '=North 0.1 10 0 garage"]);
    expect(rows("routes_supplement.txt")).toEqual(["deadheads 1 Not in service 3"]);
    expect(rows("calendar_dates_supplement.txt")).toEqual(["deadheads_20250106 20250106 1"]);
    expect(rows("trips_supplement.txt")).toEqual([
      "deadheads deadheads_20250106 pull-out_B1_054500 B1 pull-out",
      "deadheads deadheads_20250106 pull-back_B1_062000 B1 pull-back",
    ]);
    expect(rows("stop_times_supplement.txt")).toEqual([
      "pull-out_B1_054500 05:45:00 05:45:00 depot_D 1",
      "pull-out_B1_054500 06:00:00 06:00:00 A 2",
      "pull-back_B1_062000 06:20:00 06:20:00 B1 1",
      "pull-back_B1_062000 06:40:00 06:40:00 depot_D 2",
    ]);
  });

  it("puts a pull-out before midnight on the day before", async () => {
    const { rows } = await supplements([run("PULL_OUT", "D", "A", -600, 300)]);
    expect(rows("calendar_dates_supplement.txt")).toEqual(["deadheads_20250105 20250105 1"]);
    expect(rows("stop_times_supplement.txt").map((row) => row.split(" ")[1])).toEqual([
      "23:50:00",
      "24:05:00",
    ]);
  });

  it("needs the depots' coordinates", async () => {
    await expect(supplements([], [{ ...depot, lat: null, lon: null }])).rejects.toThrow(
      'coordinates of depot "D"',
    );
  });
});
