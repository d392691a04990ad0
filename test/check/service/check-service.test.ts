import { expect, it } from "vitest";
import { baselineService } from "../../../src/check/service/baseline.js";
import { checkService } from "../../../src/check/service/check-service.js";
import { SERVICE_RULES, type ServiceRule } from "../../../src/model/service.js";
import { serviceInputs, serviceOptions } from "../../support/service-inputs.js";

/** A good plan with nothing to spare. A bus makes 4 trips in shift am (2 hours), and 12 in pm (6 hours). */
function example() {
  const inputs = serviceInputs({
    routes: [{ code: "R", metres: 10_000, dailyPassengers: 580, buses: 3 }],
    shifts: [
      { code: "pm", startSeconds: 28_800, endSeconds: 50_400, demandShare: 0.25, maxHeadwaySeconds: 7200 },
      { code: "am", demandShare: 0.5 },
    ],
    busTypes: [
      { code: "small", capacity: 50, available: 2, fixedCost: 80, costPerKm: 1 },
      { code: "large", capacity: 90, available: 1, fixedCost: 120, costPerKm: 2 },
    ],
  });
  const services = [
    { route: "R", shift: "am", busType: "small", trips: 4, buses: 1 },
    { route: "R", shift: "am", busType: "large", trips: 1, buses: 1 },
    { route: "R", shift: "pm", busType: "small", trips: 3, buses: 2 },
  ];
  return { inputs, options: serviceOptions(), services };
}

type Change = (given: ReturnType<typeof example>) => unknown;

function verdictAfter(change: Change = () => {}) {
  const given = example();
  change(given);
  return checkService(given.inputs, given.options, given);
}

const another =
  (more: object): Change =>
  (e) =>
    e.services.push({ ...e.services[2], busType: "large", buses: 1, ...more });

const BREAKS: [ServiceRule, string, Change][] = [
  ["UNKNOWN_REFERENCE", "a route is unknown", another({ route: "Q" })],
  ["UNKNOWN_REFERENCE", "a bus type is unknown", another({ busType: "tram" })],
  ["SERVICE_REPEATED", "a type is given twice", another({ busType: "small" })],
  ["COUNT_INVALID", "trips are negative", another({ trips: -1 })],
  ["COUNT_INVALID", "buses are no number", another({ buses: NaN })],
  ["DEMAND_UNMET", "one more passenger comes", (e) => (e.inputs.routes[0].dailyPassengers = 581)],
  ["DEMAND_UNMET", "the load factor is lowered", (e) => (e.options.maxLoadFactor = 0.999)],
  [
    "HEADWAY_TOO_LONG",
    "the headway is a second shorter",
    (e) => (e.inputs.shifts[0].maxHeadwaySeconds = 7199),
  ],
  ["HEADWAY_TOO_LONG", "it must hold each way", (e) => (e.options.headwayPer = "direction")],
  ["TRIPS_EXCEED_BUSES", "a bus makes a fifth trip", (e) => e.services[0].trips++],
  ["ROUTE_UNDER_MINIMUM", "a route has one bus", (e) => e.services[2].buses--],
  ["ROUTE_UNDER_MINIMUM", "a route has its own minimum", (e) => (e.inputs.routes[0].minBuses = 3)],
  ["ROUTE_BUS_TYPE", "a route takes other types", (e) => (e.inputs.routes[0].busTypes = ["small"])],
  ["BUS_TYPE_UNAVAILABLE", "a bus is added", (e) => e.services[1].buses++],
  ["BUS_TYPE_UNAVAILABLE", "any must be spare", (e) => (e.options.spareShare = 0.01)],
];

it.each(BREAKS)("names %s when %s", (rule, _, change) => {
  expect(new Set(verdictAfter(change).violations.map((violation) => violation.rule))).toEqual(
    new Set([rule]),
  );
});

it("has a case for every rule", () => {
  expect(new Set(BREAKS.map(([rule]) => rule))).toEqual(new Set(SERVICE_RULES));
});

it("measures the network, each shift and each route", () => {
  const { violations, objective, figures } = verdictAfter();
  expect({ violations, objective }).toEqual({ violations: [], objective: 8 });
  // am: 40 + 20 for km, and a quarter of 80 + 120. pm: 30 for km, and three quarters of 2 × 80.
  expect(figures.shifts).toMatchObject([
    { shift: "am", passengers: 290, places: 290, loadFactor: 1, buses: 2, cost: 110, headwaySeconds: 1440 },
    { shift: "pm", passengers: 145, places: 150, buses: 2, cost: 150, directionHeadwaySeconds: 14_400 },
  ]);
  // Two small buses in one shift, and a large one in the other.
  const day = {
    trips: 8,
    buses: 3,
    metres: 80_000,
    cost: 260,
    loadFactor: 435 / 440,
    highestLoadFactor: 1,
    headwaySeconds: 7200,
  };
  expect(figures).toMatchObject({ ...day, routes: [day] });
  expect(verdictAfter((e) => (e.options.objective = "cost")).objective).toBe(260);
});

it("counts passengers left behind without a violation when a shortfall is allowed", () => {
  const verdict = verdictAfter((e) => Object.assign(e.options, { allowShortfall: true, maxLoadFactor: 0.9 }));
  // 290 − 261 and 145 − 135.
  expect(verdict).toMatchObject({ violations: [], figures: { leftBehind: 39 } });
});

it("runs today's buses all day, with the largest on the most crowded route", () => {
  const { inputs } = example();
  inputs.routes.push({ ...inputs.routes[0], code: "busy", buses: 2 });
  expect(baselineService(inputs)?.services.map((service) => Object.values(service).join(" "))).toEqual([
    "R am small 12 3",
    "R pm small 36 3",
    "busy am large 4 1",
    "busy am small 4 1",
    "busy pm large 12 1",
    "busy pm small 12 1",
  ]);
  inputs.routes[0].buses = null;
  expect(baselineService(inputs)).toBeNull();
});
