import {
  linkCost,
  linkMetres,
  pullInCost,
  pullInMetres,
  pullInSeconds,
  pullOutCost,
  pullOutMetres,
  pullOutSeconds,
  tripCost,
} from "../problem/links.js";
import { mayRun, type BlocksProblem } from "../problem/problem.js";

/** A move, with the trip that it leads to. */
export interface Step {
  cost: number;
  metres: number;
}

export interface Link extends Step {
  before: number;
}

/** One trip as one group's buses can reach and leave it. An impossible step costs Infinity. */
export interface TripNode {
  pullOut: Step & { startSeconds: number };
  pullIn: Step & { endSeconds: number };
  links: Link[];
  /** Over all ways from the end of this trip back to the depot. */
  leastMetresLeft: number;
  mostMetresLeft: number;
  earliestEnd: number;
  latestEnd: number;
}

/** Every move of one group's buses, with what it uses of the spread and the range. */
export function groupGraphOf(problem: BlocksProblem, group: number): TripNode[] {
  const nodes = Array.from({ length: problem.trips.count }, (_, trip) => tripNodeOf(problem, group, trip));
  for (const node of nodes.toReversed()) {
    for (const { before, metres } of node.links) {
      const earlier = nodes[before];
      earlier.leastMetresLeft = Math.min(earlier.leastMetresLeft, metres + node.leastMetresLeft);
      earlier.mostMetresLeft = Math.max(earlier.mostMetresLeft, metres + node.mostMetresLeft);
      earlier.earliestEnd = Math.min(earlier.earliestEnd, node.earliestEnd);
      earlier.latestEnd = Math.max(earlier.latestEnd, node.latestEnd);
    }
  }
  return nodes;
}

function tripNodeOf(problem: BlocksProblem, group: number, trip: number): TripNode {
  const { departs, arrives, metres } = problem.trips;
  const ownCost = tripCost(problem, group, trip);
  const links: Link[] = [];
  for (let before = trip - 1; before >= 0 && ownCost < Infinity; before--) {
    if (!mayRun(problem, group, before) || arrives[trip] - departs[before] > problem.maxSpreadSeconds)
      continue;
    const cost = linkCost(problem, group, before, trip) + ownCost;
    if (cost < Infinity)
      links.push({ before, cost, metres: linkMetres(problem, group, before, trip) + metres[trip] });
  }
  const pullIn = {
    cost: ownCost < Infinity ? pullInCost(problem, group, trip) : Infinity,
    metres: pullInMetres(problem, group, trip),
    endSeconds: arrives[trip] + pullInSeconds(problem, group, trip),
  };
  const canEnd = pullIn.cost < Infinity;
  return {
    pullOut: {
      cost: pullOutCost(problem, group, trip) + ownCost,
      metres: pullOutMetres(problem, group, trip) + metres[trip],
      startSeconds: departs[trip] - pullOutSeconds(problem, group, trip),
    },
    pullIn,
    links,
    leastMetresLeft: canEnd ? pullIn.metres : Infinity,
    mostMetresLeft: canEnd ? pullIn.metres : -Infinity,
    earliestEnd: canEnd ? pullIn.endSeconds : Infinity,
    latestEnd: canEnd ? pullIn.endSeconds : -Infinity,
  };
}
