// Every allocation of a tiny instance is put to the checker, and the solver must match the best.
import { describe, expect, it } from "vitest";
import { checkAllocation } from "../../../src/check/allocation/check-allocation.js";
import type { AllocationInputs, AllocationOptions } from "../../../src/model/allocation.js";
import { ALLOCATION_RULE_KINDS } from "../../../src/model/rules.js";
import { traceTradeOff } from "../../../src/solvers/allocation/trade-off.js";
import { Random } from "../../../src/solvers/random.js";
import { allocate, allocationOptions, tryAllocation, withDepots } from "../../support/depot-plans.js";
import { randomAllocation, type Shape } from "../../support/random-depot-plans.js";

/** The figures of each allocation that breaks no rule, by rising total, then moves. */
function enumerate(inputs: AllocationInputs, given: Partial<AllocationOptions>) {
  const { schedules, depots } = inputs;
  const feasible = [];
  for (let number = 0; number < depots.length ** schedules.length; number++) {
    const assignments = schedules.map(({ code }, at) => {
      return { schedule: code, depot: depots[Math.floor(number / depots.length ** at) % depots.length].code };
    });
    if (
      depots.some(
        ({ code, capacity }) =>
          assignments.filter(({ depot }) => depot === code).length > (capacity ?? Infinity),
      )
    )
      continue;
    const { violations, figures } = checkAllocation(inputs, allocationOptions(given), { assignments });
    const { deadMetres, moves, longestDeadRunMetres } = figures;
    if (violations.length === 0) feasible.push({ deadMetres, moves, longestDeadRunMetres });
  }
  return feasible.sort((a, b) => a.deadMetres - b.deadMetres || a.moves - b.moves);
}

function instances(count: number, shape: Partial<Shape>, limitMoves = false) {
  return Array.from({ length: count }, (_, seed) => {
    const random = new Random(seed);
    const base = {
      buses: 5,
      depots: 3,
      termini: 4,
      spare: seed % 3,
      distances: seed % 4 === 0 ? 2 : 90,
      restricted: false,
    };
    const inputs = randomAllocation(random, { ...base, ...shape });
    const options = { maxMoves: limitMoves ? random.integer(1, 4) : null };
    return { seed, inputs, options, all: enumerate(inputs, options) };
  });
}

const FAMILIES = {
  "capacities alone": instances(24, {}),
  "bus types, minimums, pins, ties, ranges and spreads": instances(48, {
    restricted: true,
    timeLimits: true,
  }),
  ...Object.fromEntries(
    ALLOCATION_RULE_KINDS.map((kind) => [`${kind} rules`, instances(15, { rules: [kind, kind] })]),
  ),
  "a limit on moves": instances(24, {}, true),
  "everything at once": instances(
    36,
    { restricted: true, spare: 5, rules: ["TOGETHER", "IMPLIES", "AT_MOST"] },
    true,
  ),
};

describe.each(Object.entries(FAMILIES))("with %s", (_, family) => {
  const solvable = family.filter(({ all }) => all.length > 0);

  it("finds the least total, then the fewest moves, or proves that nothing fits", async () => {
    expect(solvable.length).toBeGreaterThan(4);
    for (const { seed, inputs, options, all } of family) {
      if (all.length === 0) {
        const result = await tryAllocation(inputs, options);
        expect(result, `seed ${seed}`).toEqual({
          outcome: "infeasible",
          reason: expect.not.stringMatching(/undefined|NaN|: {2}|rules {2}/),
        });
        continue;
      }
      const { deadMetres, moves } = all[0];
      expect(await allocate(inputs, options), `seed ${seed}`).toMatchObject({
        optimal: true,
        lowerBound: deadMetres / 1000,
        figures: { deadMetres, moves },
      });
    }
  });

  it("finds the shortest longest run, then the least total", async () => {
    for (const { seed, inputs, options, all } of solvable.slice(0, 8)) {
      const [figures] = all.toSorted((a, b) => a.longestDeadRunMetres - b.longestDeadRunMetres);
      const lowerBound = figures.longestDeadRunMetres / 1000;
      expect(await allocate(inputs, { ...options, objective: "longest" }), `seed ${seed}`).toMatchObject({
        optimal: true,
        lowerBound,
        figures,
      });
    }
  });

  it("values a place at what it would save", async () => {
    for (const { seed, inputs, options, all } of solvable.slice(0, 3)) {
      const placeValues = inputs.depots.map(({ code, capacity }) => {
        const [best] = enumerate(
          withDepots(inputs, { [code]: { capacity: capacity === null ? null : capacity + 1 } }),
          options,
        );
        return { depot: code, metres: all[0].deadMetres - best.deadMetres };
      });
      expect((await allocate(inputs, options)).findings, `seed ${seed}`).toMatchObject({
        placeValues,
        placeValuesExact: true,
      });
    }
  });
});

describe("the trade-off", () => {
  const cases = [
    ...instances(40, { depots: 4, termini: 12, spare: 0, distances: 900 }),
    ...FAMILIES["TOGETHER rules"],
    ...FAMILIES["capacities alone"],
  ]
    .filter(({ all }) => all.length > 0)
    .map(({ inputs, all }) => {
      const sorted = all.toSorted(
        (a, b) => a.deadMetres - b.deadMetres || a.longestDeadRunMetres - b.longestDeadRunMetres,
      );
      const front = sorted.filter((point, at) =>
        sorted.slice(0, at).every((other) => other.longestDeadRunMetres > point.longestDeadRunMetres),
      );
      return { inputs, front };
    });

  it("holds exactly the allocations that no other betters", async () => {
    for (const { inputs, front } of cases) {
      expect(await traceTradeOff(inputs, allocationOptions(), 50)).toEqual({
        points: front,
        complete: true,
        proven: true,
      });
    }
  });

  it("keeps its two ends when it is cut short, and says whether any point is missing", async () => {
    expect(cases.some(({ front }) => front.length > 2)).toBe(true);
    for (const { inputs, front } of cases) {
      const points = [...new Set([front[0], front.at(-1)])];
      expect(await traceTradeOff(inputs, allocationOptions(), 2)).toEqual({
        points,
        complete: front.length <= 2,
        proven: true,
      });
    }
  });
});
