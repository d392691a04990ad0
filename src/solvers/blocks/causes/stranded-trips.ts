import { blockCost, blockSpreadSeconds } from "../problem/evaluate.js";
import { hasWholeBlockRules, mayRun, type BlocksProblem } from "../problem/problem.js";
import { tiedChains } from "../problem/ties.js";
import { faultOfBlock, nameTrips } from "./wording.js";

/** The chains of tied trips that no bus could run as its whole day. Only these can lack a block. */
function strandedChains(problem: BlocksProblem): number[][] {
  const groups = [...problem.groups.keys()];
  return tiedChains(problem).filter((trips) =>
    groups.every((group) => blockCost(problem, { group, trips }) === Infinity),
  );
}

/** Names the trips that cannot form a block of their own, with the reason for the first; null if there are none. */
export function describeStranded(problem: BlocksProblem): string | null {
  const chains = strandedChains(problem);
  if (chains.length === 0) return null;
  const [trips] = chains;
  const spreadFrom = (group: number): number =>
    Math.min(Number.MAX_VALUE, blockSpreadSeconds(problem, { group, trips }));
  const [nearest] = [...problem.groups.keys()]
    .filter((group) => trips.every((trip) => mayRun(problem, group, trip)))
    .sort((first, second) => spreadFrom(first) - spreadFrom(second));
  const example = `In a block of ${nameTrips(problem, trips)} alone, ${faultOfBlock(problem, nearest, trips)}.`;
  return `No bus can go out for ${nameTrips(problem, chains.flat())} and return. ${example}`;
}

/** Trips that break the spread or every range by their own length, whatever else their block holds. */
export function overlongTrips(problem: BlocksProblem): string | null {
  if (!hasWholeBlockRules(problem)) return null;
  const { departs, arrives, metres } = problem.trips;
  const overlong = tiedChains(problem).some((chain) => {
    if (arrives[chain[chain.length - 1]] - departs[chain[0]] > problem.maxSpreadSeconds) return true;
    const length = chain.reduce((sum, trip) => sum + metres[trip], 0);
    return problem.groups.every(
      ({ rangeMetres }, group) => length > rangeMetres || !mayRun(problem, group, chain[0]),
    );
  });
  return overlong ? `${describeStranded(problem)} Raise the limit, or shorten the trips.` : null;
}
