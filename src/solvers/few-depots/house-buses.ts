import type { HousingProblem, Outlet } from "./housing-problem.js";
import { Housing } from "./housing.js";

/** With fewer buses for each depot than this, a sample says little about the prices. */
const LEAST_BUSES_PER_DEPOT_TO_SAMPLE = 6;
const GOLDEN_RATIO_32 = 0x9e3779b1;

/**
 * Houses each bus at least cost. With few depots, only their prices matter, and a quarter of the buses gives
 * nearly the same prices as all of them. So few buses start at the wrong depot.
 */
export function houseBuses(problem: HousingProblem): Housing {
  const { depotCount, depotOfNode } = problem.graph;
  const worthSampling = problem.rowOfBus.length > LEAST_BUSES_PER_DEPOT_TO_SAMPLE * depotCount;
  const prices = worthSampling ? houseBuses(quarterOf(problem)).prices : new Float64Array(depotOfNode.length);
  return new Housing(problem, prices);
}

/** Multiples of the golden ratio spread evenly, and fall in step with no pattern in the table's order. */
function quarterOf(problem: HousingProblem): HousingProblem {
  const busCount = problem.rowOfBus.length;
  const rowOfBus = problem.rowOfBus.filter((_, bus) => Math.imul(bus, GOLDEN_RATIO_32) >>> 30 === 0);
  const share = rowOfBus.length / busCount;
  const [scaleLower, scaleUpper] = [carryingScale(share), carryingScale(share)];
  const outlets = problem.outlets.map((outlet): Outlet => {
    const upper = scaleUpper(Math.min(outlet.upper, 2 * busCount));
    return { ...outlet, lower: Math.min(upper, scaleLower(outlet.lower)), upper };
  });
  return { ...problem, rowOfBus, outlets };
}

/** Carries each rounding error to the next value, so that a tight problem's sample is tight too. */
function carryingScale(share: number): (value: number) => number {
  let sum = 0;
  return (value) => {
    const before = Math.round(sum * share);
    sum += value;
    return Math.round(sum * share) - before;
  };
}
