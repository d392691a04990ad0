// Instances large enough for sampled prices and for leaving pairs out, against the whole 0-1 model in HiGHS.
import { expect, it } from "vitest";
import type { AllocationInputs } from "../../../src/model/allocation.js";
import { DeadheadTable } from "../../../src/model/deadhead-table.js";
import { withProgram } from "../../../src/solvers/lp/linear-program.js";
import { loadHighs } from "../../../src/solvers/lp/load-highs.js";
import { Random } from "../../../src/solvers/random.js";
import { allocate, tryAllocation, withDepots } from "../../support/depot-plans.js";
import { randomAllocation, type Shape } from "../../support/random-depot-plans.js";

const highs = await loadHighs();

/** Least dead metres; Infinity if nothing fits. */
function wholeModel(inputs: AllocationInputs, maxMoves: number | null) {
  const table = new DeadheadTable(inputs);
  const integer = maxMoves !== null || inputs.rules.length > 0;
  return withProgram(highs, (program) => {
    const pairs = inputs.schedules.flatMap((schedule) => {
      const rows = [program.addRow({ lower: 1, upper: 1 })];
      return inputs.depots.map(({ code, busTypes }) => {
        const cost =
          (table.between(code, schedule.from)?.metres ?? NaN) +
          (table.between(schedule.to, code)?.metres ?? NaN);
        const allowed =
          cost <= (schedule.spareRangeMetres ?? Infinity) &&
          schedule.tiedDepots.every((tied) => tied === code) &&
          (!schedule.pinned || (schedule.depot ?? code) === code) &&
          (schedule.busType === null ||
            busTypes.length === 0 ||
            busTypes.some(({ busType }) => busType === schedule.busType));
        return {
          schedule,
          depot: code,
          column: program.addColumn({ cost: cost || 0, upper: Number(allowed), integer, rows }),
        };
      });
    });
    const where = (holds: (pair: (typeof pairs)[number]) => boolean) =>
      pairs.filter(holds).map(({ column }) => column);
    const at = (depot: string | null, codes: string[]) =>
      where((pair) => pair.depot === depot && codes.includes(pair.schedule.code));
    for (const { code, capacity, minBuses, busTypes } of inputs.depots) {
      program.addRow({
        lower: minBuses,
        upper: capacity ?? undefined,
        columns: where(({ depot }) => depot === code),
      });
      for (const { busType, places } of busTypes) {
        program.addRow({
          upper: places ?? undefined,
          columns: where(({ depot, schedule }) => depot === code && schedule.busType === busType),
        });
      }
    }
    program.addRow({
      upper: maxMoves ?? undefined,
      columns: where(({ depot, schedule }) => (schedule.depot ?? depot) !== depot),
    });
    for (const { kind, schedules, depot, count } of inputs.rules) {
      if (kind === "AT_LEAST") program.addRow({ lower: count!, columns: at(depot, schedules) });
      else if (kind === "AT_MOST" || kind === "FORBIDDEN")
        program.addRow({ upper: count ?? 0, columns: at(depot, schedules) });
      else {
        for (const place of depot === null ? inputs.depots.map(({ code }) => code) : [depot]) {
          for (const other of schedules.slice(1)) {
            program.addRow({
              upper: 0,
              columns: [...at(place, [schedules[0]]), ...at(place, [other])],
              coefficients: [1, -1],
            });
          }
        }
      }
    }
    return Math.round(program.solve().objective);
  });
}

const RULES: Shape["rules"] = [
  "TOGETHER",
  "TOGETHER",
  "TOGETHER",
  "IMPLIES",
  "AT_LEAST",
  "AT_LEAST",
  "AT_MOST",
  "FORBIDDEN",
];
const instance = (seed: number, shape: Partial<Shape>) =>
  randomAllocation(new Random(seed), {
    buses: 240,
    depots: 7,
    termini: 40,
    spare: 0,
    distances: 300,
    restricted: false,
    ...shape,
  });

it.each<[string, Partial<Shape>, number | null]>([
  ["tight capacity", {}, null],
  ["spare places", { spare: 25 }, null],
  ["many schedules alike", { termini: 3, distances: 4, spare: 5 }, null],
  ["bus types, minimums and pins", { restricted: true, spare: 40 }, null],
  ["every rule", { rules: RULES, spare: 3 }, null],
  ["a limit on moves", { spare: 10 }, 60],
  ["a limit on moves among many alike", { termini: 3, distances: 6, spare: 10 }, 60],
  ["every rule and a limit on moves", { buses: 120, rules: RULES, spare: 10 }, 40],
])("agrees with HiGHS with %s", async (_, shape, maxMoves) => {
  let solved = 0;
  for (let seed = 0; seed < (shape.rules || maxMoves ? 2 : 6); seed++) {
    const inputs = instance(seed, shape);
    const least = wholeModel(inputs, maxMoves);
    if (least === Infinity) {
      expect((await tryAllocation(inputs, { maxMoves })).outcome).toBe("infeasible");
      continue;
    }
    solved++;
    const expected = {
      optimal: true,
      findings: { deadMetresLowerBound: least },
      figures: { deadMetres: least },
    };
    expect(await allocate(inputs, { maxMoves }), `seed ${seed}`).toMatchObject(expected);
  }
  expect(solved).toBeGreaterThan(0);
});

it("never overstates a place's value where rules make it inexact", async () => {
  const inputs = instance(1, { buses: 420, rules: RULES });
  const { findings, figures } = await allocate(inputs);
  expect(findings.placeValuesExact).toBe(false);
  const { depot, metres } = findings.placeValues.reduce((a, b) => (b.metres > a.metres ? b : a));
  const capacity = inputs.depots.find(({ code }) => code === depot)!.capacity! + 1;
  const larger = await allocate(withDepots(inputs, { [depot]: { capacity } }));
  expect(metres).toBeGreaterThan(0);
  expect(figures.deadMetres - larger.figures.deadMetres).toBeGreaterThanOrEqual(metres);
});

it("gives RA-RODK the very plan of RA-DK, and no heuristic less than the optimum", async () => {
  const inputs = instance(3, { spare: 4 });
  const methods = ["ra-dk", "ra-rodk", "ra-todk", "vam-todk", "vam-rodk"] as const;
  const plans = await Promise.all(methods.map((method) => allocate(inputs, { method })));
  const least = wholeModel(inputs, null) / 1000;
  expect(plans[1].solution).toEqual(plans[0].solution);
  for (const { objective, lowerBound } of plans)
    expect([objective >= least, lowerBound]).toEqual([true, least]);
});
