import type { BlocksInputs, BlocksOptions } from "../../../model/blocks.js";
import type { HollowZone, TerminusSurplus, TimetableSurplus } from "../../../model/retiming.js";
import { compileProblem } from "../problem/compile-problem.js";
import type { BlocksProblem } from "../problem/problem.js";
import {
  SurplusFunctions,
  hollowZonesOf,
  poolsOf,
  type Pool,
  type SurplusFunction,
} from "./surplus-function.js";

/** Every terminus's surplus function at the timetable's own times, pool by pool and in the network's order. */
export function surplusOfTimetable(inputs: BlocksInputs, options: BlocksOptions): TimetableSurplus {
  // The function knows nothing of ties between trips, so none can make it fail.
  const untied = inputs.trips.map((trip) => (trip.nextTrip === null ? trip : { ...trip, nextTrip: null }));
  const problem = compileProblem({ ...inputs, trips: untied, lockedBlocks: [] }, options);
  const positions = new Map(inputs.termini.map(({ code }, position) => [problem.runs.place(code), position]));
  const unmoved = new Int32Array(problem.trips.count);
  const surplus: TimetableSurplus = { fleetSize: 0, termini: [] };
  for (const pool of poolsOf(problem)) {
    const { all } = new SurplusFunctions(problem, pool.trips, unmoved);
    for (const each of all.sort((a, b) => (positions.get(a.place) ?? 0) - (positions.get(b.place) ?? 0))) {
      surplus.fleetSize += each.buses;
      surplus.termini.push(show(problem, pool, each));
    }
  }
  return surplus;
}

function show(
  { groups, runs, trips }: BlocksProblem,
  pool: Pool,
  surplusFunction: SurplusFunction,
): TerminusSurplus {
  const { place, opening, events } = surplusFunction;
  const group = pool.group < 0 ? null : groups[pool.group];
  const closingBuses = events[events.length - 1].surplus;
  const zones = hollowZonesOf(surplusFunction).map((zone, index, { length }): HollowZone => {
    const arrivals = zone.filter(({ isArrival }) => isArrival).length;
    return {
      startSeconds: zone[0].time,
      endSeconds: zone[zone.length - 1].time,
      isOvernight: index === length - 1 && opening + closingBuses > 0,
      arrivals,
      departures: zone.length - arrivals,
    };
  });
  return {
    terminus: runs.codes[place],
    depot: pool.hasOneDepot ? (group?.depot?.code ?? null) : null,
    busType: group?.busType?.code ?? null,
    openingBuses: opening,
    closingBuses,
    events: events.map(({ trip, isArrival, time, surplus }) => ({
      trip: trips.source[trip].code,
      kind: isArrival ? "ARRIVAL" : "DEPARTURE",
      timeSeconds: time,
      surplus,
      isCritical: surplus === 0,
    })),
    hollowZones: zones,
  };
}
