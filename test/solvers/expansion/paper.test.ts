// The numerical example of Agrawal and Dhingra.
import { describe, expect, it } from "vitest";
import { expansionDemand } from "../../../src/model/expansion-demand.js";
import { Deadline } from "../../../src/solvers/deadline.js";
import { compileExpansion } from "../../../src/solvers/expansion/expansion-problem.js";
import { leastCost, relaxExpansion } from "../../../src/solvers/expansion/least-cost.js";
import {
  PAPER_EXPANSION,
  expand,
  expansionOptions,
  inRepository,
  readExpansionInputs,
  tryExpansion,
  withDepots,
} from "../../support/depot-plans.js";

const paper = await readExpansionInputs(inRepository("seeds/expansion"));
const addedIn = ({ solution }: any) => solution.additions.map(({ added }: any) => added);

describe("the paper's example", () => {
  it("adds 5, 40 and 20 places, for 47,846,149.53", async () => {
    const plan = await expand(paper, PAPER_EXPANSION);
    expect(plan.optimal).toBe(true);
    expect(plan.objective).toBeCloseTo(47_846_149.53, 2);
    expect(addedIn(plan)).toEqual([5, 40, 20]);
    expect(plan.figures.capitalCost).toBe(5 * 630_000 + 40 * 550_000 + 20 * 610_000);
    expect(plan.solution.flows.map(({ depot, from, buses }) => `${depot} ${from} ${buses}`)).toEqual([
      "D1 R3 40",
      "D2 R1 30",
      "D2 R2 5",
      "D2 R4 35",
      "D3 R2 20",
    ]);
  });

  it("costs the paper's 47,875 thousand with the rounded costs of its Table II", async () => {
    const exact = compileExpansion(paper, expansionOptions(PAPER_EXPANSION));
    const costs = exact.costs.map((cost) => Math.round(cost / 1000));
    expect([...costs]).toEqual([90, 144, 108, 126, 161, 36, 54, 179, 144, 72, 72, 108]);
    const problem = {
      ...exact,
      costs,
      sites: exact.sites.map((site) => ({ ...site, costPerPlace: site.costPerPlace / 1000 })),
    };
    const best = await leastCost(problem, relaxExpansion(problem), new Deadline(60));
    expect([best.cost, best.plan?.added]).toEqual([47_875, [5, 40, 20]]);
  });

  it("leaves the new site shut once opening it costs 2,000,000", async () => {
    const plan = await expand(
      await readExpansionInputs(inRepository("test/cases/expansion-fixed-cost")),
      PAPER_EXPANSION,
    );
    expect([plan.optimal, addedIn(plan)]).toEqual([true, [15, 50, 0]]);
    expect(plan.objective).toBeCloseTo(49_419_784.48, 2);
  });

  it("leaves places spare, and builds none, where there are enough", async () => {
    const plan = await expand(withDepots(paper, { D1: { capacity: 200 } }), PAPER_EXPANSION);
    expect(addedIn(plan)).toEqual([0, 0, 0]);
  });

  it("builds the cheapest places under the least budget that will do, and names that budget", async () => {
    // 65 places are lacking: D2's 50 at 550,000, then 15 of D3's at 610,000.
    expect(addedIn(await expand(paper, { ...PAPER_EXPANSION, budget: 36_650_000 }))).toEqual([0, 50, 15]);
    expect(await tryExpansion(paper, { ...PAPER_EXPANSION, budget: 36_649_999 })).toEqual({
      outcome: "infeasible",
      reason: expect.stringContaining("houses every bus costs 36,650,000 (places: 50 at D2 and 15 at D3)"),
    });
  });

  it("says how many places are lacking when growth outruns every site", async () => {
    // 130 × 1.4 buses, and 65 + 105 places.
    expect(await tryExpansion(paper, { ...PAPER_EXPANSION, growthPercent: 40 })).toEqual({
      outcome: "infeasible",
      reason: expect.stringContaining(
        "182 buses need a place, and can go only to D1, D2 and D3, which offer 170: 12 places short.",
      ),
    });
  });

  it("names a terminus that no depot reaches", async () => {
    const inputs = { ...paper, deadheads: paper.deadheads.filter(({ to }) => to !== "R2") };
    expect(await tryExpansion(inputs, PAPER_EXPANSION)).toMatchObject({
      reason: expect.stringContaining("25 buses (starting at R2) can go to no depot"),
    });
  });

  it("asks for a cost per km, and for demand", async () => {
    await expect(tryExpansion(paper)).rejects.toThrow("Give a cost per km");
    await expect(tryExpansion(paper, { ...PAPER_EXPANSION, demand: "schedules" })).rejects.toThrow(
      "there are no schedules",
    );
  });
});

describe("growth", () => {
  it("rounds each terminus up", () => {
    // 30, 25, 40 and 35, times 1.1.
    expect(expansionDemand(paper, expansionOptions({ growthPercent: 10 })).map(({ buses }) => buses)).toEqual(
      [33, 28, 44, 39],
    );
  });

  it("grows each type's fleet of schedules by the factor, spread evenly", () => {
    const scheduleGroups = Array.from({ length: 20 }, (_, at) => ({
      from: `T${at}`,
      to: "T0",
      busType: "ab"[at % 2],
      buses: 1,
    }));
    const grown = expansionDemand(
      { ...paper, scheduleGroups },
      expansionOptions({ demand: "schedules", growthPercent: 20 }),
    );
    expect(grown.filter(({ busType }) => busType === "a").map(({ buses }) => buses)).toEqual([
      2, 1, 1, 1, 1, 2, 1, 1, 1, 1,
    ]);
  });
});
