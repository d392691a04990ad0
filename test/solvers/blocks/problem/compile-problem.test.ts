import { describe, expect, it } from "vitest";
import { entityOf } from "../../../../src/model/network-data.js";
import { compileProblem } from "../../../../src/solvers/blocks/problem/compile-problem.js";
import { blockCost } from "../../../../src/solvers/blocks/problem/evaluate.js";
import { independentParts } from "../../../../src/solvers/blocks/problem/independent-parts.js";
import { toSolution } from "../../../../src/solvers/blocks/problem/to-solution.js";
import { blocksInputs, blocksOptions, trip } from "../../../support/blocks-inputs.js";

describe("cost units", () => {
  const priced = (costPerKm: number, costPerMinute: number) =>
    compileProblem(
      blocksInputs({
        trips: [trip("1", "A", "08:00", "A", "08:00:07", { metres: 1234 })],
        busTypes: [entityOf("busTypes", { code: "bus", fixedCost: 180.5, costPerKm })],
        depots: [entityOf("depots", { code: "D", terminus: "A", costPerMinute })],
      }),
      blocksOptions({ objective: "cost" }),
    );

  it("hold decimal rates exactly", () => {
    const problem = priced(1.07, 0.35);
    const units = blockCost(problem, { group: 0, trips: [0] });
    expect(Number.isInteger(units)).toBe(true);
    expect(units / problem.costScale).toBeCloseTo(180.5 + 1.234 * 1.07 + (7 / 60) * 0.35, 10);
  });

  it("round an endless rate down, so that a bound stays one", () => {
    const problem = priced(Math.PI, 0);
    const shortfall =
      180.5 + 1.234 * Math.PI - blockCost(problem, { group: 0, trips: [0] }) / problem.costScale;
    expect(shortfall).toBeGreaterThan(0);
    expect(shortfall).toBeLessThan(1e-4);
  });

  it("refuse rates whose sums a flow could not hold", () => {
    // A flow takes up to 2^48 units, about 2.8e14. 1,000 km cost 1e15 at the first rate, and 2e12 half units at the second.
    expect(() => priced(1e12, 0)).toThrow("costs in a larger unit");
    expect(priced(1e9, 0).costScale).toBe(2);
  });
});

describe("independent parts", () => {
  const inputs = blocksInputs({
    trips: ["bus", "trolleybus", "bus"].map((type, index) =>
      trip(`${index}`, "A", "08:00", "A", "09:00", { busTypes: [type] }),
    ),
    busTypes: ["bus", "trolleybus"].map((code) => entityOf("busTypes", { code })),
  });
  const partsOf = (given: object, options = {}) =>
    independentParts(compileProblem({ ...inputs, ...given }, blocksOptions(options))).map(
      ({ trips }) => trips,
    );

  it("separates bus types that share nothing", () => {
    expect(partsOf({})).toEqual([[1], [0, 2]]);
  });

  it("keeps them together under a limit that they share", () => {
    expect(partsOf({}, { fleet: 3 })).toEqual([[0, 1, 2]]);
    expect(partsOf({ depots: [entityOf("depots", { code: "D", terminus: "A", capacity: 2 })] })).toEqual([
      [0, 1, 2],
    ]);
  });
});

it("lets a locked block keep its code, and gives it to no other", () => {
  const trips = [trip("early", "A", "08:00", "A", "09:00"), trip("late", "A", "10:00", "A", "11:00")];
  const lock = { code: "B1", depot: null, busType: null, next: null, maintenanceAfter: null };
  const lockedBlocks = [{ ...lock, trips: [{ trip: "late", retimeSeconds: 0 }] }];
  const problem = compileProblem(blocksInputs({ trips, lockedBlocks }), blocksOptions());
  const { blocks } = toSolution(problem, [
    { group: 0, trips: [1] },
    { group: 0, trips: [0] },
  ]);
  expect(blocks.map(({ code, trips }) => [code, trips[0].trip])).toEqual([
    ["B2", "early"],
    ["B1", "late"],
  ]);
});
