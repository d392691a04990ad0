// Why the buses cannot be housed, in a planner's words.
import type { Depot } from "../../model/network.js";
import { countOf, formatNumber, listOf } from "../../model/wording.js";
import { houseBuses } from "./house-buses.js";
import type { HousingProblem } from "./housing-problem.js";
import type { Housing } from "./housing.js";

/** Buses that can use only some nodes, which cannot hold them all. */
interface Shortage {
  buses: number[];
  places: number;
  nodes: Set<number>;
}

interface BusNames {
  singular: string;
  plural: string;
  /** Says which buses these are, after their count and type. */
  identify(buses: number[]): string;
}

/** Empty if every bus has a place once the depots' minimums are set aside. */
export function findShortages(problem: HousingProblem): Shortage[] {
  const outlets = problem.outlets.map((outlet) => ({ ...outlet, lower: 0 }));
  const housing = houseBuses({ ...problem, outlets });
  return mergeOverlapping(housing.overfull).map((nodes) => ({
    nodes,
    buses: [...nodes].flatMap((node) => housing.busesAt(node)).sort((a, b) => a - b),
    places: outlets.reduce(
      (sum, { from, to, upper }) => sum + (nodes.has(from) && !nodes.has(to) ? upper : 0),
      0,
    ),
  }));
}

function mergeOverlapping(sets: number[][]): Set<number>[] {
  let merged: Set<number>[] = [];
  for (const nodes of sets) {
    const touching = merged.filter((other) => nodes.some((node) => other.has(node)));
    const union = new Set([...nodes, ...touching.flatMap((other) => [...other])]);
    merged = [...merged.filter((other) => !touching.includes(other)), union];
  }
  return merged;
}

/** One sentence for each cause of an infeasible housing. `remedy` is for a lack of places. */
export function explainHousing(housing: Housing, depots: Depot[], names: BusNames, remedy: string): string {
  const shortages = findShortages(housing.problem);
  if (shortages.length === 0) return describeUnmetMinimums(housing, depots, names);
  const causes = shortages.map((shortage) => describeShortage(housing.problem, shortage, depots, names));
  return [...causes, remedy].join(" ");
}

function describeShortage(
  problem: HousingProblem,
  shortage: Shortage,
  depots: Depot[],
  names: BusNames,
): string {
  const { graph, typeOfRow, rowOfBus } = problem;
  const { buses, places, nodes } = shortage;
  const types = [...new Set(buses.map((bus) => graph.busTypes[typeOfRow[rowOfBus[bus]]]))];
  const ofType = types.includes(null) ? "" : ` of type ${listOf(types as string[])}`;
  const which = buses.length === rowOfBus.length ? "" : ` (${names.identify(buses)})`;
  const usable = new Set([...nodes].map((node) => graph.depotOfNode[node]));
  const codes = depots.filter((_, depot) => usable.has(depot)).map(({ code }) => code);
  const need = buses.length === 1 ? "needs" : "need";
  const offer = codes.length === 1 ? "offers" : "offer";
  return (
    `${countOf(buses.length, names.singular, names.plural)}${ofType}${which} ${need} a place, and can go only ` +
    `to ${listOf(codes, 10)}, which ${offer} ${formatNumber(places)}: ${countOf(buses.length - places, "place")} short.`
  );
}

/** No bus in the overfull sets can leave them, so the other nodes already hold all that they can get. */
function describeUnmetMinimums(housing: Housing, depots: Depot[], names: BusNames): string {
  const closed = new Set(housing.overfull.flat());
  const starved = [...depots.keys()].filter((depot) => !closed.has(depot) && depots[depot].minBuses > 0);
  const wanted = starved.reduce((sum, depot) => sum + depots[depot].minBuses, 0);
  const codes = listOf(
    starved.map((depot) => depots[depot].code),
    10,
  );
  return (
    `${codes} must house at least ${countOf(wanted, names.singular, names.plural)}` +
    `${starved.length > 1 ? " between them" : ""}, and fewer can go there. Lower min_buses.`
  );
}
