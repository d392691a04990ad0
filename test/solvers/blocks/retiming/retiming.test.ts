import { describe, expect, it } from "vitest";
import { entityOf } from "../../../../src/model/network-data.js";
import type { Trip } from "../../../../src/model/network.js";
import { at, blocksInputs, trip } from "../../../support/blocks-inputs.js";
import { PAPER_RULES, solveChecked, solveUnhurried } from "../../../support/solve-checked.js";

const minutes = (count: number) => 60 * count;
const HOME = [entityOf("depots", { code: "D", terminus: "A" })];
const run = (from: string, to: string, km: number, length: number) =>
  entityOf("deadheads", { from, to, metres: 1000 * km, seconds: minutes(length) });

describe("retiming", () => {
  // The second trip leaves 4 minutes before the first is back.
  const overlapping = (first: Partial<Trip> = {}, second: Partial<Trip> = {}) =>
    blocksInputs({
      trips: [trip("1", "A", "08:00", "B", "09:00", first), trip("2", "B", "08:56", "A", "10:00", second)],
    });

  it("moves nothing where that saves no bus", async () => {
    const plan = await solveChecked(overlapping(), { maxRetimeSeconds: minutes(1) });
    expect([plan.figures.fleetSize, plan.minutesMoved, plan.optimal]).toEqual([2, {}, true]);
  });

  it("shares a move between two trips only if one cannot make it", async () => {
    expect((await solveChecked(overlapping(), { maxRetimeSeconds: minutes(2) })).minutesMoved).toEqual({
      1: -2,
      2: 2,
    });
    const { figures } = await solveChecked(overlapping(), { maxRetimeSeconds: minutes(10) });
    expect(figures).toMatchObject({ fleetSize: 1, retimedTrips: 1, retimedSeconds: minutes(4) });
  });

  it("lets a trip's own tolerances outrank the plan's, both ways", async () => {
    expect((await solveChecked(overlapping({}, { maxLaterSeconds: minutes(5) }), {})).minutesMoved).toEqual({
      2: 4,
    });
    const pinned = overlapping({ maxEarlierSeconds: 0 }, { maxLaterSeconds: minutes(3) });
    expect((await solveChecked(pinned, { maxRetimeSeconds: minutes(10) })).figures.fleetSize).toBe(2);
  });

  it("does not move a trip to before midnight", async () => {
    const early = overlapping({ departsSeconds: at("00:01") }, { maxLaterSeconds: 0 });
    expect((await solveChecked(early, { maxRetimeSeconds: minutes(10) })).figures.fleetSize).toBe(2);
  });

  it("keeps the order of a route's trips unless that is switched off", async () => {
    // Trip 1's bus is ready at 09:00. Trip 3 may not move, and trip 2 can wait for that bus only by passing it.
    const fixed = { maxEarlierSeconds: 0, maxLaterSeconds: 0 };
    const inputs = overlapping(fixed);
    inputs.trips.push(trip("3", "B", "08:58", "A", "10:02", fixed));
    const options = { maxRetimeSeconds: minutes(5) };
    expect((await solveChecked(inputs, options)).figures.fleetSize).toBe(3);
    expect((await solveChecked(inputs, { ...options, keepTripOrder: false })).minutesMoved).toEqual({ 2: 4 });
  });

  it("meets a set fleet that only retiming allows, and says when none does", async () => {
    expect(
      (await solveChecked(overlapping(), { fleet: 1, maxRetimeSeconds: minutes(2) })).figures.fleetSize,
    ).toBe(1);
    expect(await solveUnhurried(overlapping(), { fleet: 1, maxRetimeSeconds: minutes(1) })).toMatchObject({
      outcome: "infeasible",
      reason: expect.stringContaining("need at least 2 buses, but the fleet is set to 1 bus"),
    });
  });

  it("retimes to keep a next trip, and names the two when it cannot", async () => {
    const tied = overlapping({ nextTrip: "2" });
    expect((await solveChecked(tied, { maxRetimeSeconds: minutes(2) })).figures.fleetSize).toBe(1);
    expect(await solveUnhurried(tied, { maxRetimeSeconds: minutes(1) })).toMatchObject({
      outcome: "infeasible",
      reason: expect.stringContaining("Trip 2 must follow trip 1"),
    });
  });

  it.each(["depot", "terminus"] as const)(
    "names next trips that form a circle, with nights at a %s",
    async (overnight) => {
      // Either trip could be moved ahead of the other, so neither tie is hopeless by itself.
      const trips = [
        trip("1", "A", "08:00", "B", "08:05", { nextTrip: "2" }),
        trip("2", "B", "08:10", "A", "08:15", { nextTrip: "1" }),
      ];
      expect(
        await solveUnhurried(blocksInputs({ trips }), { overnight, maxRetimeSeconds: minutes(10) }),
      ).toMatchObject({
        outcome: "infeasible",
        reason: expect.stringContaining("trips 1 and 2 form a circle"),
      });
    },
  );

  it.each(["depot", "terminus"] as const)(
    "names tied trips that no one bus may run, with nights at a %s",
    async (overnight) => {
      const inputs = blocksInputs({
        trips: [
          trip("1", "A", "08:00", "A", "09:00", { nextTrip: "2", busTypes: ["bus"] }),
          trip("2", "A", "10:00", "A", "11:00", { busTypes: ["trolleybus"] }),
        ],
        busTypes: ["bus", "trolleybus"].map((code) => entityOf("busTypes", { code })),
      });
      expect(await solveUnhurried(inputs, { overnight, maxRetimeSeconds: minutes(1) })).toMatchObject({
        outcome: "infeasible",
        reason: expect.stringContaining("One bus must run trips 1 and 2"),
      });
    },
  );

  it("bounds the fleet by the time-expanded LP where the flow of shortened trips cannot", async () => {
    // 30 trips of an hour, one every 58 minutes. Any two in a row fit with ±1 minute, but no three do, and the flow
    // sees only pairs. Two buses can take turns.
    const trips = Array.from({ length: 30 }, (_, index) =>
      entityOf("trips", {
        code: `t${index}`,
        from: "A",
        to: "A",
        departsSeconds: minutes(10 + 58 * index),
        arrivesSeconds: minutes(70 + 58 * index),
      }),
    );
    const plan = await solveChecked(blocksInputs({ trips }), { maxRetimeSeconds: minutes(1) });
    expect([plan.figures.fleetSize, plan.lowerBound, plan.minutesMoved, plan.optimal]).toEqual([
      2,
      2,
      {},
      true,
    ]);
  });

  it("is refused by method two-depot", async () => {
    await expect(
      solveUnhurried(overlapping(), { method: "two-depot", maxRetimeSeconds: 60 }),
    ).rejects.toThrow("Use method auto");
  });
});

describe("nights at termini", () => {
  const overnight = "terminus";

  it("has two buses take turns when the way back is next morning's", async () => {
    const trips = [trip("out", "A", "08:00", "B", "18:00"), trip("back", "B", "09:00", "A", "19:00")];
    const { blocks } = await solveChecked(blocksInputs({ trips }), { overnight });
    expect(blocks.map(({ code, next }) => [code, next])).toEqual([
      ["B1", "B2"],
      ["B2", "B1"],
    ]);
  });

  it("counts a bus that is still out when its trip leaves again", async () => {
    // A round of 26 hours, daily, keeps two buses busy, and each starts nothing every other day.
    const plan = await solveChecked(blocksInputs({ trips: [trip("1", "A", "22:00", "A", "48:00")] }), {
      overnight,
    });
    expect(plan.blocks.map(({ code, trips, next }) => [code, trips.length, next])).toEqual([
      ["B1", 1, "IDLE1"],
      ["IDLE1", 0, "B1"],
    ]);
    expect(plan.lowerBound).toBe(2);
  });

  it("keeps a capacity that only idle days could exceed", async () => {
    // The round of 26 hours needs two buses of one depot, and D has a place for one.
    const trips = [trip("1", "A", "22:00", "A", "48:00")];
    const small = entityOf("depots", { code: "D", terminus: "A", capacity: 1 });
    expect(await solveUnhurried(blocksInputs({ trips, depots: [small] }), { overnight })).toMatchObject({
      outcome: "infeasible",
      reason: expect.stringContaining("need at least 2 buses, but depot D holds 1 bus"),
    });
    const depots = [small, entityOf("depots", { code: "E", terminus: "A" })];
    const { blocks } = await solveChecked(blocksInputs({ trips, depots }), { overnight });
    expect(blocks.map(({ depot }) => depot)).toEqual(["E", "E"]);
  });

  it("retimes across midnight", async () => {
    // The night trip is back at 05:06, 6 minutes too late for the morning's.
    const trips = [trip("day", "A", "05:00", "B", "12:00"), trip("night", "B", "22:00", "A", "29:06")];
    expect((await solveChecked(blocksInputs({ trips }), { overnight })).figures.fleetSize).toBe(2);
    const plan = await solveChecked(blocksInputs({ trips }), { overnight, maxRetimeSeconds: minutes(3) });
    expect([plan.figures.fleetSize, plan.minutesMoved]).toEqual([1, { day: 3, night: -3 }]);
  });

  it("brings buses that pile up back overnight, or names the termini", async () => {
    const trips = [trip("1", "A", "08:00", "B", "09:00")];
    const { figures } = await solveChecked(blocksInputs({ trips, deadheads: [run("A", "B", 12, 30)] }), {
      overnight,
    });
    expect(figures.blocks[0].deadRuns).toMatchObject([
      { kind: "OVERNIGHT", from: "B", to: "A", metres: 12_000 },
    ]);
    expect(await solveUnhurried(blocksInputs({ trips }), { overnight })).toMatchObject({
      outcome: "infeasible",
      reason: expect.stringContaining("pile up at B (1 bus a day) and run short at A (1 bus a day)"),
    });
  });
});

describe("maintenance", () => {
  // One bus can run all three, but it rests only an hour between any two.
  const roundTheClock = ["00:00", "08:00", "16:00"].map((departs) =>
    trip(departs, "A", departs, "A", departs, { arrivesSeconds: at(departs) + 7 * 3600 }),
  );

  it.each(["depot", "terminus"] as const)(
    "adds the one bus that it needs, and says so, with nights at the %s",
    async (overnight) => {
      const plan = await solveChecked(blocksInputs({ trips: roundTheClock, depots: HOME }), {
        ...PAPER_RULES,
        overnight,
      });
      expect(plan.figures).toMatchObject({ fleetSize: 2, maintainedBlocks: 2 });
      expect(plan.notes).toEqual([
        "Maintenance adds 1 bus: the trips alone can be run with 1 bus. No fewer can all be maintained.",
      ]);
    },
  );

  it("retimes to make the gap instead", async () => {
    const inputs = blocksInputs({ trips: roundTheClock, depots: HOME });
    const plan = await solveChecked(inputs, { ...PAPER_RULES, maxRetimeSeconds: minutes(30) });
    expect(plan.figures).toMatchObject({
      fleetSize: 1,
      maintainedBlocks: 1,
      retimedTrips: 1,
      retimedSeconds: minutes(30),
    });
    expect(plan.notes).toEqual([]);
  });

  it("drives to a depot that lies elsewhere, and lists the slot", async () => {
    const inputs = blocksInputs({
      trips: [trip("1", "A", "06:00", "A", "22:00")],
      depots: [entityOf("depots", { code: "D" })],
      deadheads: [run("A", "D", 5, 20)],
    });
    const { figures } = await solveChecked(inputs, PAPER_RULES);
    expect(figures.blocks[0].maintenance).toEqual({
      depot: "D",
      startSeconds: at("22:20"),
      endSeconds: at("29:40"),
    });
    expect(figures.deadMetres).toBe(10_000);
  });

  it("says what is missing when there is no depot, or no way to it", async () => {
    await expect(solveUnhurried(blocksInputs({ trips: roundTheClock }), PAPER_RULES)).rejects.toThrow(
      "the network has none",
    );
    const cutOff = blocksInputs({ trips: roundTheClock, depots: [entityOf("depots", { code: "D" })] });
    expect(await solveUnhurried(cutOff, PAPER_RULES)).toMatchObject({
      outcome: "infeasible",
      reason: expect.stringContaining("no trip or deadhead leads from A toward a depot"),
    });
  });
});
