import fc from "fast-check";
import { expect, it } from "vitest";
import { checkService } from "../../../src/check/service/check-service.js";
import { UNOBSERVED } from "../../../src/model/plan.js";
import { solveService } from "../../../src/solvers/service/solve-service.js";
import { serviceInputs, serviceOptions } from "../../support/service-inputs.js";

const between = (min: number, max: number) => fc.integer({ min, max });
const busType = fc.record({
  capacity: between(3, 9),
  available: between(0, 5),
  fixedCost: between(0, 9),
  costPerKm: between(1, 4),
});
const route = fc.record({
  passengers: between(0, 30),
  tripsPerBus: between(1, 4),
  km: between(1, 5),
  only: fc.option(between(0, 1), { freq: 2 }),
  minBuses: fc.option(between(0, 3), { freq: 2 }),
});
const problem = fc.record({
  types: fc.array(busType, { minLength: 2, maxLength: 3 }),
  routes: fc.array(route, { minLength: 1, maxLength: 3 }),
  leastTrips: between(0, 3),
  loadPercent: fc.constantFrom(100, 70, 115),
  sparePercent: fc.constantFrom(0, 0, 20),
  minBuses: between(0, 2),
  objective: fc.constantFrom("trips" as const, "cost" as const),
  allowShortfall: fc.boolean(),
});
type Problem = typeof problem extends fc.Arbitrary<infer Value> ? Value : never;

const sum = (values: number[]) => values.reduce((a, b) => a + b, 0);
const isBetter = (a: number[], b?: number[]) =>
  b === undefined || (a.map((value, i) => value - b[i]).find(Boolean) ?? 0) < 0;

function vectorsUpTo(most: number[]): number[][] {
  if (most.length === 0) return [[]];
  return vectorsUpTo(most.slice(1)).flatMap((rest) =>
    Array.from({ length: most[0] + 1 }, (_, first) => [first, ...rest]),
  );
}

/** The best [left behind, objective, buses] that these buses can give a route, in whole-number arithmetic. */
function bestUse(p: Problem, route: Problem["routes"][number], buses: number[]) {
  const runs = route.passengers + p.leastTrips > 0;
  if (runs && sum(buses) < (route.minBuses ?? p.minBuses)) return undefined;
  if (buses.some((count, type) => count > 0 && type !== (route.only ?? type))) return undefined;
  let best: number[] | undefined;
  for (const trips of vectorsUpTo(buses.map((count) => Math.min(15, count * route.tripsPerBus)))) {
    const places = sum(trips.map((count, type) => count * p.types[type].capacity));
    const leftBehind = Math.max(0, route.passengers - Math.floor((places * p.loadPercent) / 100));
    if (sum(trips) < p.leastTrips || (leftBehind > 0 && !p.allowShortfall)) continue;
    const cost = sum(
      p.types.map((type, i) => trips[i] * route.km * type.costPerKm + buses[i] * type.fixedCost),
    );
    const value = [leftBehind, p.objective === "cost" ? cost : sum(trips), sum(buses)];
    if (isBetter(value, best)) best = value;
  }
  return best;
}

/** Tries every division of the fleet among the routes. */
function enumerate(p: Problem) {
  const fleet = p.types.map(({ available }) => Math.floor((available * (100 - p.sparePercent)) / 100));
  const uses = p.routes.map(
    (route) => new Map(vectorsUpTo(fleet).map((buses) => [buses.join(), bestUse(p, route, buses)])),
  );
  const divide = (index: number, left: number[]): number[] | undefined => {
    if (index === p.routes.length) return [0, 0, 0];
    let best: number[] | undefined;
    for (const buses of vectorsUpTo(left)) {
      const own = uses[index].get(buses.join());
      const rest =
        own &&
        divide(
          index + 1,
          left.map((count, type) => count - buses[type]),
        );
      const value = rest?.map((part, goal) => part + own![goal]);
      if (value && isBetter(value, best)) best = value;
    }
    return best;
  };
  return divide(0, fleet);
}

async function agreesWithEnumeration(p: Problem, idleTypes: number) {
  const idle = Array.from({ length: idleTypes }, (_, index) => ({
    code: `idle${index}`,
    capacity: 1,
    available: 0,
  }));
  const inputs = serviceInputs({
    routes: p.routes.map(({ km, only, minBuses }, index) => ({
      code: `R${index}`,
      metres: 1000 * km,
      minBuses,
      busTypes: only === null ? [] : [`T${only}`],
    })),
    shifts: [{ code: "am", maxHeadwaySeconds: p.leastTrips === 0 ? null : 7200 / p.leastTrips }],
    demand: p.routes.map(({ passengers, tripsPerBus }, index) => ({
      route: `R${index}`,
      shift: "am",
      passengers,
      tripsPerBus,
    })),
    busTypes: [...p.types.map((type, index) => ({ code: `T${index}`, ...type })), ...idle],
  });
  const { minBuses, objective, allowShortfall } = p;
  const options = serviceOptions({
    minBuses,
    objective,
    allowShortfall,
    maxLoadFactor: p.loadPercent / 100,
    spareShare: p.sparePercent / 100,
  });
  const result = await solveService(inputs, options, UNOBSERVED);
  const expected = enumerate(p);
  expect(result.outcome).toBe(expected === undefined ? "infeasible" : "solved");
  if (result.outcome !== "solved") return;
  const verdict = checkService(inputs, options, result.solution);
  expect(verdict.violations).toEqual([]);
  expect([verdict.figures.leftBehind, verdict.objective, verdict.figures.buses]).toEqual(expected);
  expect(result).toMatchObject({ optimal: true, lowerBound: verdict.objective });
}

const numRuns = 100;

it("agrees with enumeration", () =>
  fc.assert(
    fc.asyncProperty(problem, (p) => agreesWithEnumeration(p, 0)),
    { seed: 5, numRuns },
  ));

// Types with no buses change no answer, but make the mixes too many to list.
it("agrees with enumeration when there are many bus types", () =>
  fc.assert(
    fc.asyncProperty(problem, (p) => agreesWithEnumeration(p, 8)),
    { seed: 6, numRuns },
  ));
