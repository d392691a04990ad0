import { describe, expect, it } from "vitest";
import { checkService } from "../../../src/check/service/check-service.js";
import { UNOBSERVED } from "../../../src/model/plan.js";
import { serviceInputsOf } from "../../../src/model/service-demand.js";
import type { ServiceInputs, ServiceOptions } from "../../../src/model/service.js";
import { solveService } from "../../../src/solvers/service/solve-service.js";
import { readNetwork } from "../../support/read-network.js";
import { serviceInputs, serviceOptions } from "../../support/service-inputs.js";

const paper = serviceInputsOf(await readNetwork("seeds/service"));

const attempt = (inputs: ServiceInputs, given: Partial<ServiceOptions> = {}) =>
  solveService(inputs, serviceOptions(given), UNOBSERVED);

async function solve(inputs: ServiceInputs, given: Partial<ServiceOptions> = {}) {
  const result = await attempt(inputs, given);
  if (result.outcome !== "solved") throw new Error(result.reason);
  return { ...result, ...checkService(inputs, serviceOptions(given), result.solution) };
}

/** One route, on which a bus makes 4 trips in the one shift, and buses of 50 places. */
function oneRoute(dailyPassengers: number, { shift = {}, busType = {}, route = {} } = {}) {
  return serviceInputs({
    routes: [{ code: "R", dailyPassengers, ...route }],
    shifts: [{ code: "am", ...shift }],
    busTypes: [{ code: "bus", capacity: 50, ...busType }],
  });
}

describe("proportional", () => {
  it("gives the paper's Table 4", async () => {
    const { solution, objective, optimal } = await solve(paper, { method: "proportional" });
    const trips = (route: string, shift: string, type: string) =>
      solution.services.find((each) => each.route === route && each.shift === shift && each.busType === type)
        ?.trips ?? 0;
    const row = (route: string) =>
      paper.shifts
        .map(({ code }) => `${trips(route, code, "Rigid")}/${trips(route, code, "Articulated")}`)
        .join(", ");
    expect(["1", "2", "4"].map(row)).toEqual([
      "19/9, 0/10, 14/11, 0/3",
      "19/5, 5/8, 15/6, 0/2",
      "18/3, 6/5, 15/3, 2/1",
    ]);
    expect({ objective, optimal }).toEqual({ objective: 179, optimal: false });
  });

  it("misses headways, which the checker shows", async () => {
    // Off-peak, route 1 has 10 trips of the 12 needed and route 4 has 11; in the evening route 2 has 2 of 3.
    const { violations } = await solve(paper, { method: "proportional" });
    expect(violations.map(({ rule, subjects }) => [rule, ...subjects.map(({ code }) => code)])).toEqual([
      ["HEADWAY_TOO_LONG", "1", "First off-peak"],
      ["HEADWAY_TOO_LONG", "2", "Second off-peak"],
      ["HEADWAY_TOO_LONG", "4", "First off-peak"],
    ]);
  });

  it("can exceed the fleet by rounding up", async () => {
    // Each of three equal routes may have a third of the 2 buses' 8 trips. Its 2.5 trips need a whole bus.
    const routes = ["1", "2", "3"].map((code) => ({ code, dailyPassengers: 125 }));
    const inputs = serviceInputs({
      routes,
      shifts: [{ code: "am" }],
      busTypes: [{ code: "bus", capacity: 50, available: 2 }],
    });
    const { violations } = await solve(inputs, { method: "proportional", minBuses: 0 });
    expect(violations).toMatchObject([
      { message: "Shift am uses 3 buses of type bus, and the fleet has 2." },
    ]);
  });

  it("meets its summed headway when demand alone would not", async () => {
    const { objective } = await solve(oneRoute(10, { shift: { maxHeadwaySeconds: 1200 } }), {
      method: "proportional",
    });
    expect(objective).toBe(6);
  });
});

describe("exact", () => {
  it("proves 137 trips for the paper's example", async () => {
    expect(await solve(paper)).toMatchObject({
      objective: 137,
      lowerBound: 137,
      optimal: true,
      violations: [],
    });
  });

  it("proves 4,788 trips for 93 routes", async () => {
    const plan = await solve(serviceInputsOf(await readNetwork("test/cases/service-93-routes")), {
      timeLimitSeconds: 600,
    });
    expect(plan).toMatchObject({ objective: 4788, lowerBound: 4788, optimal: true, violations: [] });
    expect(plan.figures.shifts.map(({ trips }) => trips)).toEqual([1794, 1161, 1535, 298]);
  });

  it.each([
    // Each product is whole, though binary arithmetic may put it just over or under.
    [
      "0.35 × 1,220 passengers",
      oneRoute(1220, { shift: { demandShare: 0.35 }, busType: { capacity: 61 } }),
      {},
      7,
    ],
    ["0.07 × 5,000 passengers", oneRoute(5000, { shift: { demandShare: 0.07 } }), {}, 7],
    ["0.57 × 100 places", oneRoute(57), { maxLoadFactor: 0.57 }, 2],
    [
      "0.07 × 100 buses spare",
      oneRoute(93 * 200, { busType: { available: 100 } }),
      { spareShare: 0.07 },
      372,
    ],
  ])("gains nothing from rounding %s", async (_, inputs, options, trips) => {
    for (const method of ["exact", "proportional"] as const) {
      expect(await solve(inputs, { ...options, method })).toMatchObject({ objective: trips, violations: [] });
    }
  });

  it("finds the same least cost in any currency", async () => {
    const costIn = async (unit: number) => {
      const busTypes = paper.busTypes.map((type, index) => ({
        ...type,
        available: 8 + 4 * (1 - index),
        fixedCost: unit * (181.3 + 70 * index),
        costPerKm: unit * (1.13 + 0.31 * index),
      }));
      const { objective, optimal } = await solve({ ...paper, busTypes }, { objective: "cost" });
      expect(optimal).toBe(true);
      return objective / unit;
    };
    for (const unit of [1e-9, 1e12]) expect(await costIn(unit)).toBeCloseTo(await costIn(1), 6);
  });

  it("keeps the headway in each direction on request, except on a circular route", async () => {
    const shift = { maxHeadwaySeconds: 2700 };
    const trips = async (route: object) =>
      (await solve(oneRoute(1, { shift, route }), { headwayPer: "direction" })).objective;
    // 120 ÷ 45 minutes rounds up to 3.
    expect([await trips({}), await trips({ to: "A" })]).toEqual([6, 3]);
  });

  it("says in which shift the fleet falls short, and by how much", async () => {
    // 1,000 passengers need 20 trips, or 5 buses. Three buses carry 600.
    const inputs = oneRoute(1000, { busType: { available: 3 } });
    expect(await attempt(inputs)).toEqual({
      outcome: "infeasible",
      reason: expect.stringContaining(
        "Shift am needs at least 2 more buses, or it leaves at least 400 of its 1,000 passengers behind.",
      ),
    });
    expect(await solve(inputs, { allowShortfall: true })).toMatchObject({
      violations: [],
      figures: { trips: 12, leftBehind: 400 },
      notes: ["Shift am leaves 400 passengers behind, the fewest possible."],
    });
  });

  it("does not offer a shortfall when even the headway is out of reach", async () => {
    const inputs = oneRoute(1, { shift: { maxHeadwaySeconds: 600 }, busType: { available: 2 } });
    expect(await attempt(inputs, { allowShortfall: true })).toMatchObject({
      reason: expect.stringMatching(/1 more bus: the fleet cannot even keep .* lengthen the headway/),
    });
  });

  it("leaves out a route with no demand, and says so", async () => {
    const inputs = oneRoute(100);
    inputs.routes.push({ ...inputs.routes[0], code: "school", dailyPassengers: null });
    expect((await solve(inputs)).notes).toEqual(["Routes with no demand are left out: school."]);
  });
});

it.each([
  [/no shifts/, { ...oneRoute(1), shifts: [] }, {}],
  [/No route has any demand/, oneRoute(1, { route: { dailyPassengers: null } }), {}],
  [/No bus type has a capacity/, oneRoute(1, { busType: { capacity: null } }), {}],
  [/shift am has no share/, oneRoute(1, { shift: { demandShare: null } }), {}],
  [/Give the route its minutes/, oneRoute(1, { route: { seconds: null } }), {}],
  [/over 100,000 trips/, oneRoute(1e12), {}],
  [
    /do not overlap/,
    { ...oneRoute(1), shifts: [...oneRoute(1).shifts, { ...oneRoute(1).shifts[0], code: "b" }] },
    {},
  ],
  [/No bus type has a cost/, oneRoute(1), { objective: "cost" }],
  [/km, which is missing for R/, oneRoute(1, { busType: { costPerKm: 1 } }), { objective: "cost" }],
  [/use the method exact/, oneRoute(1), { method: "proportional", allowShortfall: true }],
] as [RegExp, ServiceInputs, Partial<ServiceOptions>][])(
  "refuses with %s",
  async (message, inputs, options) => {
    await expect(attempt(inputs, options)).rejects.toMatchObject({
      code: "INVALID",
      message: expect.stringMatching(message),
    });
  },
);
