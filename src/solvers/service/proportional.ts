// The method of Berhan and Kitaw, as their appendix runs it. Its flaws are kept, for the checker to show.
import type { Solved } from "../../model/plan.js";
import type { ServiceRoute, ServiceSolution } from "../../model/service.js";
import { roundUp } from "../../model/units.js";
import {
  boundWithoutFleet,
  emptyMix,
  servicesOf,
  total,
  type Cell,
  type Mix,
  type ServiceProblem,
} from "./problem.js";

/**
 * The program minimises a plain sum of trips, so its optimum is its lower bounds, topped up if their sum misses
 * the one headway constraint that it has for the whole network. Trips and buses are then rounded up.
 */
export function solveProportionally(problem: ServiceProblem): Solved<ServiceSolution, null> {
  const shares = fleetShares(problem.cells);
  const trips = problem.cells.map((cell) => leastTrips(problem, cell, shares.get(cell.route) ?? 0));
  meetSummedHeadway(problem.cells, trips);
  const mixes = new Map(problem.cells.map((cell, index) => [cell, roundMix(cell, trips[index])]));
  return {
    outcome: "solved",
    solution: { services: servicesOf(problem, mixes) },
    lowerBound: boundWithoutFleet(problem, problem.cells),
    optimal: false,
    findings: null,
    notes: problem.notes,
  };
}

/** A route's own share of the fleet, else its share of the day's passengers. */
function fleetShares(cells: Cell[]): Map<ServiceRoute, number> {
  const daily = new Map<ServiceRoute, number>();
  for (const { route, passengers } of cells) daily.set(route, (daily.get(route) ?? 0) + passengers);
  const all = Math.max(1, total([...daily.values()]));
  return new Map([...daily].map(([route, passengers]) => [route, route.fleetShare ?? passengers / all]));
}

/** Larger buses go first, up to the route's share of them. Each of their trips then counts as only one of a smaller bus. */
function leastTrips(problem: ServiceProblem, cell: Cell, share: number): number[] {
  const { trips } = emptyMix(problem);
  for (const type of cell.allowed) {
    const { capacity, usable } = problem.types[type];
    const wanted = cell.passengers / (capacity * problem.options.maxLoadFactor) - total(trips);
    const allowance = usable === Infinity ? Infinity : share * usable * cell.tripsPerBus;
    trips[type] = Math.max(0, Math.min(wanted, allowance));
    if (wanted <= allowance) break;
  }
  return trips;
}

/** Any placing of the missing trips is optimal, so they go where a route is under its own headway. */
function meetSummedHeadway(cells: Cell[], trips: number[][]): void {
  let missing = total(cells.map((cell) => cell.leastTrips)) - total(trips.flat());
  cells.forEach((cell, index) => {
    const added = Math.max(0, Math.min(missing, cell.leastTrips - total(trips[index])));
    trips[index][cell.allowed[cell.allowed.length - 1]] += added;
    missing -= added;
  });
}

function roundMix(cell: Cell, fractions: number[]): Mix {
  const trips = fractions.map(roundUp);
  const buses = trips.map((count) => Math.ceil(count / cell.tripsPerBus));
  buses[cell.allowed[cell.allowed.length - 1]] += Math.max(0, cell.leastBuses - total(buses));
  return { trips, buses, leftBehind: 0 };
}
