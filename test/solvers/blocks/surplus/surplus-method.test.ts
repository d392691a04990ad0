import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { syntheticCorporation } from "../../../../bench/synthetic/corporation.js";
import { entityOf } from "../../../../src/model/network-data.js";
import { surplusOfTimetable } from "../../../../src/solvers/blocks/surplus/show-surplus.js";
import { blocksInputs, blocksOptions, trip } from "../../../support/blocks-inputs.js";
import { permutations } from "../../../support/enumerate-timed-plans.js";
import { PAPER_RULES, solveChecked, solveUnhurried } from "../../../support/solve-checked.js";

const DAY = 86_400;
const HOME = [entityOf("depots", { code: "D", terminus: "A" })];

/** Trips on a grid of half hours within one day. Each starts where the one before ends, so no bus is stranded. */
const closedWalks = (termini: string[], most: number) =>
  fc
    .array(
      fc.record({
        from: fc.constantFrom(...termini),
        departs: fc.nat(47),
        lasts: fc.integer({ min: 1, max: 10 }),
      }),
      { minLength: 1, maxLength: most, size: "max" },
    )
    .map((legs) =>
      legs.map(({ from, departs, lasts }, index) =>
        entityOf("trips", {
          code: `t${index}`,
          from,
          to: legs[(index + 1) % legs.length].from,
          departsSeconds: 1800 * departs,
          arrivesSeconds: 1800 * (departs + lasts),
        }),
      ),
    );

describe("method surplus", () => {
  it("has the flow solver's fleet where there are no deadheads", async () => {
    const nights = fc.constantFrom("depot" as const, "terminus" as const);
    const property = fc.asyncProperty(
      closedWalks(["A", "B", "C"], 25),
      nights,
      fc.nat(3),
      async (trips, overnight, layover) => {
        const inputs = blocksInputs({ trips });
        const options = { overnight, minLayoverSeconds: 900 * layover };
        const byFlow = await solveChecked(inputs, options);
        const bySurplus = await solveChecked(inputs, { ...options, method: "surplus" });
        // The bound is the flow's own figure, whichever plan `auto` returns.
        expect(surplusOfTimetable(inputs, blocksOptions(options)).fleetSize).toBe(byFlow.lowerBound);
        expect([bySurplus.figures.fleetSize, bySurplus.violations]).toEqual([byFlow.lowerBound, []]);
      },
    );
    await fc.assert(property, { seed: 1, numRuns: 100 });
  });

  it("links greedily for as many gaps as the best assignment has", async () => {
    const property = fc.asyncProperty(
      closedWalks(["A"], 6),
      fc.integer({ min: 1, max: 12 }),
      async (trips, hours) => {
        // Any assignment of arrivals to departures is a plan, and those of least total wait have the fewest buses.
        const assignments = [...permutations(trips)].map((order) =>
          order.map((next, index) => (next.departsSeconds - trips[index].arrivesSeconds + 2 * DAY) % DAY),
        );
        const total = (waits: number[]) => waits.reduce((sum, wait) => sum + wait);
        const least = Math.min(...assignments.map(total));
        const gaps = assignments
          .filter((waits) => total(waits) === least)
          .map((waits) => waits.filter((wait) => wait >= hours * 3600).length);
        const options = { ...PAPER_RULES, method: "surplus", maintenanceSeconds: hours * 3600 } as const;
        const { findings, figures } = await solveChecked(blocksInputs({ trips, depots: HOME }), options);
        expect(findings.maintenanceUpperLimit).toBe(Math.min(figures.fleetSize, Math.max(...gaps)));
        expect(figures.maintainedBlocks).toBeLessThanOrEqual(Math.max(...gaps));
      },
    );
    await fc.assert(property, { seed: 2, numRuns: 120 });
  });

  it("perturbs within every rule of timing, and never adds a bus", async () => {
    let saved = 0;
    const property = fc.asyncProperty(
      closedWalks(["A", "B", "C"], 25),
      fc.constantFrom("depot" as const, "terminus" as const),
      async (trips, overnight) => {
        const inputs = blocksInputs({ trips });
        const before = surplusOfTimetable(inputs, blocksOptions({ overnight })).fleetSize;
        const { figures, violations } = await solveChecked(inputs, {
          method: "surplus",
          overnight,
          maxRetimeSeconds: 2700,
        });
        expect(violations).toEqual([]);
        expect(figures.fleetSize).toBeLessThanOrEqual(before);
        expect(figures.retimedTrips > 0).toBe(figures.fleetSize < before);
        saved += before - figures.fleetSize;
      },
    );
    await fc.assert(property, { seed: 3, numRuns: 100 });
    expect(saved).toBeGreaterThan(20);
  });

  it("swaps a rich block's second gap to a block that has none", async () => {
    // First in, first out at B gives trips 1, 2, 3 and 4 to one bus, with a gap at A after trips 1 and 3, and trips
    // 5 and 6 to another, which never sees A. Both are at B from 11:30 to 12:00, and can swap there.
    const trips = [
      trip("1", "B", "05:00", "A", "06:00"),
      trip("2", "A", "09:00", "B", "11:00"),
      trip("3", "B", "12:00", "A", "13:00"),
      trip("4", "A", "16:00", "B", "17:00"),
      trip("5", "B", "06:00", "B", "11:30"),
      trip("6", "B", "12:30", "B", "18:00"),
    ];
    const plan = await solveChecked(blocksInputs({ trips, depots: HOME }), {
      ...PAPER_RULES,
      method: "surplus",
      maintenanceEveryDays: 1,
    });
    expect(plan.blocks.map((block) => block.trips.map((each) => each.trip).join(""))).toEqual(["126", "534"]);
    expect([plan.figures.maintainedBlocks, plan.violations]).toEqual([2, []]);
  });

  it("keeps each depot's trips to its own buses, and breaks no rule but the one that it may fail on", async () => {
    const inputs = syntheticCorporation({ seed: 1, depots: 3, trips: 300 });
    const plan = await solveChecked(inputs, { ...PAPER_RULES, method: "surplus", maxRetimeSeconds: 600 });
    expect(plan.violations.filter(({ rule }) => rule !== "MAINTENANCE_OVERDUE")).toEqual([]);
    expect(plan.figures.maintainedBlocks).toBeLessThanOrEqual(plan.findings.maintenanceUpperLimit!);
  });

  it("names the termini where buses pile up", async () => {
    const inputs = blocksInputs({ trips: [trip("1", "A", "08:00", "B", "09:00")] });
    expect(await solveUnhurried(inputs, { method: "surplus", overnight: "terminus" })).toMatchObject({
      outcome: "not-found",
      reason: expect.stringContaining("pile up at B (1 bus a day) and run short at A (1 bus a day)"),
    });
  });

  it("refuses to maintain at a depot that lies at no terminus", async () => {
    const inputs = blocksInputs({
      trips: [trip("1", "A", "08:00", "A", "09:00")],
      depots: [entityOf("depots", { code: "D" })],
      deadheads: [entityOf("deadheads", { from: "A", to: "D", metres: 1000 })],
    });
    await expect(solveUnhurried(inputs, { ...PAPER_RULES, method: "surplus" })).rejects.toThrow(
      "depot D lies at no terminus",
    );
  });
});
