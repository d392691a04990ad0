import { independentParts } from "../../problem/independent-parts.js";
import type { BlocksProblem } from "../../problem/problem.js";
import { subProblemOf, type SubProblem } from "../../problem/sub-problem.js";
import { MOST_TRIPS_TO_PROVE } from "../exact/solve-exactly.js";
import { clamp, fence, tolerancesOf, withinSameTraffic, type Tolerances } from "../tolerances.js";

/** The trips that a search is taken to sweep past in a second. It turns a time limit into an amount of work. */
const TRIPS_PER_SECOND = 120_000;
const LEAST_PATIENCE = 60;
const MOST_PATIENCE = 4000;
const MOST_PATIENCE_PER_TRIP = 10;
/** A search keeps a price for every move of every trip, so it looks no further than this many minutes. */
const FURTHEST_MOVE = 120;

/** Trips that share no bus and no limit with the rest. */
export interface Part {
  selection: SubProblem;
  /** For the search: no move within them changes a run's traffic, or passes a trip of another part. */
  tolerances: Tolerances;
  /** Whether any of its trips could pass one of another part. */
  isFenced: boolean;
  /** Its share of the time limit, which sets how large an LP it can afford. */
  seconds: number;
  /** See SearchSpace. */
  patience: number;
}

/** The smallest part comes first. A problem small enough to prove is kept whole if splitting would narrow a window. */
export function splitParts(problem: BlocksProblem): Part[] {
  const { trips, groups, options } = problem;
  const widest = tolerancesOf(problem);
  // Idle days let rotations have more buses than trips.
  let selections = independentParts(problem, options.overnight === "terminus" ? Infinity : trips.count);
  const partOf = new Int32Array(trips.count);
  selections.forEach((selection, part) => selection.trips.forEach((trip) => (partOf[trip] = part)));
  let crossings = widest.order.filter(({ before, after }) => partOf[before] !== partOf[after]);
  if (crossings.length > 0 && trips.count <= MOST_TRIPS_TO_PROVE) {
    selections = [subProblemOf(problem, [...partOf.keys()], [...groups.keys()])];
    crossings = [];
  }
  const near = (move: number): number => clamp(move, -FURTHEST_MOVE, FURTHEST_MOVE);
  const tolerances = withinSameTraffic(problem, {
    ...widest,
    earliest: widest.earliest.map(near),
    latest: widest.latest.map(near),
  });
  const unmoved = new Int32Array(trips.count);
  for (const crossing of crossings) fence(tolerances, unmoved, crossing, 0.5);
  const fenced = new Set(crossings.flatMap(({ before, after }) => [partOf[before], partOf[after]]));
  const affordable = Math.floor((options.timeLimitSeconds * TRIPS_PER_SECOND) / trips.count);
  return selections.map((selection, part) => {
    const count = selection.trips.length;
    const patience = clamp(
      Math.min(affordable, MOST_PATIENCE_PER_TRIP * count),
      LEAST_PATIENCE,
      MOST_PATIENCE,
    );
    const seconds = (options.timeLimitSeconds * count) / trips.count;
    return {
      selection,
      tolerances: selectTolerances(tolerances, selection.trips),
      isFenced: fenced.has(part),
      seconds,
      patience,
    };
  });
}

function selectTolerances({ earliest, latest, order }: Tolerances, trips: number[]): Tolerances {
  const positions = new Map(trips.map((trip, position) => [trip, position]));
  return {
    earliest: Int32Array.from(trips, (trip) => earliest[trip]),
    latest: Int32Array.from(trips, (trip) => latest[trip]),
    order: order.flatMap(({ need, ...pair }) => {
      const [before, after] = [positions.get(pair.before), positions.get(pair.after)];
      return before === undefined || after === undefined ? [] : [{ before, after, need }];
    }),
  };
}
