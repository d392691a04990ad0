import type { Housing } from "../few-depots/housing.js";
import type { Choices } from "./allocation-program.js";

interface PairRequest {
  housing: Housing;
  /** Schedules that keep every depot open to them. */
  unrestricted: Set<number>;
  /** Schedules that must be in the model, even with one depot. */
  required: Set<number>;
  /** An allocation that must stay possible. */
  kept: Int32Array;
  /** No pair with this reduced cost or more can be of use. */
  uselessFrom: number;
  mostPairs: number;
}

/** The flow's own pairs and the others of least reduced cost, with the least reduced cost of one left out. */
export function choosePairs(request: PairRequest): { choices: Choices; leastLeftOut: number } {
  const { housing, unrestricted, required, kept } = request;
  const { depotCount } = housing.problem.graph;
  const settled = housing.depotOfBus();
  const cutoff = findCutoff(request, settled);
  const choices: Choices = new Map();
  let { tiesAllowed } = cutoff;
  for (let schedule = 0; schedule < settled.length; schedule++) {
    const depots: number[] = [];
    const limit = unrestricted.has(schedule) ? Infinity : cutoff.cost;
    for (let depot = 0; depot < depotCount; depot++) {
      const cost = housing.reducedCost(schedule, depot);
      const given = depot === settled[schedule] || depot === kept[schedule];
      if (given || cost < limit || (cost === limit && limit < Infinity && tiesAllowed-- > 0))
        depots.push(depot);
    }
    if (depots.length > 1 || required.has(schedule)) choices.set(schedule, depots);
  }
  return { choices, leastLeftOut: cutoff.cost };
}

function findCutoff(request: PairRequest, settled: Int32Array): { cost: number; tiesAllowed: number } {
  const { housing, unrestricted, uselessFrom, mostPairs } = request;
  const { depotCount } = housing.problem.graph;
  const costs = new Float64Array(settled.length * depotCount);
  let count = 0;
  for (let schedule = 0; schedule < settled.length; schedule++) {
    if (unrestricted.has(schedule)) continue;
    for (let depot = 0; depot < depotCount; depot++) {
      const cost = housing.reducedCost(schedule, depot);
      if (cost < uselessFrom && depot !== settled[schedule]) costs[count++] = cost;
    }
  }
  if (count <= mostPairs) return { cost: uselessFrom, tiesAllowed: 0 };
  const cost = costs.subarray(0, count).sort()[mostPairs];
  return { cost, tiesAllowed: mostPairs - costs.indexOf(cost) };
}
