import { describe, expect, it } from "vitest";
import { checkBlocks } from "../../../../src/check/blocks/check-blocks.js";
import type { BlocksInputs, BlocksOptions } from "../../../../src/model/blocks.js";
import { entityOf } from "../../../../src/model/network-data.js";
import { UNOBSERVED } from "../../../../src/model/plan.js";
import { solveBlocks } from "../../../../src/solvers/blocks/solve-blocks.js";
import { blocksInputs, blocksOptions, trip } from "../../../support/blocks-inputs.js";
import { readBlocksInputs } from "../../../support/read-network.js";

const sevenTrips = await readBlocksInputs("seeds/two-depots");
const elevenTrips = await readBlocksInputs("test/cases/two-depots-11-trips");

async function solve(inputs: BlocksInputs, given: Partial<BlocksOptions>) {
  const options = blocksOptions({ objective: "cost", ...given });
  const result = await solveBlocks(inputs, options, UNOBSERVED);
  if (result.outcome !== "solved") throw new Error(result.reason);
  const { violations, objective } = checkBlocks(inputs, options, result.solution);
  expect(violations).toEqual([]);
  const blocks = result.solution.blocks.map(
    ({ depot, trips }) => `${depot}: ${trips.map(({ trip }) => trip).join(" ")}`,
  );
  return { ...result, objective, blocks };
}

describe.each(["two-depot", "auto"] as const)("Niksirat's examples by %s", (method) => {
  it("costs 947 with three buses", async () => {
    const { objective, blocks } = await solve(sevenTrips, { method, fleet: 3 });
    expect(objective).toBeCloseTo(947);
    expect(blocks).toEqual(["D1: 1 4", "D2: 2 3", "D2: 6 5 7"]);
  });

  it("costs 460 when a depot may go unused", async () => {
    const depots = sevenTrips.depots.map((depot) => ({ ...depot, minBuses: 0 }));
    expect((await solve({ ...sevenTrips, depots }, { method, fleet: 3 })).objective).toBeCloseTo(460);
  });

  it("costs 15,705 on the eleven trips", async () => {
    expect((await solve(elevenTrips, { method, fleet: 5 })).objective).toBeCloseTo(15_705);
  });
});

describe("two-depot", () => {
  it("gives the cost of each split", async () => {
    const { findings } = await solve(sevenTrips, { method: "two-depot", fleet: 3 });
    const splits = findings.splits?.map(({ buses, cost }) => [...buses.map((share) => share.buses), cost]);
    expect(splits).toEqual([
      [1, 2, 947],
      [2, 1, 1534],
    ]);
  });

  // Two trips at once, and a bus at each depot. The dear depot, at 2 a minute, takes N for 2 × (10 + 2 × 5) = 40,
  // which leaves F to cost 10 + 2 × 50 = 110. The other way round costs 2 × (10 + 2 × 6) + (10 + 2 × 5) = 64.
  const run = (from: string, to: string, minutes: number) =>
    entityOf("deadheads", { from, to, seconds: minutes * 60 });
  const trap = blocksInputs({
    trips: [trip("N", "near", "08:00", "near", "08:10"), trip("F", "far", "08:00", "far", "08:10")],
    depots: [
      entityOf("depots", { code: "cheap", costPerMinute: 1, capacity: 1 }),
      entityOf("depots", { code: "dear", costPerMinute: 2, capacity: 1 }),
    ],
    deadheads: [
      run("dear", "near", 5),
      run("dear", "far", 6),
      run("cheap", "near", 5),
      run("cheap", "far", 50),
    ],
  });

  it("can miss the optimum that auto proves, and then claims none", async () => {
    expect(await solve(trap, { method: "two-depot" })).toMatchObject({ objective: 150, optimal: false });
    expect(await solve(trap, { method: "auto" })).toMatchObject({
      objective: 64,
      optimal: true,
      lowerBound: 64,
    });
  });

  it("does not call it infeasible when its first choice strands a trip", async () => {
    const options = blocksOptions({ method: "two-depot", objective: "cost" });
    const result = await solveBlocks({ ...trap, deadheads: trap.deadheads.slice(0, 3) }, options, UNOBSERVED);
    expect(result).toMatchObject({
      outcome: "not-found",
      reason: expect.stringContaining("Use method auto"),
    });
  });

  it("refuses any other number of depots", async () => {
    await expect(solve({ ...trap, depots: trap.depots.slice(1) }, { method: "two-depot" })).rejects.toThrow(
      "needs two depots with one bus type each, and this network has 1 depot",
    );
  });
});
