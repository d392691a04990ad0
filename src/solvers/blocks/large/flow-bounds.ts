// Bounds on the fleet under spread and range, which take further flows and count layovers and dead running.
import type { Seconds } from "../../../model/units.js";
import { FREE, NONE, type BlocksProblem } from "../problem/problem.js";
import { subProblemOf } from "../problem/sub-problem.js";
import { countingDeadMetres } from "../problem/variants.js";
import { Relaxation } from "../single-depot/relaxation.js";
import { busesToCover, busiestMoments, wholeBlockFleetBound } from "./fleet-bound.js";

/** Where between two busy moments the gap of one spread is put. */
const GAP_POSITIONS = [0, 0.25, 0.5, 0.75, 1];

/** No plan has fewer buses than this, given that none has fewer than `known`. */
export function fleetBoundByFlows(problem: BlocksProblem, known: number): number {
  const buses = Math.max(known, wholeBlockFleetBound(problem), spreadBound(problem));
  return Math.max(buses, rangeBound(problem, buses));
}

/** The ranges must also cover the least dead running that so many buses, or more, would have. */
function rangeBound(problem: BlocksProblem, buses: number): number {
  if (problem.groups.every((group) => group.rangeMetres === Infinity)) return 0;
  const relaxation = new Relaxation(countingDeadMetres(problem));
  const least = relaxation.solve();
  const atFleet =
    least && least.buses < buses ? relaxation.solveWithin({ least: buses, most: Infinity }) : least;
  return busesToCover(problem, atFleet?.cost ?? 0);
}

/**
 * No bus runs trips in two periods that are more than a spread apart, and its trips within one period follow each
 * other directly. So the periods' least fleets add up. Visits to a depot would link trips that the flow could not.
 */
function spreadBound(problem: BlocksProblem): number {
  const { moments } = busiestMoments(problem);
  if (moments.length < 2 || problem.maxLayoverSeconds < Infinity) return 0;
  const spread = problem.maxSpreadSeconds;
  const sums = GAP_POSITIONS.map((position) => {
    const ends = moments.map((moment, index) => {
      const room = moments[index + 1] - spread - moment;
      return index + 1 < moments.length ? moment + Math.floor(position * room) : Infinity;
    });
    const fleets = ends.map((end, index) =>
      fleetBetween(problem, index === 0 ? -Infinity : ends[index - 1] + spread, end),
    );
    return fleets.reduce((sum, buses) => sum + buses, 0);
  });
  return Math.max(...sums);
}

/** For the trips that arrive after one time and depart by another, if buses could start and end anywhere. */
function fleetBetween(problem: BlocksProblem, after: Seconds, until: Seconds): number {
  const { departs, arrives } = problem.trips;
  const within = [...departs.keys()].filter((trip) => arrives[trip] > after && departs[trip] <= until);
  const part = subProblemOf(countingDeadMetres(problem), within, [...problem.groups.keys()]).problem;
  part.trips.next.fill(FREE);
  part.trips.previous.fill(FREE);
  const groups = part.groups.map((group) => ({ ...group, place: NONE }));
  const options = { ...part.options, objective: "fleet" as const };
  return new Relaxation({ ...part, groups, limits: [], options }).solve()?.buses ?? 0;
}
