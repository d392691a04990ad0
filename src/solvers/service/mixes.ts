// The ways to serve one route in one shift. Routes compete only for buses, so few of the ways are worth having.
import { roundDown } from "../../model/units.js";
import { emptyMix, total, valueOf, type Cell, type Goal, type Mix, type ServiceProblem } from "./problem.js";

/** Beyond this many candidates, listing them costs more than it saves. */
const MOST_CANDIDATES = 20_000;
/** Values this close, relatively, differ only by rounding. */
const TIE = 1e-12;

interface RankedMix {
  mix: Mix;
  /** By goal, most important first. */
  values: number[];
  /** Its buses of each type that is limited. */
  claims: number[];
}

/**
 * The mixes that no other beats on the goals without claiming more buses of some limited type. Passengers may be
 * left behind only if that is a goal. Null where there are too many to list.
 */
export function efficientMixes(problem: ServiceProblem, cell: Cell, goals: Goal[]): Mix[] | null {
  const mayFallShort = goals.includes("leftBehind");
  if (countCandidates(problem, cell, mayFallShort) > MOST_CANDIDATES) return null;
  const limited = cell.allowed.filter((type) => problem.types[type].usable < Infinity);
  const ranked = tripMixes(problem, cell, mayFallShort)
    .flatMap((mix) => withLeastBuses(cell, mix, 0))
    .map((mix) => ({
      mix,
      values: goals.map((goal) => valueOf(goal, cell, mix)),
      claims: limited.map((type) => mix.buses[type]),
    }))
    .sort(byGoalsThenClaims);
  const kept: RankedMix[] = [];
  for (const candidate of ranked) {
    const beaten = kept.some(({ claims }) =>
      claims.every((claim, index) => claim <= candidate.claims[index]),
    );
    if (!beaten) kept.push(candidate);
  }
  return kept.map(({ mix }) => mix);
}

function byGoalsThenClaims(a: RankedMix, b: RankedMix): number {
  const goal = a.values.findIndex((value, index) => Math.abs(value - b.values[index]) > TIE * value);
  return goal >= 0 ? a.values[goal] - b.values[goal] : total(a.claims) - total(b.claims);
}

/** Trips and standby buses are each a split of some number among the types. */
function countCandidates({ types }: ServiceProblem, cell: Cell, mayFallShort: boolean): number {
  const { allowed, placesNeeded, leastTrips, leastBuses, tripsPerBus } = cell;
  const tripsBy = (type: number): number =>
    Math.max(leastTrips, Math.ceil(placesNeeded / types[type].capacity));
  const standby = Math.max(
    0,
    leastBuses - Math.ceil((mayFallShort ? leastTrips : tripsBy(allowed[0])) / tripsPerBus),
  );
  const mostTrips = tripsBy(allowed[allowed.length - 1]);
  return countSplits(mostTrips, allowed.length + Number(mayFallShort)) * countSplits(standby, allowed.length);
}

function countSplits(amount: number, parts: number): number {
  let count = 1;
  for (let part = 1; part < parts; part++) count = (count * (amount + part)) / part;
  return count;
}

/** Each type takes any part of what the larger ones leave, and the smallest takes the rest. */
function tripMixes(problem: ServiceProblem, cell: Cell, mayFallShort: boolean): Mix[] {
  const mixes: Mix[] = [];
  const { trips } = emptyMix(problem);
  const extend = (position: number, places: number, tripsWanted: number): void => {
    if (position === cell.allowed.length) {
      const leftBehind = mayFallShort
        ? Math.max(0, cell.passengers - roundDown(places * problem.options.maxLoadFactor))
        : 0;
      mixes.push({
        trips: [...trips],
        buses: trips.map((count) => Math.ceil(count / cell.tripsPerBus)),
        leftBehind,
      });
      return;
    }
    const type = cell.allowed[position];
    const { capacity } = problem.types[type];
    const most = Math.max(0, tripsWanted, Math.ceil((cell.placesNeeded - places) / capacity));
    const isLast = position === cell.allowed.length - 1;
    const least = !isLast ? 0 : mayFallShort ? Math.max(0, tripsWanted) : most;
    for (let count = most; count >= least; count--) {
      trips[type] = count;
      extend(position + 1, places + count * capacity, tripsWanted - count);
    }
  };
  extend(0, 0, cell.leastTrips);
  return mixes;
}

/** Every way to make up the route's least buses from the types at `position` and after. */
function withLeastBuses(cell: Cell, mix: Mix, position: number): Mix[] {
  if (total(mix.buses) >= cell.leastBuses) return [mix];
  return cell.allowed.slice(position).flatMap((type, offset, { length }) => {
    // The last type can only take all the rest.
    const added = offset === length - 1 ? cell.leastBuses - total(mix.buses) : 1;
    const buses = mix.buses.with(type, mix.buses[type] + added);
    return withLeastBuses(cell, { ...mix, buses }, position + offset);
  });
}
