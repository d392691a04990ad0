import { describe, expect, it } from "vitest";
import { describeProblem, type ImportBatch } from "../../../src/model/import-batch.js";
import { COLLECTIONS, emptyNetworkData } from "../../../src/model/network-data.js";
import { mergeImport } from "../../../src/planning/network/merge-import.js";
import { SMALL_NETWORK, batchOf, type PartialData } from "../../support/networks.js";

const intoEmpty = (data: PartialData, rest?: Partial<ImportBatch>) =>
  mergeImport(emptyNetworkData(), batchOf(data, rest));
const stored = intoEmpty(SMALL_NETWORK).data;
const intoStored = (data: PartialData, rest?: Partial<ImportBatch>) =>
  mergeImport(stored, batchOf(data, rest));
const trip = { code: "1", from: "A", to: "B", departsSeconds: 100, arrivesSeconds: 200 };

describe("merging an import", () => {
  it("changes nothing when the same data comes again", () => {
    const { changes, problems } = intoStored(SMALL_NETWORK);
    expect(problems).toEqual([]);
    for (const name of COLLECTIONS) expect(changes[name]).toEqual({ added: [], updated: [], removed: [] });
  });

  it("updates only the columns that a file has, and leaves the stored data alone", () => {
    const { changes, data } = intoStored({ depots: [{ code: "New" }, { code: "North", capacity: 35 }] });
    expect(changes.depots.updated).toEqual([{ ...stored.depots[0], capacity: 35 }]);
    expect(data.depots.map(({ code }) => code)).toEqual(["North", "South", "Yard", "New"]);
    expect(stored.depots[0].capacity).toBe(30);
  });

  it("takes a list of bus types in any order as the same list", () => {
    expect(
      intoStored({ routes: [{ code: "1", busTypes: ["rigid", "bendy"] }] }).changes.routes.updated,
    ).toEqual([]);
  });

  it("makes a measured deadhead the planner's own when a file gives it", () => {
    const { changes } = intoStored({ deadheads: [{ from: "B", to: "South", metres: 5000 }] });
    expect(changes.deadheads.updated).toEqual([
      { from: "B", to: "South", metres: 5000, seconds: 600, source: "PLANNER" },
    ]);
  });

  it("lets a later file add to an earlier one's row", () => {
    const batch = batchOf({ termini: [{ code: "A", name: "Abbey" }] });
    batch.rows.termini.push({ fields: { code: "A", busesRequired: 4 }, file: "more.csv", row: 2 });
    expect(mergeImport(emptyNetworkData(), batch).data.termini).toMatchObject([
      { name: "Abbey", busesRequired: 4 },
    ]);
  });

  it("moves a schedule's end with its last trip's, unless the import gives the schedule", () => {
    const trips = [{ timetable: "weekday", code: "t2", to: "Yard" }];
    expect(intoStored({ trips }).changes.schedules.updated).toMatchObject([
      { code: "S1", from: "007", to: "Yard" },
    ]);
    const schedules = [{ timetable: "weekday", code: "S1", to: "B" }];
    expect(intoStored({ trips, schedules }).changes.schedules.updated).toMatchObject([{ to: "B" }]);
  });

  it("removes the trips that a whole timetable lacks, and what named them", () => {
    const weekday = [
      { timetable: "weekday", code: "t1" },
      { timetable: "weekday", code: "t3" },
    ];
    const { data, changes, warnings } = intoStored({ trips: weekday }, { wholeTimetables: ["weekday"] });
    expect(changes.trips.removed).toMatchObject([{ code: "t2" }]);
    expect(changes.trips.updated).toMatchObject([{ code: "t1", nextTrip: null }]);
    expect(changes.schedules.updated).toMatchObject([{ code: "S1", trips: ["t1"], to: "B" }]);
    expect(data.trips.filter(({ timetable }) => timetable === "sunday")).toHaveLength(1);
    expect(warnings[0].message).toContain("1 schedule lost trips that no longer run: S1.");
  });
});

describe("entities that are only named", () => {
  it("are added where no table declares any", () => {
    const { data, problems, notes } = intoEmpty({ trips: [{ ...trip, route: "7", busTypes: ["mini"] }] });
    expect(problems).toEqual([]);
    const codes = [data.termini, data.routes, data.busTypes, data.timetables].map((all) =>
      all.map(({ code }) => code),
    );
    expect(codes).toEqual([["A", "B"], ["7"], ["mini"], ["default"]]);
    expect(notes).toContain("Added 2 termini that other tables name: A and B.");
  });

  it("are added with a warning once the network has such bare ones", () => {
    const merged = mergeImport(intoEmpty({ trips: [trip] }).data, batchOf({ trips: [{ ...trip, to: "b" }] }));
    expect(merged.warnings[0].message).toBe(
      "Added 1 terminus that other tables name: b. Check the spelling.",
    );
  });

  it("are refused beside a table of them, with the likely code", () => {
    const { problems } = intoStored({ trips: [{ ...trip, from: "7" }] });
    expect(problems).toEqual([
      {
        file: "trips.csv",
        row: 2,
        column: "from",
        value: "7",
        message: 'No terminus has the code "7". Did you mean "007"?',
      },
    ]);
  });
});

describe("problems", () => {
  const weekday = { timetable: "weekday", from: "B", to: "B" };

  it.each<[PartialData, string]>([
    [
      { depots: [{ code: "X" }, { code: "X" }] },
      'depots.csv, row 3, depot: The depot "X" is already given in row 2.',
    ],
    [{ depots: [{ capacity: 3 }] }, "depots.csv, row 2, depot: A new depot needs a value here."],
    [{ depots: [{ code: "B" }] }, 'depots.csv, row 2, depot: "B" is both a depot and a terminus.'],
    [{ termini: [{ code: "North" }] }, 'termini.csv, row 2: "North" is both a depot and a terminus.'],
    [
      { depots: [{ code: "North", minBuses: 31 }] },
      "min_buses: A minimum of 31 buses does not fit a capacity of 30.",
    ],
    [{ depots: [{ code: "North", lat: 5 }] }, "lon: Give both a latitude and a longitude"],
    [{ depots: [{ code: "North", capacity: 2 ** 31 }] }, "capacity: 2,147,483,648 is out of range"],
    [{ depots: [{ code: "North", fixedCost: NaN }] }, "fixed_cost: NaN is out of range"],
    [{ depots: [{ code: "a\0b" }] }, "depot: The text holds a null or broken character."],
    [{ deadheads: [{ from: "B", to: "North" }] }, "km: Give a distance, a time or both."],
    [{ deadheads: [{ from: "B", to: "West", metres: 1 }] }, 'to: No terminus or depot has the code "West".'],
    [{ routes: [{ code: "1", busTypes: ["rigid", "rigid"] }] }, 'bus_types: "rigid" is listed twice.'],
    [
      { shifts: [{ code: "night", startSeconds: 79_200, endSeconds: 3600 }] },
      "end: It ends at 01:00:00 but starts at 22:00:00.",
    ],
    [{ demand: [{ route: "1", shift: "noon" }] }, 'shift: No shift has the code "noon".'],
    [{ timetables: [{ code: "x", date: "2026-02-30" }] }, 'date: "2026-02-30" is not a date'],
    [
      { trips: [{ ...trip, ...weekday, arrivesSeconds: 100 }] },
      "arrives: It arrives at 00:01:40 but departs at 00:01:40.",
    ],
    [{ trips: [{ ...weekday, code: "new", departsSeconds: 5 }] }, "arrives: A new trip needs a value here."],
    [{ trips: [{ ...trip, ...weekday, depot: "West" }] }, 'depot: No depot has the code "West".'],
    [
      { trips: [{ timetable: "sunday", code: "t1", nextTrip: "t2" }] },
      'next_trip: The timetable "sunday" has no trip "t2".',
    ],
    [
      { schedules: [{ ...weekday, code: "S9", trips: ["t3"] }] },
      'trips: The trip "t3" is in both schedule "S2" and schedule "S9".',
    ],
    [{ schedules: [{ ...weekday, code: "S9", pinned: true }] }, "depot: A pinned schedule needs a depot."],
    [{ allocationRules: [{ code: "few", count: null }] }, "count: A rule of kind AT_MOST needs a count."],
  ])("name the file, row and column: %j", (data, message) => {
    expect(intoStored(data).problems.map(describeProblem)).toEqual([expect.stringContaining(message)]);
  });

  it("include settings out of range", () => {
    expect(intoEmpty({}, { settings: { detourFactor: 0.5 } }).problems).toMatchObject([
      { column: "detour_factor", value: "0.5" },
    ]);
  });

  it("come all at once, in the order of the rows, without echoing an unreadable cell", () => {
    const unreadable = {
      file: "trips.csv",
      row: 3,
      column: "arrives",
      value: "noon",
      message: "Not a time.",
    };
    const trips = [{ ...trip, depot: "West" }, { code: "2", from: "A", to: "B", departsSeconds: 5 }, trip];
    const { problems } = intoEmpty({ trips }, { problems: [unreadable] });
    expect(problems.map(({ row, column }) => [row, column])).toEqual([
      [2, "depot"],
      [3, "arrives"],
      [4, "trip"],
    ]);
  });
});
