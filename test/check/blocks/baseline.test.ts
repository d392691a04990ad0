import { expect, it } from "vitest";
import { baselineBlocks, measureBlocksBaseline } from "../../../src/check/blocks/baseline.js";
import { example } from "./example.js";

/** The example's four trips, in the operator's blocks. */
function withBlocks(...blocks: (string | null)[]) {
  const { inputs, options } = example();
  inputs.trips.forEach((trip, index) => (trip.block = blocks[index]));
  inputs.busTypes.pop();
  return { inputs, options, measure: () => measureBlocksBaseline(inputs, options) };
}

it("counts blocks that never overlap as one bus, with one fixed cost", () => {
  // P ends at 09:10 and Q starts at 12:00; R overlaps P.
  const { options, measure } = withBlocks("P", "P", "Q", "R");
  expect(measure()).toMatchObject({ objective: 2, violations: [], figures: { fleetSize: 2 } });
  options.objective = "cost";
  // Two buses at 100; 42 + 22 km at 2; 120 + 70 minutes at 0.5.
  expect(measure()?.objective).toBe(200 + 128 + 95);
});

it("counts the operator's links that break the plan's rules", () => {
  const { options, measure } = withBlocks("P", "P", "P", "R");
  options.minLayoverSeconds = 900;
  expect(measure()?.figures).toMatchObject({ links: 2, brokenLinks: 1 });
});

it("does not blame the operator for depots that its blocks do not name", () => {
  const { inputs, options, measure } = withBlocks("P", "P", "P", "R");
  inputs.depots[0].capacity = 1;
  Object.assign(options, { fleet: 7, maintenanceSeconds: 60 });
  expect(measure()?.violations).toEqual([]);
});

it("gives each block its nearest open depot, or the one that a trip is tied to", () => {
  const { inputs } = withBlocks("P", "P", "P", "R");
  const depots = () => baselineBlocks(inputs)?.blocks.map(({ depot }) => depot);
  inputs.trips[3].depot = "E";
  expect(depots()).toEqual(["D", "E"]);
  inputs.depots[0].capacity = 0;
  expect(depots()).toEqual(["E", "E"]);
});

it("adds a bus for a trip in no block only while it runs", () => {
  // Trip 4 overlaps P, and trip 3 overlaps nothing.
  const verdict = withBlocks("P", "P", null, null).measure();
  expect(verdict?.objective).toBe(2);
  expect(verdict?.violations.map(({ rule }) => rule)).toEqual(["TRIP_UNCOVERED", "TRIP_UNCOVERED"]);
});

it("has no baseline when most trips are in no block", () => {
  expect(withBlocks("P", null, null, null).measure()).toBeNull();
  expect(withBlocks(null, null, null, null).measure()).toBeNull();
});
