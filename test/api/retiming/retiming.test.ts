import { describe, expect, it } from "vitest";
import { runCommand } from "../../support/command.js";
import { plannerOf } from "../../support/planner-client.js";
import { readNetwork } from "../../support/read-network.js";
import { useServer } from "../../support/server.js";

const server = await useServer();
const planner = await plannerOf(server, await readNetwork("seeds/maintenance"));
const { networkId } = planner;
const blockyard = (...args: string[]) =>
  runCommand([...args, "--network", planner.network.name], { DATABASE_URL: server.services.database.url });

const SURPLUS = `query ($networkId: ID!, $terminus: String, $layover: Float) {
  timetableSurplus(networkId: $networkId, terminus: $terminus, minLayoverMinutes: $layover) {
    fleetSize
    functions { totalCount nodes {
      terminus { code } depotCode openingBuses
      events(first: 3) { totalCount nodes { trip { code } kind timeSeconds surplus isCritical } }
      hollowZones { nodes { isOvernight } }
    } }
  }
}`;
const CURVE = `query ($networkId: ID!, $minutes: [Int!]) {
  fleetCurve(networkId: $networkId, toleranceMinutes: $minutes, overnight: TERMINUS, timeLimitSeconds: 600) { toleranceMinutes fleetSize fleetLowerBound reason }
}`;

describe("the paper's example through the API", () => {
  it("shows a viewer each terminus's surplus function", async () => {
    const viewer = await server.createKey({ role: "VIEWER", networkId: planner.network.id });
    const { fleetSize, functions } = (await server.data(SURPLUS, { networkId }, viewer)).timetableSurplus;
    expect([fleetSize, functions.totalCount]).toEqual([4, 4]);
    expect(functions.nodes[0]).toEqual({
      terminus: { code: "T1" },
      depotCode: "D1",
      openingBuses: 2,
      events: {
        totalCount: 6,
        nodes: [
          { trip: { code: "1" }, kind: "DEPARTURE", timeSeconds: 240 * 60, surplus: 1, isCritical: false },
          { trip: { code: "13" }, kind: "DEPARTURE", timeSeconds: 300 * 60, surplus: 0, isCritical: true },
          { trip: { code: "2" }, kind: "ARRIVAL", timeSeconds: 630 * 60, surplus: 1, isCritical: false },
        ],
      },
      hollowZones: { nodes: [{ isOvernight: false }, { isOvernight: true }] },
    });
  });

  it("narrows them to a terminus, counts the layover, and refuses an unknown terminus", async () => {
    // Every turn at T4 but the last takes 15 or 30 minutes, so a layover of 16 needs a bus there.
    const { functions } = (await server.data(SURPLUS, { networkId, terminus: "T4", layover: 16 }))
      .timetableSurplus;
    expect(functions.nodes).toMatchObject([{ terminus: { code: "T4" }, openingBuses: 1 }]);
    const { errors } = await server.graphql(SURPLUS, { networkId, terminus: "T9" });
    expect(errors?.[0].message).toContain('a terminus "T9"');
  });

  it("sets buses against tolerance", async () => {
    // Trips 5 and 6 overlap by 10 minutes, trips 4, 10 and 17 by 30, and trips 1 and 13 by 45.
    const { fleetCurve } = await server.data(CURVE, { networkId });
    expect(fleetCurve).toEqual(
      [
        [0, 4],
        [2, 4],
        [5, 3],
        [10, 3],
        [15, 2],
      ].map(([toleranceMinutes, buses]) => ({
        toleranceMinutes,
        fleetSize: buses,
        fleetLowerBound: buses,
        reason: null,
      })),
    );
    const { errors } = await server.graphql(CURVE, { networkId, minutes: [5, 121] });
    expect(errors?.[0].message).toContain("from 0 to 120");
  });

  it("solves, and lists the rotations and the maintenance slots", async () => {
    const options = {
      overnight: "TERMINUS",
      maxRetimeMinutes: 5,
      maintenanceMinutes: 90,
      maintenanceEveryDays: 2,
    };
    const selection = "status blocks { nodes { code nextCode maintenance { depotCode startSeconds } } }";
    const { status, blocks } = (await planner.solve("blocks", options, selection)).plan;
    expect(status).toBe("OPTIMAL");
    expect(blocks.nodes.map(({ nextCode }: any) => nextCode).sort()).toEqual(["B1", "B2", "B3"]);
    // Trips 12 and 6 are timetabled into the depot at 19:45, and trip 6 runs 5 minutes later.
    const slots = blocks.nodes.flatMap(({ maintenance }: any) => maintenance ?? []);
    expect(slots.map(({ startSeconds }: any) => startSeconds / 60).sort()).toEqual([1185, 1190]);
  });
});

describe("the paper's example on the command line", () => {
  it("lists a terminus's events", async () => {
    const { stdout } = await blockyard("surplus", "--terminus", "T2");
    expect(stdout).toMatch(/17:20:00 +departure +6 +0 +critical/);
    expect(stdout).toContain("the timetable needs 4 buses");
  });

  it("prints buses against tolerance", async () => {
    const { stdout } = await blockyard(
      "fleet-curve",
      "--tolerances",
      "5,4",
      "--overnight",
      "terminus",
      "--time-limit",
      "600",
      "--json",
    );
    expect(JSON.parse(stdout).points).toMatchObject([
      { toleranceMinutes: 4, fleetSize: 4 },
      { toleranceMinutes: 5, fleetSize: 3 },
    ]);
  });
});
