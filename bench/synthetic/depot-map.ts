// Synthetic allocation problems: on a map, and with uniform random costs.
import { emptyNetworkData, entityOf, type NetworkData } from "../../src/model/network-data.js";
import type { Depot } from "../../src/model/network.js";
import { NO_DEPOT, type AllocationProblem } from "../../src/solvers/allocation/allocation-problem.js";
import { buildDepotGraph } from "../../src/solvers/few-depots/housing-problem.js";
import { Random } from "../../src/solvers/random.js";

export interface MapSize {
  schedules: number;
  depots: number;
  /** Places over the schedules, as a share of them. */
  spare: number;
}

/** Of about 45 km each way. */
const MAP_DEGREES = 0.4;
const SCHEDULES_PER_TERMINUS = 10;

/** Capacities that differ up to threefold and add up to just `places`. */
function shareOut(random: Random, depots: number, places: number): number[] {
  const weights = Array.from({ length: depots }, () => random.between(1, 3));
  const sumOf = (count: number) => weights.slice(0, count).reduce((sum, weight) => sum + weight, 0);
  const placesIn = (count: number) => Math.round((places * sumOf(count)) / sumOf(depots));
  return weights.map((_, depot) => placesIn(depot + 1) - placesIn(depot));
}

/** Depots and termini spread evenly over a map, and schedules between any two termini, housed today at random. */
export function spreadOverMap(seed: number, size: MapSize): NetworkData {
  const random = new Random(seed);
  const place = (code: string) => {
    const [lat, lon] = [12.8, 77.4].map((corner) =>
      Number((corner + random.between(0, MAP_DEGREES)).toFixed(5)),
    );
    return { code, lat, lon };
  };
  const depots = shareOut(random, size.depots, Math.round(size.schedules * (1 + size.spare))).map(
    (capacity, at) => entityOf("depots", { ...place(`D${at + 1}`), capacity }),
  );
  const termini = Array.from({ length: Math.ceil(size.schedules / SCHEDULES_PER_TERMINUS) }, (_, at) =>
    entityOf("termini", place(`T${at + 1}`)),
  );
  const free = depots.flatMap(({ code, capacity }) => Array<string>(capacity!).fill(code));
  const schedules = Array.from({ length: size.schedules }, (_, at) => {
    const [depot] = free.splice(random.integer(0, free.length - 1), 1);
    return entityOf("schedules", {
      code: `S${at + 1}`,
      from: random.pick(termini).code,
      to: random.pick(termini).code,
      depot,
    });
  });
  return { ...emptyNetworkData(), depots, termini, schedules };
}

/** Each schedule's dead metres at each depot are drawn on their own, as in Mathirajan and others. */
export function uniformProblem(
  depots: Depot[],
  schedules: number,
  drawMetres: () => number,
): AllocationProblem {
  const { graph, typeOfRow } = buildDepotGraph(depots, Array<null>(schedules).fill(null));
  return {
    depots,
    graph,
    typeOfSchedule: typeOfRow,
    deadMetres: new Float64Array(schedules * depots.length).map(drawMetres),
    today: new Int32Array(schedules).fill(NO_DEPOT),
    sideRules: [],
    maxMoves: Infinity,
    maxDeadRunMetres: Infinity,
  };
}
