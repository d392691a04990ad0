import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { checkBlocks } from "../../../src/check/blocks/check-blocks.js";
import { BLOCKS_RULES, type BlocksRule } from "../../../src/model/blocks-figures.js";
import { entityOf } from "../../../src/model/network-data.js";
import { at, blocksInputs, blocksOptions, trip } from "../../support/blocks-inputs.js";
import { block, example, rotate, rulesAfter, verdictAfter, type Example } from "./example.js";

type Change = (example: Example) => unknown;

const withoutDepots = ({ inputs, blocks }: Example) => {
  inputs.depots = [];
  for (const each of blocks) each.depot = null;
};

/** Changes that break the good plan. */
const BREAKS: [BlocksRule, string, Change][] = [
  ["TRIP_UNCOVERED", "a trip is dropped", (e) => e.blocks[0].trips.pop()],
  ["TRIP_REPEATED", "two buses run a trip", (e) => e.blocks.push(block("Z", ["3"]))],
  ["UNKNOWN_REFERENCE", "a trip is unknown", (e) => (e.blocks[1] = block("Y", ["4", "9"]))],
  ["UNKNOWN_REFERENCE", "a depot is unknown", (e) => (e.blocks[1].depot = "constructor")],
  ["UNKNOWN_REFERENCE", "a bus type is unknown", (e) => (e.blocks[1].busType = "tram")],
  [
    "UNKNOWN_REFERENCE",
    "maintenance follows another block's trip",
    (e) => (e.blocks[1].maintenanceAfter = "1"),
  ],
  ["BLOCK_REPEATED", "two blocks share a code", (e) => (e.blocks[1].code = "X")],
  ["BLOCK_EMPTY", "a block has no trips", (e) => e.blocks.push(block("Z", []))],
  [
    "BLOCK_EMPTY",
    "a rotation has no trips",
    (e) => (rotate(e), e.blocks.push(block("Z", [], { next: "Z" }))),
  ],
  ["NO_DEADHEAD", "two termini are not joined", (e) => e.inputs.deadheads.shift()],
  ["NO_DEADHEAD", "a depot cannot be reached", (e) => e.inputs.deadheads.splice(2, 1)],
  ["CONNECTION_TOO_SHORT", "trips are out of order", (e) => (e.blocks[0] = block("X", ["2", "1", "3"]))],
  ["ROUTE_CHANGE", "changes are forbidden", (e) => (e.options.routeChange = "forbidden")],
  ["DEPOT_MISSING", "a block has no depot", (e) => (e.blocks[0].depot = null)],
  [
    "DEPOT_MISSING",
    "there is nowhere to be maintained",
    (e) => (withoutDepots(e), (e.blocks[0].maintenanceAfter = "2")),
  ],
  [
    "DEPOT_BUS_TYPE",
    "a depot takes other types",
    (e) => (e.inputs.depots[0].busTypes = [{ busType: "van", places: null }]),
  ],
  ["TRIP_DEPOT", "a trip is tied elsewhere", (e) => (e.inputs.trips[1].depot = "E")],
  ["TRIP_BUS_TYPE", "a trip takes other types", (e) => (e.inputs.trips[1].busTypes = ["van"])],
  ["TRIP_BUS_TYPE", "a block has no type", (e) => (e.blocks[0].busType = null)],
  ["NEXT_TRIP", "another trip comes between", (e) => (e.inputs.trips[0].nextTrip = "3")],
  ["NEXT_TRIP", "the block ends instead", (e) => (e.inputs.trips[3].nextTrip = "2")],
  ["LOCKED_BLOCK", "it gains a trip", (e) => (e.inputs.lockedBlocks = [block("L", ["1", "2"])])],
  ["LOCKED_BLOCK", "it changes depot", (e) => (e.inputs.lockedBlocks = [block("L", ["4"], { depot: "E" })])],
  [
    "LOCKED_BLOCK",
    "it changes type",
    (e) => (e.inputs.lockedBlocks = [block("L", ["4"], { busType: "van" })]),
  ],
  [
    "LOCKED_BLOCK",
    "it is retimed",
    (e) => ((e.inputs.lockedBlocks = [block("L", ["4"])]), retimeTrip4(e, 60, 60)),
  ],
  ["RETIME_TOO_FAR", "a move is not in whole minutes", (e) => retimeTrip4(e, 30, 60)],
  ["RETIME_TOO_FAR", "a move is no number", (e) => retimeTrip4(e, NaN, 60)],
  ["ROTATION_BROKEN", "a bus at its depot names a next block", (e) => (e.blocks[0].next = "Y")],
  ["ROTATION_BROKEN", "a next block is missing", (e) => (rotate(e), (e.blocks[0].next = null))],
  ["ROTATION_BROKEN", "a next block is unknown", (e) => (rotate(e), (e.blocks[0].next = "Z"))],
  ["ROTATION_BROKEN", "two buses take one block", (e) => (rotate(e), (e.blocks[1].next = "Y"))],
  ["ROTATION_BROKEN", "a bus changes depot", (e) => (rotate(e), (e.blocks[1].depot = "E"))],
  ["ROTATION_BROKEN", "a bus changes type", (e) => (rotate(e), (e.blocks[1].busType = "van"))],
  ["MAINTENANCE_OVERDUE", "no block is maintained", (e) => (e.options.maintenanceSeconds = 60)],
];

function retimeTrip4({ blocks, options }: Example, seconds: number, tolerance: number) {
  blocks[1].trips[0].retimeSeconds = seconds;
  options.maxRetimeSeconds = tolerance;
}

function maintainX({ blocks, options }: Example, seconds: number) {
  options.maintenanceSeconds = seconds;
  blocks[0].maintenanceAfter = "2";
}

/** A setting, the last value that the plan meets, and the first that it breaks. */
const LIMITS: [BlocksRule, string, number, number, (example: Example, value: number) => unknown][] = [
  // Trip 1 lasts 30 minutes, and trip 2 leaves 10 minutes after it.
  ["CONNECTION_TOO_SHORT", "least layover", 600, 601, (e, value) => (e.options.minLayoverSeconds = value)],
  ["CONNECTION_TOO_SHORT", "layover share", 1 / 3, 0.3334, (e, value) => (e.options.minLayoverShare = value)],
  // 170 minutes lie between trips 2 and 3, and the deadhead takes 20.
  [
    "CONNECTION_TOO_SHORT",
    "traffic",
    8.5,
    8.51,
    (e, factor) =>
      e.inputs.trafficPeriods.push({
        code: "jam",
        startSeconds: at("09:10"),
        endSeconds: at("09:11"),
        factor,
      }),
  ],
  [
    "LAYOVER_TOO_LONG",
    "longest layover",
    9000,
    8999,
    (e, value) => (withoutDepots(e), (e.options.maxLayoverSeconds = value)),
  ],
  ["DEADHEAD_TOO_LONG", "longest deadhead", 1200, 1199, (e, value) => (e.options.maxDeadheadSeconds = value)],
  // From 07:50 to 12:40.
  ["SPREAD_TOO_LONG", "spread", 17_400, 17_399, (e, value) => (e.options.maxSpreadSeconds = value)],
  // 32 km of trips, and 3 + 8 + 3 km empty.
  ["RANGE_EXCEEDED", "range", 46_000, 45_999, (e, value) => (e.inputs.busTypes[0].rangeMetres = value)],
  ["DEPOT_OVER_CAPACITY", "capacity", 2, 1, (e, value) => (e.inputs.depots[0].capacity = value)],
  ["DEPOT_UNDER_MINIMUM", "least buses", 0, 1, (e, value) => (e.inputs.depots[1].minBuses = value)],
  [
    "DEPOT_BUS_TYPE",
    "places for a type",
    2,
    1,
    (e, places) => (e.inputs.depots[0].busTypes = [{ busType: "bus", places }]),
  ],
  ["BUS_TYPE_UNAVAILABLE", "buses available", 2, 1, (e, value) => (e.inputs.busTypes[0].available = value)],
  ["FLEET_SIZE", "fleet", 2, 3, (e, value) => (e.options.fleet = value)],
  ["RETIME_TOO_FAR", "tolerance", 120, 119, (e, value) => retimeTrip4(e, 120, value)],
  [
    "RETIME_TOO_FAR",
    "trip's own tolerance",
    120,
    60,
    (e, value) => (retimeTrip4(e, -120, 600), (e.inputs.trips[3].maxEarlierSeconds = value)),
  ],
  [
    "RETIME_TOO_FAR",
    "start of day",
    -at("08:05"),
    -at("08:06"),
    (e, value) => (retimeTrip4(e, value, 86_400), (e.options.keepTripOrder = false)),
  ],
  // Trip 4 leaves 5 minutes after trip 1.
  ["TRIP_ORDER", "move toward another trip", -300, -360, (e, value) => retimeTrip4(e, value, 600)],
  // X is at the depot from 09:20 to 11:45.
  [
    "MAINTENANCE_TOO_SHORT",
    "maintenance by day",
    8700,
    8701,
    (e, value) => (maintainX(e, value), (e.blocks[1].maintenanceAfter = "4")),
  ],
  // X is there from 12:40 until 07:50.
  [
    "MAINTENANCE_TOO_SHORT",
    "maintenance by night",
    at("19:10"),
    at("19:10:01"),
    (e, value) => (
      (e.options.maintenanceSeconds = value),
      (e.blocks[0].maintenanceAfter = "3"),
      (e.blocks[1].maintenanceAfter = "4")
    ),
  ],
  [
    "MAINTENANCE_OVERDUE",
    "maintenance interval",
    2,
    1,
    (e, value) => (rotate(e), maintainX(e, 60), (e.options.maintenanceEveryDays = value)),
  ],
];

describe("rules", () => {
  it("passes the good plan", () => expect(verdictAfter().violations).toEqual([]));

  it.each(BREAKS)("names %s when %s", (rule, _, change) => expect(rulesAfter(change)).toEqual([rule]));

  it.each(LIMITS)("names %s just past the limit of the %s", (rule, _, met, broken, set) => {
    expect(rulesAfter((e) => set(e, met))).toEqual([]);
    expect(rulesAfter((e) => set(e, broken))).toEqual([rule]);
  });

  it("has a case for every rule", () => {
    expect(new Set([...BREAKS, ...LIMITS].map(([rule]) => rule))).toEqual(new Set(BLOCKS_RULES));
  });

  it("says what is wrong, with the values", () => {
    expect(verdictAfter((e) => (e.options.minLayoverSeconds = 601)).violations).toEqual([
      {
        rule: "CONNECTION_TOO_SHORT",
        message:
          "Block X: trip 1 arrives at 08:30:00 and trip 2 leaves at 08:40:00, which is 1 s too soon for 10 min 1 s of layover and 0 min of dead running.",
        subjects: [
          { type: "BLOCK", code: "X" },
          { type: "TRIP", code: "1" },
          { type: "TRIP", code: "2" },
        ],
      },
    ]);
  });

  it("takes the layover rule for route and terminus, then route, then terminus, then neither", () => {
    const scopes = [{ route: "R", terminus: "B" }, { route: "R" }, { terminus: "B" }, {}];
    scopes.forEach((scope, rank) => {
      const rulesWith = (winner: number, others: number) =>
        rulesAfter(({ inputs, options }) => {
          options.minLayoverSeconds = others;
          inputs.layoverRules = scopes
            .slice(rank)
            .reverse()
            .map((each) => entityOf("layoverRules", { ...each, seconds: each === scope ? winner : others }));
        });
      expect(rulesWith(600, 601)).toEqual([]);
      expect(rulesWith(601, 600)).toEqual(["CONNECTION_TOO_SHORT"]);
    });
  });

  it("holds a trip past midnight against the next morning's, and allows an idle day between", () => {
    const inputs = blocksInputs({ trips: [trip("long", "A", "06:00", "A", "31:00")] });
    const day = (code: string, trips: string[], next: string) =>
      block(code, trips, { depot: null, busType: null, next });
    const check = (...blocks: ReturnType<typeof day>[]) =>
      checkBlocks(inputs, blocksOptions({ overnight: "terminus" }), { blocks }).violations;
    expect(check(day("X", ["long"], "X"))).toMatchObject([{ rule: "CONNECTION_TOO_SHORT" }]);
    expect(check(day("X", ["long"], "Y"), day("Y", [], "X"))).toEqual([]);
  });

  it("lists the first 500 violations of a rule and counts the rest", () => {
    const trips = Array.from({ length: 700 }, (_, index) => trip(String(index), "A", "08:00", "A", "09:00"));
    const { violations } = checkBlocks(blocksInputs({ trips }), blocksOptions(), { blocks: [] });
    expect(violations).toHaveLength(501);
    expect(violations[500].message).toBe("This rule is broken 200 more times.");
  });

  it("gives a verdict with finite figures on any nonsense", () => {
    const code = fc.constantFrom("1", "2", "3", "4", "X", "Y", "D", "bus", "", "__proto__");
    const retimeSeconds = fc.oneof(fc.constant(0), fc.double(), fc.integer());
    const [optional, trips] = [fc.option(code), fc.array(fc.record({ trip: code, retimeSeconds }))];
    const blocks = fc.array(
      fc.record({
        code,
        trips,
        depot: optional,
        busType: optional,
        next: optional,
        maintenanceAfter: optional,
      }),
    );
    const property = fc.property(blocks, fc.constantFrom("depot", "terminus"), (given, overnight) => {
      const options = blocksOptions({
        overnight,
        maintenanceSeconds: 60,
        maxLayoverSeconds: 60,
        objective: "cost",
      });
      const verdict = checkBlocks(example().inputs, options, { blocks: given });
      expect(verdict.violations.length).toBeGreaterThan(0);
      JSON.stringify(
        verdict,
        (_, value) => (typeof value === "number" && expect(Number.isFinite(value)).toBe(true), value),
      );
    });
    fc.assert(property, { seed: 1, numRuns: 200 });
  });
});

describe("figures", () => {
  it("measures the plan, each depot and each block", () => {
    const { objective, figures } = verdictAfter();
    expect(objective).toBe(2);
    // Empty: X runs 3 + 8 + 3 km in 10 + 20 + 10 minutes, and Y runs 3 + 5 km in 10 + 15. X waits 10 and 150 minutes.
    const work = {
      trips: 4,
      serviceMetres: 42_000,
      serviceSeconds: 7200,
      deadMetres: 22_000,
      deadSeconds: 3900,
      layoverSeconds: 9600,
      platformSeconds: 20_700,
      routeChanges: 1,
    };
    // Two buses at 100, 64 km at 2 and 185 minutes at 0.5.
    const fleet = { ...work, cost: 420.5, fleetSize: 2, peakBusesInService: 2 };
    expect(figures).toMatchObject({
      ...fleet,
      links: 2,
      brokenLinks: 0,
      medianLayoverSeconds: 4800,
      estimatedDeadMetres: 0,
    });
    expect(figures.depots).toMatchObject([
      { depot: "D", ...fleet },
      { depot: "E", fleetSize: 0 },
    ]);
    expect(figures.busTypes).toEqual([
      { busType: "bus", buses: 2 },
      { busType: "van", buses: 0 },
    ]);
    expect(figures.blocks[1]).toMatchObject({
      code: "Y",
      startSeconds: at("07:55"),
      endSeconds: at("08:50"),
    });
  });

  it("spends a long wait at the depot, which is dead running and not layover", () => {
    const [x] = verdictAfter((e) => (e.options.maxLayoverSeconds = 8999)).figures.blocks;
    expect(x.deadRuns.map(({ kind, from, to }) => `${kind} ${from}${to}`)).toEqual([
      "PULL_OUT DA",
      "PULL_IN AD",
      "PULL_OUT DB",
      "PULL_IN AD",
    ]);
    expect(x).toMatchObject({ deadMetres: 14_000, layoverSeconds: 600 });
  });

  it("counts the night's run toward the block before it, with no pull-out", () => {
    const [x, y] = verdictAfter(rotate).figures.blocks;
    expect(x.deadRuns.map(({ kind }) => kind)).toEqual(["BETWEEN_TRIPS"]);
    expect(y.deadRuns).toMatchObject([{ kind: "OVERNIGHT", from: "B", to: "A", metres: 8000 }]);
  });

  it("lists a night's maintenance on the block's own clock", () => {
    const { figures } = verdictAfter((e) => (rotate(e), (e.blocks[1].maintenanceAfter = "4")));
    expect(figures.blocks[1].maintenance).toEqual({
      depot: "D",
      startSeconds: at("08:50"),
      endSeconds: at("31:50"),
    });
    expect(figures.maintainedBlocks).toBe(1);
  });

  it("adds penalties for route changes, new links and changed depots", () => {
    const { objective } = verdictAfter(({ inputs, options }) => {
      Object.assign(options, {
        objective: "cost",
        routeChange: "penalised",
        routeChangePenalty: 1000,
        changePenalty: 7,
      });
      inputs.nearBlocks = [block("P", ["1", "2"]), block("Q", ["4", "3"], { depot: "E" })];
    });
    // One route change; the link from 2 to 3 is new, and Y's trip was at depot E.
    expect(objective).toBe(420.5 + 1000 + 2 * 7);
  });
});
