import { describe, expect, it } from "vitest";
import { readInputs } from "../../../src/formats/read-inputs.js";
import { describeProblem } from "../../../src/model/import-batch.js";
import { formatClock } from "../../../src/model/units.js";
import { useFiles, type Files } from "../../support/files.js";
import { readNetwork, tryReadNetwork } from "../../support/read-network.js";
import {
  FREQUENCIES,
  MONDAY,
  SMALL_FEED,
  TRANSFERS,
  smallFeedReplacing,
  smallFeedWith,
} from "../../support/small-feed.js";

const { folder, zip } = useFiles();

async function read(files: Files, date: string | null = MONDAY) {
  const { data, problems, warnings, notes } = await tryReadNetwork(folder(files), { date });
  return {
    ...data,
    codes: data.trips.map(({ code }) => code),
    times: data.trips.map(
      (trip) => `${formatClock(trip.departsSeconds)}-${formatClock(trip.arrivesSeconds)}`,
    ),
    problems: problems.map(describeProblem),
    warnings: warnings.map(describeProblem),
    notes,
  };
}

describe("trips", () => {
  it("runs from the first departure to the last arrival, between parent stations", async () => {
    const network = await read(SMALL_FEED);
    expect(network.times).toEqual(["06:00:00-06:20:00", "06:30:00-06:50:00"]);
    expect(network.trips).toMatchObject([
      { code: "out", from: "A", to: "B", route: "R", direction: 0, block: "old1", metres: 2224 },
      { code: "back", from: "B", to: "A", direction: 1, block: "old2" },
    ]);
    expect(network.termini.map(({ name }) => name)).toEqual(["Café Central", "Harbour"]);
    expect(network.timetables).toMatchObject([{ code: MONDAY, date: MONDAY, source: "GTFS" }]);
    expect(network.notes).toEqual(["Left out other modes: 1 tram trip."]);
    expect([network.problems, network.warnings, network.schedules]).toEqual([[], [], []]);
  });

  it.each([
    [3, "bus"],
    [200, "bus"],
    [299, "bus"],
    [715, "bus"],
    [11, "trolleybus"],
    [800, "trolleybus"],
    [300, undefined],
    [900, undefined],
  ])("gives route type %i the bus type %s", async (routeType, busType) => {
    const { routes } = await read(smallFeedReplacing("routes.txt", "Tram,0", `Tram,${routeType}`));
    expect(routes.find(({ code }) => code === "TRAM")?.busTypes[0]).toBe(busType);
  });

  it("measures a trip along its shape, unless the shape is far longer than the trip", async () => {
    const withShape = (lat: number) => ({
      ...SMALL_FEED,
      "trips.txt": "route_id,service_id,trip_id,shape_id\nR,week,out,s\n",
      "shapes.txt": `shape_id,shape_pt_lat,shape_pt_lon,shape_pt_sequence\ns,0,10.02,10\ns,0,10,1\ns,${lat},10.01,2\n`,
    });
    // Two diagonals of a square of 1,111.95 m.
    expect((await read(withShape(0.01))).trips[0].metres).toBe(3145);
    expect((await read(withShape(0.1))).trips[0].metres).toBe(2224);
  });

  it("takes a clock that wraps at midnight as the next day", async () => {
    const files = smallFeedReplacing(
      "stop_times.txt",
      /back.*\n.*/,
      "back,23:59:00,23:59:00,B2,1\nback,00:05:00,00:05:00,A,2",
    );
    expect((await read(files)).times[1]).toBe("23:59:00-24:05:00");
  });

  it("gives 60 s to a trip that lasts no time", async () => {
    const { times, warnings } = await read(smallFeedReplacing("stop_times.txt", /06:50/g, "06:30"));
    expect(times[1]).toBe("06:30:00-06:31:00");
    expect(warnings).toEqual([expect.stringMatching(/row 6, arrival_time: Trip "back".*60 s/)]);
  });

  it("leaves out a trip with one stop time", async () => {
    const { codes, warnings } = await read(smallFeedReplacing("stop_times.txt", /back,06:50.*\n/, ""));
    expect(codes).toEqual(["out"]);
    expect(warnings).toEqual([expect.stringMatching(/trips.txt, row 3, .*"back" has fewer than two/)]);
  });

  it("keeps a terminus without coordinates, and says what follows", async () => {
    const { termini, warnings, problems } = await read(smallFeedReplacing("stops.txt", "0,10,0", ",,0"));
    expect([termini[0].lat, problems]).toEqual([null, []]);
    expect(warnings).toEqual([
      expect.stringMatching(/stops.txt, row 2, stop_lat: Terminus "A" has no usable/),
    ]);
  });

  it("refuses an unknown stop at a trip's end, and passes over one on its way", async () => {
    expect((await read(smallFeedReplacing("stop_times.txt", "B1,3", "X,3"))).problems).toEqual([
      'input/stop_times.txt, row 4, stop_id: There is no stop "X" in stops.txt. Trip "out" ends there.',
    ]);
    const { codes, problems, warnings } = await read(smallFeedReplacing("stop_times.txt", "M,2", "X,2"));
    expect([codes, problems]).toEqual([["out", "back"], []]);
    expect(warnings).toEqual([expect.stringContaining('There is no stop "X"')]);
  });

  it("warns of a stop time whose trip is misspelt", async () => {
    const { warnings } = await read(smallFeedReplacing("stop_times.txt", "out,05", "Out,05"));
    expect(warnings).toEqual(['input/stop_times.txt, row 2, trip_id: There is no trip "Out" in trips.txt.']);
  });

  it("names both rows of a repeated trip, with every other problem", async () => {
    const files = smallFeedWith({ "trips.txt": "R,week,out,0,other\nQ,week,lost,0," });
    files["stop_times.txt"] = files["stop_times.txt"].replace("06:30:00,B2", "6.30,B2");
    expect((await read(files)).problems.sort()).toEqual([
      'input/stop_times.txt, row 5, departure_time: "6.30" is not a time from 00:00:00 to 168:00:00.',
      'input/trips.txt, row 6, trip_id: Trip "out" is also in row 2, with another route or block.',
      'input/trips.txt, row 7, route_id: There is no route "Q" in routes.txt.',
    ]);
  });
});

describe("frequencies", () => {
  it("departs by headway while before the end, once where windows overlap, and in no block", async () => {
    const windows = "out,07:00:00,07:30:00,600\nout,7:20:00,07:50:00,900";
    const { codes, times, trips } = await read(smallFeedWith({ "frequencies.txt": FREQUENCIES + windows }));
    expect(codes).toEqual(["out@07:00:00", "out@07:10:00", "out@07:20:00", "out@07:35:00", "back"]);
    expect([times[3], trips[3].block]).toEqual(["07:35:00-07:55:00", null]);
  });

  it("refuses a headway of 0", async () => {
    const { problems } = await read(
      smallFeedWith({ "frequencies.txt": `${FREQUENCIES}out,07:00:00,08:00:00,0` }),
    );
    expect(problems).toEqual([expect.stringContaining('row 2, headway_secs: "0" is not')]);
  });
});

describe("transfers", () => {
  it.each([
    ["out,back,4", "back"],
    ["out,back,5", "back"],
    ["out,back,1", null],
    ["out,shopper,4", null],
  ])("makes %s the next trip %s", async (row, nextTrip) => {
    expect((await read(smallFeedWith({ "transfers.txt": TRANSFERS + row }))).trips[0].nextTrip).toBe(
      nextTrip,
    );
  });

  it("leaves out a link to the next day's trip", async () => {
    const { trips, warnings } = await read(smallFeedWith({ "transfers.txt": `${TRANSFERS}back,out,4` }));
    expect(trips[1].nextTrip).toBeNull();
    expect(warnings).toEqual([expect.stringContaining("the second leaves before the first arrives")]);
  });
});

describe("dates", () => {
  const DATES = "service_id,date,exception_type\n";

  it("includes the end date, and follows the exceptions", async () => {
    const files = smallFeedWith({ "calendar_dates.txt": `${DATES}week,20250107,2\nsat,20250107,1` });
    expect((await read(files, "2025-01-17")).codes).toEqual(["out", "back"]);
    expect((await read(files, "20250107")).codes).toEqual(["shopper"]);
  });

  it("needs no calendar.txt", async () => {
    const { "calendar.txt": _, ...files } = smallFeedWith({ "calendar_dates.txt": `${DATES}sat,20250301,1` });
    expect((await read(files, null)).timetables[0].date).toBe("2025-03-01");
  });

  it("takes the first of the busiest dates, counting each departure, and says so", async () => {
    const chosen = async (added: Record<string, string>) => (await read(smallFeedWith(added), null)).notes[0];
    expect(await chosen({})).toBe("No date was given, so the feed's busiest was taken: 2025-01-06.");
    expect(await chosen({ "calendar_dates.txt": `${DATES}sat,20250115,1` })).toContain("2025-01-15");
    expect(await chosen({ "calendar_dates.txt": `${DATES}week,20250106,2` })).toContain("2025-01-07");
    expect(await chosen({ "frequencies.txt": `${FREQUENCIES}shopper,10:00:00,13:00:00,3600` })).toContain(
      "2025-01-11",
    );
  });

  it("names the dates that work", async () => {
    // Two weeks of five days, and the Saturday between them.
    expect((await read(SMALL_FEED, "2025-01-12")).problems).toEqual([
      "input: No bus runs on 2025-01-12. The feed has service on 11 dates from 2025-01-06 to 2025-01-17. " +
        "Try the nearest, 2025-01-11 and 2025-01-13, or the busiest, 2025-01-06.",
    ]);
  });

  it.each(["2025-02-30", "06/01/2025"])("refuses the date %s", async (date) => {
    expect((await read(SMALL_FEED, date)).problems).toEqual([
      `date: "${date}" is not a date such as 2025-01-31.`,
    ]);
  });
});

describe("several inputs", () => {
  it("lets a table add to a feed, in either order", async () => {
    const [feed, tables] = [await zip(SMALL_FEED), folder({ "termini.csv": "terminus,name\nA,Town hall\n" })];
    for (const paths of [
      [feed, tables],
      [tables, feed],
    ]) {
      expect((await readNetwork(paths)).termini[0]).toMatchObject({ code: "A", name: "Town hall", lon: 10 });
    }
  });

  it("refuses two feeds that share a trip id", async () => {
    const { problems } = await readInputs([await zip(SMALL_FEED, "a.zip"), await zip(SMALL_FEED, "b.zip")]);
    expect(describeProblem(problems[0])).toMatch(/^b.zip\/trips.txt, row 2, .* in a.zip\/trips.txt, row 2/);
  });
});
