import { describe, expect, it } from "vitest";
import { checkAllocation, baselineAllocation } from "../../../src/check/allocation/check-allocation.js";
import type { AllocationInputs, AllocationOptions, Assignment } from "../../../src/model/allocation.js";
import { entityOf } from "../../../src/model/network-data.js";
import { allocationOptions, changed, paperAllocation, rule, withDepots } from "../../support/depot-plans.js";

const paper = await paperAllocation();
// Today B1 to B3 are at D1, B4 to B8 at D2, and the rest at D3. B3 has the longest dead run, 22.2 km.
const today = baselineAllocation(paper)!.assignments;
const swapped = today.map((row) => ({ ...row, depot: { B1: "D2", B4: "D1" }[row.schedule] ?? row.depot }));
const withSchedules = (changes: any) => ({ ...paper, schedules: changed(paper.schedules, changes) });
const withRule = (...given: Parameters<typeof rule>) => ({ ...paper, rules: [rule(...given)] });
const doubles = withSchedules({ B1: { busType: "double" }, B2: { busType: "double" } });

interface Case {
  inputs?: AllocationInputs;
  options?: Partial<AllocationOptions>;
  assignments?: Assignment[];
}

const check = ({ inputs = paper, options, assignments = today }: Case) =>
  checkAllocation(inputs, allocationOptions(options), { assignments });

it.each<[string, string, Case]>([
  [
    "UNKNOWN_REFERENCE",
    "There is no schedule B13.",
    { assignments: [...today, { schedule: "B13", depot: "D1" }] },
  ],
  [
    "UNKNOWN_REFERENCE",
    "D9, which is not a depot",
    { assignments: [...today, { schedule: "B1", depot: "D9" }] },
  ],
  ["SCHEDULE_UNCOVERED", "B1 has no depot", { assignments: today.slice(1) }],
  ["SCHEDULE_REPEATED", "B1 is allocated more than once", { assignments: [...today, today[0]] }],
  [
    "NO_DEADHEAD",
    "B2 has no known run",
    { inputs: { ...paper, deadheads: paper.deadheads.filter(({ from, to }) => from + to !== "D1CMT") } },
  ],
  [
    "DEPOT_OVER_CAPACITY",
    "D2 houses 5 buses, and has 4 places",
    { inputs: withDepots(paper, { D2: { capacity: 4 } }) },
  ],
  [
    "DEPOT_UNDER_MINIMUM",
    "needs at least 4",
    { inputs: withDepots(paper, { D1: { capacity: 9, minBuses: 4 } }) },
  ],
  [
    "DEPOT_BUS_TYPE",
    "takes none",
    { inputs: withDepots(doubles, { D1: { busTypes: [{ busType: "single", places: null }] } }) },
  ],
  [
    "DEPOT_BUS_TYPE",
    "2 buses of type double, and takes at most 1",
    { inputs: withDepots(doubles, { D1: { busTypes: [{ busType: "double", places: 1 }] } }) },
  ],
  [
    "PINNED",
    "pinned to D1, and is at D2",
    { inputs: withSchedules({ B1: { pinned: true } }), assignments: swapped },
  ],
  ["TRIP_DEPOT", "tied to D3", { inputs: withSchedules({ B1: { tiedDepots: ["D3"] } }) }],
  ["RANGE_EXCEEDED", "range by 0.001 km", { inputs: withSchedules({ B3: { spareRangeMetres: 22_199 } }) }],
  // At 25 km/h, B2's 5 km take 12 minutes: 18 out in traffic, and 12 back.
  [
    "SPREAD_TOO_LONG",
    "for 1 min longer",
    {
      inputs: withSchedules({
        B2: { runTimeLimit: { seconds: 29 * 60, pullOutFactor: 1.5, pullInFactor: 1 } },
      }),
    },
  ],
  ["MAX_DEAD_RUN", "B3 runs 22.2 km", { options: { maxDeadRunKm: 22.199 } }],
  ["MAX_MOVES", "moves 2 schedules", { options: { maxMoves: 1 }, assignments: swapped }],
  ["ALLOCATION_RULE", "forbids B1 at D1", { inputs: withRule("R", "FORBIDDEN", ["B1", "B4"], "D1") }],
  ["ALLOCATION_RULE", "they are at D1 and D2", { inputs: withRule("R", "TOGETHER", ["B1", "B4"]) }],
  [
    "ALLOCATION_RULE",
    "needs B4 at D1, as B1 is there",
    { inputs: withRule("R", "IMPLIES", ["B1", "B2", "B4"], "D1") },
  ],
  [
    "ALLOCATION_RULE",
    "at least 2 of its schedules at D1, and the plan has 1",
    { inputs: withRule("R", "AT_LEAST", ["B1", "B1", "B4"], "D1", 2) },
  ],
  [
    "ALLOCATION_RULE",
    "at most 1 of its schedules at D1, and the plan has 2",
    { inputs: withRule("R", "AT_MOST", ["B1", "B2"], "D1", 1) },
  ],
])("reports %s: %s", (name, words, given) => {
  expect(check(given).violations).toMatchObject([{ rule: name, message: expect.stringContaining(words) }]);
});

it("passes a plan that stands exactly at each limit", () => {
  const rules = [
    rule("R", "IMPLIES", ["B1", "B2"], "D1"),
    rule("S", "AT_MOST", ["B2", "B3"], "D1", 2),
    rule("T", "AT_LEAST", ["B2", "B3"], "D1", 2),
  ];
  const inputs = { ...withSchedules({ B3: { spareRangeMetres: 22_200 } }), rules };
  expect(
    check({ inputs, options: { maxMoves: 2, maxDeadRunKm: 22.2 }, assignments: swapped }).violations,
  ).toEqual([]);
});

describe("figures", () => {
  it("take the way back from its own deadhead", () => {
    // B2 starts and ends at CMT, 5 km from D1.
    const deadheads = [...paper.deadheads, entityOf("deadheads", { from: "CMT", to: "D1", metres: 6500 })];
    expect(check({ inputs: { ...paper, deadheads } }).objective).toBe(171.6);
  });

  it("price a saving at each bus type's own cost", () => {
    // B1 goes from 18.2 km to 19, and B4 from 9.4 to 14.4.
    const schedules = paper.schedules.map((schedule) => ({
      ...schedule,
      busType: schedule.code === "B1" ? "double" : "single",
    }));
    const busTypes = [
      entityOf("busTypes", { code: "double", costPerKm: 5 }),
      entityOf("busTypes", { code: "single", costPerKm: 2 }),
    ];
    const { figures } = check({
      inputs: { ...paper, schedules, busTypes },
      options: { daysPerYear: 300 },
      assignments: swapped,
    });
    expect(figures.saving).toEqual({
      dailyMetres: -5800,
      yearlyMetres: -1_740_000,
      yearlyMoney: -300 * (0.8 * 5 + 5 * 2),
    });
    expect(check({ assignments: swapped }).figures.saving?.yearlyMoney).toBeNull();
  });

  it("do not count a first depot as a move", () => {
    expect(
      check({ inputs: withSchedules({ B1: { depot: null } }), assignments: swapped }).figures.moves,
    ).toBe(1);
  });
});
