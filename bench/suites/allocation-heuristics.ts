// The experiment of Mathirajan, Hariharakrishnan and Ramachandran: 27 configurations of 10 instances.
import { HEURISTIC_METHODS } from "../../src/model/allocation.js";
import { entityOf } from "../../src/model/network-data.js";
import { fromKm } from "../../src/model/units.js";
import { formatNumber } from "../../src/model/wording.js";
import { measureAllocation } from "../../src/solvers/allocation/allocation-problem.js";
import { houseSchedules } from "../../src/solvers/allocation/flow-allocation.js";
import { runHeuristic } from "../../src/solvers/allocation/heuristics/run-heuristic.js";
import { Random } from "../../src/solvers/random.js";
import type { Suite } from "../suite.js";
import { uniformProblem } from "../synthetic/depot-map.js";

type Range = [least: number, most: number];

const DEPOT_COUNTS = [20, 25, 30];
const CAPACITIES: Range[] = [
  [50, 150],
  [100, 150],
  [100, 250],
];
const DEAD_KM: Range[] = [
  [5, 50],
  [5, 500],
  [250, 500],
];
const INSTANCES = 10;

// The paper's Tables 3 and 4 in percent: a row for each configuration in the order above, a column for each method.
// prettier-ignore
const PAPER_AVERAGE = [
  [12.6, 12.2, 12.2, 3.1, 3.0], [28.8, 27.1, 27.0, 2.7, 2.6], [1.6, 1.5, 1.6, 0.2, 0.3],
  [14.6, 13.7, 13.7, 3.1, 3.0], [27.5, 26.1, 26.1, 2.5, 2.9], [1.8, 1.7, 1.8, 0.1, 0.2],
  [14.1, 13.7, 13.8, 3.8, 3.7], [35.0, 33.0, 33.0, 5.9, 6.0], [1.8, 1.7, 1.8, 0.2, 0.3],
  [15.4, 15.3, 15.3, 4.2, 4.2], [35.4, 34.2, 34.2, 4.2, 3.9], [1.7, 1.6, 1.7, 0.2, 0.3],
  [12.8, 12.5, 12.5, 3.4, 3.3], [28.0, 27.1, 27.1, 2.2, 2.6], [1.3, 1.3, 1.5, 0.1, 0.2],
  [16.0, 15.5, 15.5, 4.7, 4.7], [37.6, 36.2, 36.2, 3.9, 3.7], [1.8, 1.8, 1.9, 0.2, 0.3],
  [15.6, 15.2, 15.2, 5.1, 4.7], [37.5, 36.3, 36.3, 3.8, 3.6], [1.6, 1.6, 1.7, 0.2, 0.3],
  [11.5, 11.0, 11.0, 3.4, 3.5], [28.0, 27.1, 27.1, 3.4, 3.0], [1.2, 1.2, 1.3, 0.1, 0.2],
  [14.3, 13.7, 13.7, 3.8, 3.8], [35.0, 33.7, 33.7, 3.6, 3.6], [1.5, 1.5, 1.5, 0.2, 0.3],
];
// prettier-ignore
const PAPER_WORST = [
  [17.3, 17.1, 17.1, 4.2, 5.1], [34.7, 33.1, 33.1, 6.0, 7.3], [2.0, 1.8, 1.9, 0.5, 0.7],
  [16.8, 15.0, 15.0, 4.3, 3.6], [32.3, 32.2, 32.2, 6.0, 5.1], [2.1, 2.0, 2.2, 0.3, 0.3],
  [15.0, 14.9, 14.9, 5.3, 5.7], [39.2, 37.9, 37.9, 9.8, 11.2], [2.1, 2.0, 2.0, 0.4, 0.5],
  [16.7, 17.3, 17.3, 5.1, 5.2], [40.6, 39.6, 39.6, 6.1, 5.5], [1.8, 1.8, 2.0, 0.2, 0.5],
  [14.4, 13.7, 13.7, 4.9, 5.0], [38.5, 35.6, 35.6, 4.2, 4.8], [1.6, 1.6, 1.8, 0.1, 0.2],
  [17.7, 17.2, 17.2, 5.4, 5.8], [42.0, 40.9, 40.9, 6.2, 5.1], [2.0, 2.0, 2.0, 0.2, 0.4],
  [17.1, 17.0, 17.0, 6.7, 6.2], [42.2, 41.3, 41.3, 5.4, 5.5], [1.7, 1.8, 2.0, 0.3, 0.5],
  [13.6, 13.0, 13.0, 4.0, 4.3], [32.8, 29.8, 29.8, 5.1, 4.0], [1.7, 1.4, 1.8, 0.2, 0.8],
  [16.3, 15.2, 15.2, 4.2, 4.1], [40.3, 38.4, 38.4, 5.8, 4.9], [1.6, 1.6, 1.6, 0.2, 0.4],
];

/** Each heuristic's percentage above the optimum. The buses fill the depots, and dead km are whole. */
function deviations(random: Random, depotCount: number, capacity: Range, deadKm: Range): number[] {
  const depots = Array.from({ length: depotCount }, (_, at) =>
    entityOf("depots", { code: `D${at + 1}`, capacity: random.integer(...capacity) }),
  );
  const buses = depots.reduce((sum, depot) => sum + depot.capacity!, 0);
  const problem = uniformProblem(depots, buses, () => fromKm(random.integer(...deadKm)));
  const optimum = measureAllocation(problem, houseSchedules(problem)!.depotOfBus()).deadMetres;
  return HEURISTIC_METHODS.map(
    (method) => 100 * (measureAllocation(problem, runHeuristic(problem, method)).deadMetres / optimum - 1),
  );
}

const mean = (values: number[]) => values.reduce((sum, value) => sum + value, 0) / values.length;
const worst = (values: number[]) => Math.max(...values);
const byMethod = (rows: number[][], summarise: typeof mean) =>
  HEURISTIC_METHODS.map((_, method) => summarise(rows.map((row) => row[method])));

function cells(ours: number[], paper: number[]) {
  const cell = (at: number) => `${ours[at].toFixed(1)} / ${paper[at].toFixed(1)}`;
  return Object.fromEntries(HEURISTIC_METHODS.map((method, at) => [method.toUpperCase(), cell(at)]));
}

export const suite: Suite = {
  description:
    "the five heuristics against the optimum on 270 synthetic instances, beside the paper's figures",
  needsData: false,
  async run({ only, table, target }) {
    const configurations = DEPOT_COUNTS.flatMap((depots) =>
      CAPACITIES.flatMap((capacity) => DEAD_KM.map((deadKm) => ({ depots, capacity, deadKm }))),
    );
    const chosen = [...configurations.entries()].filter(([, { depots }]) =>
      `${depots} depots`.includes(only ?? ""),
    );
    if (chosen.length === 0) return;
    const results = chosen.map(([at, { depots, capacity, deadKm }]) =>
      Array.from({ length: INSTANCES }, (_, instance) =>
        deviations(new Random(at * INSTANCES + instance), depots, capacity, deadKm),
      ),
    );
    for (const [title, summarise, printed] of [
      ["Average", mean, PAPER_AVERAGE],
      ["Worst", worst, PAPER_WORST],
    ] as const) {
      const paper = chosen.map(([at]) => printed[at]);
      table(`${title} deviation from the optimum, in percent: ours / the paper's`, [
        ...chosen.map(([, { depots, capacity, deadKm }], row) => ({
          Depots: depots,
          Capacity: capacity.join("–"),
          "Dead km": deadKm.join("–"),
          ...cells(byMethod(results[row], summarise), paper[row]),
        })),
        {
          Depots: "all",
          Capacity: "all",
          "Dead km": "all",
          ...cells(byMethod(results.flat(), summarise), byMethod(paper, summarise)),
        },
      ]);
    }
    const all = results.flat();
    const [raDk, raTodk, , vamTodk, vamRodk] = byMethod(all, mean);
    target(
      `no heuristic is below the optimum in ${formatNumber(all.length)} instances`,
      all.flat().every((deviation) => deviation >= 0),
    );
    target(
      "RA-RODK equals RA-DK in every instance",
      all.every((row) => row[0] === row[2]),
    );
    target(
      "both VAMs beat ranking on average, as the paper found",
      Math.max(vamTodk, vamRodk) < Math.min(raDk, raTodk),
    );
  },
};
