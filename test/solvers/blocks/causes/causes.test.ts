import { describe, expect, it } from "vitest";
import type { Block, BlocksInputs, BlocksOptions } from "../../../../src/model/blocks.js";
import { entityOf } from "../../../../src/model/network-data.js";
import type { Depot } from "../../../../src/model/network.js";
import { UNOBSERVED } from "../../../../src/model/plan.js";
import { solveBlocks } from "../../../../src/solvers/blocks/solve-blocks.js";
import { blocksInputs, blocksOptions, trip } from "../../../support/blocks-inputs.js";

const depot = (code: string, more: Partial<Depot> = {}) =>
  entityOf("depots", { code, terminus: "A", ...more });
const loop = (code: string, hour: number, more = {}) =>
  trip(code, "A", `${hour}:00`, "A", `${hour + 1}:00`, { metres: 30_000, ...more });
const threeInTurn = [loop("1", 8), loop("2", 9), loop("3", 10)];
const threeAtOnce = (more = {}) => ["1", "2", "3"].map((code) => loop(code, 8, more));

const locked = (code: string, ...trips: string[]): Block => ({
  code,
  depot: null,
  busType: null,
  trips: trips.map((trip) => ({ trip, retimeSeconds: 0 })),
  next: null,
  maintenanceAfter: null,
});

async function causeOf(inputs: Partial<BlocksInputs>, options: Partial<BlocksOptions> = {}) {
  const result = await solveBlocks(blocksInputs(inputs), blocksOptions(options), UNOBSERVED);
  expect(result.outcome).toBe("infeasible");
  return result.outcome === "solved" ? "" : result.reason;
}

describe("the cause when no plan exists", () => {
  it("names the depots that are too small for a bus type, and no others", async () => {
    const takes = (busType: string) => [{ busType, places: null }];
    const cause = await causeOf({
      trips: [...threeAtOnce({ busTypes: ["double"] }), loop("4", 8)],
      busTypes: ["single", "double"].map((code) => entityOf("busTypes", { code })),
      depots: [
        depot("D1", { capacity: 1, busTypes: takes("single") }),
        depot("D2", { capacity: 1, busTypes: takes("double") }),
        depot("D3", { capacity: 1, busTypes: takes("double") }),
      ],
    });
    expect(cause).toContain(
      "the trips need at least 3 buses, but depot D2 holds 1 bus and depot D3 holds 1 bus",
    );
    expect(cause).not.toContain("D1");
  });

  it("gives the fleet that a range needs", async () => {
    // 90 km of trips, and no bus can run two.
    const busTypes = [entityOf("busTypes", { code: "electric", rangeMetres: 50_000, available: 2 })];
    const cause = await causeOf({ trips: threeInTurn, busTypes });
    expect(cause).toContain("at least 3 buses, but type electric has 2 buses");
    expect(cause).toContain("a range of 50 km");
  });

  it.each<[string, Partial<BlocksInputs>, Partial<BlocksOptions>, string]>([
    [
      "too small a fleet",
      { trips: threeAtOnce() },
      { fleet: 2 },
      "at least 3 buses, but the fleet is set to 2 buses",
    ],
    ["too large a fleet", { trips: threeAtOnce() }, { fleet: 4 }, "3 trips cannot give each bus one"],
    [
      "least buses above the fleet",
      { trips: threeInTurn, depots: [depot("D1", { minBuses: 2 }), depot("D2", { minBuses: 1 })] },
      { fleet: 2 },
      "depot D1 must send out 2 buses or more and depot D2 must send out 1 bus or more, but the fleet is set to 2",
    ],
    [
      "a trip tied to a closed depot",
      { trips: [loop("1", 8, { depot: "D2" })], depots: [depot("D1"), depot("D2", { capacity: 0 })] },
      {},
      "trip 1 is tied to depot D2",
    ],
    [
      "a terminus that no depot reaches",
      { trips: [loop("1", 8), trip("far", "X", "12:00", "X", "13:00")], depots: [depot("D1")] },
      {},
      "No bus can go out for trip far and return",
    ],
    [
      "a trip that is longer than the spread",
      { trips: [loop("1", 8), trip("long", "A", "10:00", "A", "13:00")] },
      { maxSpreadSeconds: 7200 },
      "trip long alone, it lasts 180 min, and the longest spread is 120 min",
    ],
    [
      "a next trip that the layover rules out",
      { trips: [loop("1", 8, { nextTrip: "2" }), loop("2", 9)] },
      { minLayoverSeconds: 300 },
      "Trip 2 must follow trip 1, but it leaves at 09:00:00, and the bus, which arrives at 09:00:00, needs 5 min",
    ],
    [
      "next trips that lead round in a circle",
      { trips: [loop("1", 8, { nextTrip: "2" }), loop("2", 9, { nextTrip: "1" })] },
      {},
      "Trip 1 must follow trip 2",
    ],
    [
      "tied trips of two depots",
      {
        trips: [loop("1", 8, { nextTrip: "2", depot: "D1" }), loop("2", 9, { depot: "D2" })],
        depots: [depot("D1"), depot("D2")],
      },
      {},
      "One bus must run trips 1 and 2",
    ],
    [
      "a locked block that breaks the spread",
      { trips: threeInTurn, lockedBlocks: [locked("L", "1", "3")] },
      { maxSpreadSeconds: 7200 },
      "Locked block L cannot be run: it lasts 180 min",
    ],
    [
      "a locked block against a next trip",
      { trips: [loop("1", 8, { nextTrip: "2" }), loop("2", 9)], lockedBlocks: [locked("L", "1")] },
      {},
      "Trip 1 must both come just before trip 2 and end a locked block",
    ],
  ])("names %s", async (_, inputs, options, words) => {
    expect(await causeOf(inputs, options)).toContain(words);
  });
});
