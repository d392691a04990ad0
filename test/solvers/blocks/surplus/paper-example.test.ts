import { describe, expect, it } from "vitest";
import { surplusOfTimetable } from "../../../../src/solvers/blocks/surplus/show-surplus.js";
import { at, blocksOptions } from "../../../support/blocks-inputs.js";
import { readBlocksInputs } from "../../../support/read-network.js";
import { PAPER_RULES, solveChecked } from "../../../support/solve-checked.js";

const inputs = await readBlocksInputs("seeds/maintenance");

const TABLE_3 = {
  T1: "D1 1, D13 0, A2 1, D3 0, A6 1, A12 2",
  T2: "A1 3, D7 2, A14 3, D2 2, A8 3, D15 2, A16 3, A3 4, D9 3, D17 2, D4 1, A10 2, D11 1, D6 0, A5 1, A18 2",
  T3: "A15 1, D16 0, A9 1, D10 0, A4 1, D5 0",
  T4: "A13 1, D14 0, A7 1, D8 0, A17 1, D18 0, A11 1, D12 0",
};

describe.each(["depot", "terminus"] as const)(
  "the paper's surplus functions, with nights at the %s",
  (overnight) => {
    const { fleetSize, termini } = surplusOfTimetable(inputs, blocksOptions({ overnight }));

    it("are Table 3, cell by cell", () => {
      const columns = termini.map(({ terminus, events }) => [
        terminus,
        events.map(({ kind, trip, surplus }) => `${kind[0]}${trip} ${surplus}`).join(", "),
      ]);
      expect(Object.fromEntries(columns)).toEqual(TABLE_3);
    });

    it("need 2 + 2 + 0 + 0 buses", () => {
      expect(termini.map(({ closingBuses }) => closingBuses)).toEqual([2, 2, 0, 0]);
      expect(fleetSize).toBe(4);
    });

    it("have hollow zones between their critical events", () => {
      // At T1, D13 and D3 are critical: A2 and D3 form one zone, and A6, A12, D1 and D13 the overnight one.
      expect(termini[0].events.filter(({ isCritical }) => isCritical).map(({ trip }) => trip)).toEqual([
        "13",
        "3",
      ]);
      expect(termini[0].hollowZones).toEqual([
        {
          startSeconds: at("10:30"),
          endSeconds: at("10:45"),
          isOvernight: false,
          arrivals: 1,
          departures: 1,
        },
        { startSeconds: at("19:45"), endSeconds: at("05:00"), isOvernight: true, arrivals: 2, departures: 2 },
      ]);
      expect(termini[2].hollowZones.map(({ isOvernight }) => isOvernight)).toEqual([false, false, false]);
    });
  },
);

describe.each(["surplus", "auto"] as const)("the paper's example by method %s", (method) => {
  it.each([
    { layover: 0, tolerance: 0, buses: 4 },
    { layover: 0, tolerance: 4, buses: 4 },
    { layover: 0, tolerance: 5, buses: 3 },
    { layover: 1, tolerance: 5, buses: 4 },
    { layover: 1, tolerance: 6, buses: 3 },
  ])(
    "needs $buses buses with a layover of $layover and a tolerance of $tolerance minutes",
    async ({ layover, tolerance, buses }) => {
      const options = {
        method,
        overnight: "terminus",
        minLayoverSeconds: 60 * layover,
        maxRetimeSeconds: 60 * tolerance,
      } as const;
      const plan = await solveChecked(inputs, options);
      expect([plan.figures.fleetSize, plan.lowerBound, plan.violations]).toEqual([buses, buses, []]);
    },
  );

  it("moves trips 5 and 6, and maintains 2 of its 3 buses each day", async () => {
    const plan = await solveChecked(inputs, { method, ...PAPER_RULES, maxRetimeSeconds: 300 });
    expect(plan.violations).toEqual([]);
    expect(plan.minutesMoved).toEqual({ 5: -5, 6: 5 });
    expect(plan.figures).toMatchObject({ fleetSize: 3, maintainedBlocks: 2, deadMetres: 0 });
    // The maintainable arrivals that the paper names.
    expect(plan.blocks.flatMap(({ maintenanceAfter }) => maintenanceAfter ?? []).sort()).toEqual(["12", "6"]);
    if (method === "surplus") expect(plan.findings.maintenanceUpperLimit).toBe(2);
    else expect(plan.optimal).toBe(true);
  });
});
