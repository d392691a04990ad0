// The numerical example of Mathirajan, Hariharakrishnan and Ramachandran. Dead km are in its Table 1.
import { describe, expect, it } from "vitest";
import { checkAllocation, baselineAllocation } from "../../../src/check/allocation/check-allocation.js";
import { ratioOpportunity, totalOpportunity } from "../../../src/solvers/allocation/heuristics/matrices.js";
import {
  allocate,
  allocationOptions,
  changed,
  paperAllocation,
  rule,
  tryAllocation,
  withDepots,
} from "../../support/depot-plans.js";

const paper = await paperAllocation();
const housedAt = ({ solution }: any, depot: string) =>
  solution.assignments.filter((row: any) => row.depot === depot).map((row: any) => row.schedule);
const reasonOf = async (...given: Parameters<typeof tryAllocation>) => {
  const result = await tryAllocation(...given);
  expect(result.outcome).toBe("infeasible");
  return (result as any).reason;
};

describe("the paper's example", () => {
  it("runs 170.1 km dead today, as its Table 6 has it", () => {
    const { objective, figures } = checkAllocation(paper, allocationOptions(), baselineAllocation(paper)!);
    expect(objective).toBe(170.1);
    expect(figures.depots.map((depot) => depot.deadMetres)).toEqual([50_400, 61_800, 57_900]);
  });

  it("has one optimum, of 153.1 km", async () => {
    const plan = await allocate(paper, { costPerKm: 2 });
    expect(plan).toMatchObject({ objective: 153.1, lowerBound: 153.1, optimal: true });
    expect(housedAt(plan, "D1")).toEqual(["B1", "B7", "B12"]);
    expect(housedAt(plan, "D3")).toEqual(["B2", "B8", "B9", "B11"]);
    // 17 km a day, for 365 days, at 2 a km.
    expect(plan.figures.saving).toEqual({
      dailyMetres: 17_000,
      yearlyMetres: 6_205_000,
      yearlyMoney: 12_410,
    });
  });

  it("values one more place at D2 at the 0.8 km that B12 would save there", async () => {
    // Every other schedule is already at its nearest depot.
    const { findings } = await allocate(paper);
    expect(findings.placeValues.map(({ metres }) => metres)).toEqual([0, 800, 0]);
  });

  it.each([
    ["ra-dk", 159.7],
    ["ra-todk", 153.6],
    ["ra-rodk", 159.7],
    ["vam-todk", 153.1],
    ["vam-rodk", 153.1],
  ] as const)("gives %s %d km, with the optimum as its bound", async (method, km) => {
    expect(await allocate(paper, { method })).toMatchObject({
      objective: km,
      lowerBound: 153.1,
      optimal: km === 153.1,
    });
  });
});

describe("the heuristics", () => {
  it("add an entry's excess over its row's least to that over its column's", () => {
    // Rows' least: 1 and 2. Columns' least: 1 and 2.
    expect([...totalOpportunity(Float64Array.of(1, 4, 5, 2), 2)]).toEqual([0, 5, 7, 0]);
  });

  it("divide by the least positive entry when the least is 0", () => {
    expect([...ratioOpportunity(Float64Array.of(0, 4, 2, Infinity))]).toEqual([0, 2, 1, Infinity]);
  });

  it("keep a pin, and never call a plan that breaks a rule optimal", async () => {
    const pinned = { ...paper, schedules: changed(paper.schedules, { B3: { pinned: true } }) };
    expect(housedAt(await allocate(pinned, { method: "ra-dk" }), "D1")).toContain("B3");
    expect(await tryAllocation(paper, { method: "vam-todk", maxMoves: 2 })).toMatchObject({
      outcome: "solved",
      optimal: false,
    });
  });

  it("say so when they leave a schedule no room", async () => {
    // The first round fills D2 with B4, B5, B6 and B10, and D3 with B2, B8, B9 and B11.
    const inputs = {
      ...withDepots(paper, { D2: { capacity: 4 }, D1: { capacity: 4 } }),
      rules: [rule("R", "FORBIDDEN", ["B3", "B12"], "D1")],
    };
    expect(await tryAllocation(inputs, { method: "ra-dk" })).toMatchObject({
      outcome: "not-found",
      reason: expect.stringContaining("left no room"),
    });
    expect((await allocate(inputs)).optimal).toBe(true);
  });

  it("refuse the objective that they do not serve", async () => {
    await expect(tryAllocation(paper, { method: "ra-dk", objective: "longest" })).rejects.toThrow(
      "use method exact",
    );
  });
});

describe("when nothing fits", () => {
  it("counts the places that are lacking", async () => {
    expect(await reasonOf(withDepots(paper, { D2: { capacity: 3 } }))).toBe(
      "No allocation fits: 12 schedules need a place, and can go only to D1, D2 and D3, which offer 10: " +
        "2 places short. Raise a capacity, or run an expansion plan.",
    );
  });

  it("names the bus type that lacks places, and where it could have gone", async () => {
    const schedules = paper.schedules.map((schedule, at) => ({
      ...schedule,
      busType: at < 5 ? "double" : "single",
    }));
    const single = { busType: "single", places: null };
    const inputs = withDepots(
      { ...paper, schedules },
      { D2: { busTypes: [single, { busType: "double", places: 1 }] }, D3: { busTypes: [single] } },
    );
    expect(await reasonOf(inputs)).toContain(
      "5 schedules of type double (B1, B2, B3, B4 and B5) need a place, and can go only to D1 and D2, which offer 4: 1 place short.",
    );
  });

  it("says what bars each depot to a schedule", async () => {
    const schedules = changed(paper.schedules, { B1: { pinned: true } });
    expect(
      await reasonOf({ ...paper, schedules, rules: [rule("bridge", "FORBIDDEN", ["B1"], "D1")] }),
    ).toContain("For B1: at D1, rule bridge forbids it; at D2 and D3, it is pinned to D1.");
  });

  it("names a minimum that cannot be reached", async () => {
    const rules = [
      rule(
        "R",
        "FORBIDDEN",
        paper.schedules.slice(2).map(({ code }) => code),
        "D1",
      ),
    ];
    expect(
      await reasonOf(withDepots({ ...paper, rules }, { D1: { minBuses: 3 }, D2: { capacity: null } })),
    ).toContain("D1 must house at least 3 schedules");
  });

  it("says how many moves are needed", async () => {
    // D2 houses 5 today.
    const inputs = withDepots(paper, { D1: { capacity: 9 }, D2: { capacity: 2 } });
    expect(await reasonOf(inputs, { maxMoves: 2 })).toContain(
      "at least 3 schedules must leave today's depot",
    );
  });

  it("names only the rules that conflict", async () => {
    const rules = [
      rule("idle", "AT_MOST", ["B5", "B6"], "D3", 1),
      rule("pair", "TOGETHER", ["B1", "B2"]),
      rule("other", "IMPLIES", ["B7", "B8"], "D2"),
      rule("one", "AT_LEAST", ["B1", "B2"], "D1", 1),
      rule("no-more", "AT_MOST", ["B1", "B2"], "D1", 1),
    ];
    expect(await reasonOf({ ...paper, rules })).toContain("rules pair, one and no-more cannot all be kept");
  });
});

it("passes over a rule's schedules that are gone, and says so", async () => {
  const plan = await allocate({ ...paper, rules: [rule("R", "IMPLIES", ["B99", "B1", "B6"], "D1")] });
  expect(plan.objective).toBe(153.1);
  expect(plan.notes).toEqual([expect.stringContaining("Rule R names B99")]);
});
