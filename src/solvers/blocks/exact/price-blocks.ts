import { DEPOT, type BlocksProblem, type GroupBlock } from "../problem/problem.js";
import type { TripNode } from "./group-graph.js";
import { BandedLabels, UnbeatenLabels, type Label, type LabelStore } from "./labels.js";
import type { Restrictions } from "./restrictions.js";

export interface PricedBlock extends GroupBlock {
  reducedCost: number;
}

export interface Pricing {
  tripPrices: Float64Array;
  /** What a bus of each group earns by being in the plan. */
  busPrices: number[];
  restrictions: Restrictions;
  /** Whether the best block must be found, and not just good ones. */
  exact: boolean;
}

/** For each trip, the block ending there whose reduced cost is least, if it is negative: a labelling algorithm. */
export function priceBlocks(
  problem: BlocksProblem,
  group: number,
  nodes: TripNode[],
  pricing: Pricing,
): PricedBlock[] {
  const { tripPrices, restrictions } = pricing;
  const { maxSpreadSeconds } = problem;
  const { rangeMetres } = problem.groups[group];
  const store: LabelStore = new (pricing.exact ? UnbeatenLabels : BandedLabels)({
    rangeMetres,
    maxSpreadSeconds,
  });
  const leastToCome = leastReducedCostsToCome(group, nodes, pricing);
  const labelsAt: Label[][] = [];
  const blocks: PricedBlock[] = [];
  for (const [trip, node] of nodes.entries()) {
    const ceiling = -leastToCome[trip];
    const mostMetres = rangeMetres - node.leastMetresLeft;
    const earliestStart = node.earliestEnd - maxSpreadSeconds;
    const { pullOut, pullIn, links } = node;
    const opening = pullOut.cost - tripPrices[trip] - pricing.busPrices[group];
    store.open(trip, node);
    if (
      opening < ceiling &&
      pullOut.metres <= mostMetres &&
      pullOut.startSeconds >= earliestStart &&
      restrictions.mayLink(DEPOT, trip)
    ) {
      store.insert(opening, pullOut.metres, pullOut.startSeconds, null);
    }
    for (let link = 0; link < links.length && ceiling > -Infinity; link++) {
      const { before, cost, metres } = links[link];
      if (!restrictions.mayLink(before, trip)) continue;
      const earlier = labelsAt[before];
      const step = cost - tripPrices[trip];
      for (let rank = 0; rank < earlier.length && earlier[rank].reducedCost + step < ceiling; rank++) {
        const label = earlier[rank];
        if (label.metres + metres > mostMetres || label.startSeconds < earliestStart) continue;
        store.insert(label.reducedCost + step, label.metres + metres, label.startSeconds, label);
      }
    }
    labelsAt[trip] = store.close();
    const best = labelsAt[trip].find(
      (label) =>
        label.metres + pullIn.metres <= rangeMetres &&
        pullIn.endSeconds - label.startSeconds <= maxSpreadSeconds,
    );
    if (best === undefined || best.reducedCost + pullIn.cost >= 0 || !restrictions.mayLink(trip, DEPOT))
      continue;
    blocks.push({ group, trips: tripsOf(best), reducedCost: best.reducedCost + pullIn.cost });
  }
  return blocks;
}

/** From the end of each trip to the depot, with no regard to spread or range. */
function leastReducedCostsToCome(
  group: number,
  nodes: TripNode[],
  { tripPrices, restrictions }: Pricing,
): Float64Array {
  const least = Float64Array.from(nodes, (node, trip) =>
    restrictions.mayLink(trip, DEPOT) ? node.pullIn.cost : Infinity,
  );
  for (let trip = nodes.length - 1; trip >= 0; trip--) {
    if (!restrictions.mayRun(group, trip)) least[trip] = Infinity;
    const onward = least[trip] - tripPrices[trip];
    if (onward === Infinity) continue;
    for (const { before, cost } of nodes[trip].links) {
      if (cost + onward < least[before] && restrictions.mayLink(before, trip)) least[before] = cost + onward;
    }
  }
  return least;
}

function tripsOf(last: Label): number[] {
  const trips: number[] = [];
  for (let label: Label | null = last; label !== null; label = label.parent) trips.push(label.trip);
  return trips.reverse();
}
