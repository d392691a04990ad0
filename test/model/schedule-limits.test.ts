import { expect, it } from "vitest";
import { blockOfSchedule } from "../../src/model/blocks-inputs.js";
import type { BlocksOptions } from "../../src/model/blocks.js";
import { emptyNetworkData, entityOf } from "../../src/model/network-data.js";
import { DEFAULT_SETTINGS } from "../../src/model/network.js";
import { ScheduleLimits } from "../../src/model/schedule-limits.js";
import { at, blocksOptions, trip } from "../support/blocks-inputs.js";

// Its trips span three hours. Between them it runs 10 minutes and waits 50.
const schedule = entityOf("schedules", {
  timetable: "default",
  code: "S",
  from: "A",
  to: "A",
  depot: "D2",
  busType: "battery",
  trips: ["1", "2"],
});
const data = {
  ...emptyNetworkData(),
  busTypes: [entityOf("busTypes", { code: "battery", rangeMetres: 50_000 })],
  routes: [entityOf("routes", { code: "7", metres: 20_000 })],
  deadheads: [entityOf("deadheads", { from: "B", to: "C", metres: 3000, seconds: 600 })],
  trafficPeriods: [
    entityOf("trafficPeriods", { startSeconds: at("08:30"), endSeconds: at("10:00"), factor: 1.5 }),
  ],
  trips: [
    trip("1", "A", "06:00", "B", "07:00", { metres: 15_000 }),
    trip("2", "C", "08:00", "A", "09:00", { route: "7" }),
  ],
};

function limitsUnder(
  options: Partial<BlocksOptions>,
  maintenanceAfter: string | null = null,
  given = schedule,
) {
  const inForce = {
    options: blocksOptions(options),
    blocks: [{ ...blockOfSchedule(schedule), maintenanceAfter }],
  };
  return new ScheduleLimits(data, DEFAULT_SETTINGS, "default", inForce).of(given);
}

it("takes ties and spare range from the trips", () => {
  const trips = data.trips.with(0, { ...data.trips[0], depot: "D1" });
  expect(new ScheduleLimits({ ...data, trips }, DEFAULT_SETTINGS, "default", null).of(schedule)).toEqual({
    tiedDepots: ["D1"],
    spareRangeMetres: 50_000 - 15_000 - 3000 - 20_000,
    runTimeLimit: null,
  });
});

it("leaves the depot runs what the spread, or a night's maintenance, does not need", () => {
  expect(limitsUnder({ maxSpreadSeconds: at("04:00") }).runTimeLimit).toEqual({
    seconds: 3600,
    pullOutFactor: 1,
    pullInFactor: 1.5,
  });
  expect(limitsUnder({ maintenanceSeconds: at("19:00") }, "2")).toMatchObject({
    tiedDepots: [],
    runTimeLimit: { seconds: 7200 },
  });
});

it("holds a bus that calls at its depot between trips", () => {
  expect(limitsUnder({ maxLayoverSeconds: 3000 }).tiedDepots).toEqual([]);
  expect(limitsUnder({ maxLayoverSeconds: 2999 }).tiedDepots).toEqual(["D2"]);
  expect(limitsUnder({ maxLayoverSeconds: 3000, maxDeadheadSeconds: 599 }).tiedDepots).toEqual(["D2"]);
  expect(limitsUnder({ maintenanceSeconds: 600 }, "1").tiedDepots).toEqual(["D2"]);
});

it("sets the plan's rules aside for a schedule that is no longer its block", () => {
  expect(limitsUnder({ maxSpreadSeconds: 60 }, null, { ...schedule, trips: ["1"] }).runTimeLimit).toBeNull();
});
