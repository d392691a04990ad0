import { DEPOT, type BlocksProblem, type GroupBlock } from "../problem/problem.js";
import type { TripNode } from "./group-graph.js";
import type { Restrictions } from "./restrictions.js";

export interface PricedBlock extends GroupBlock {
  reducedCost: number;
}

export interface Pricing {
  tripPrices: Float64Array;
  /** What a bus of each group earns by being in the plan. */
  busPrices: number[];
  restrictions: Restrictions;
  /** The most part-blocks kept at a trip. Only Infinity is sure to find the best block. */
  width: number;
}

/** A part of a block, from the depot to the end of a trip. */
interface Label {
  reducedCost: number;
  metres: number;
  startSeconds: number;
  trip: number;
  parent: Label | null;
}

/** For each trip, the block ending there whose reduced cost is least, if it is negative: a labelling algorithm. */
export function priceBlocks(
  problem: BlocksProblem,
  group: number,
  nodes: TripNode[],
  pricing: Pricing,
): PricedBlock[] {
  const { tripPrices, restrictions, width } = pricing;
  const { maxSpreadSeconds } = problem;
  const { rangeMetres } = problem.groups[group];
  const leastToCome = leastReducedCostsToCome(group, nodes, pricing);
  const labelsAt: Label[][] = nodes.map(() => []);
  const blocks: PricedBlock[] = [];
  nodes.forEach((node, trip) => {
    if (leastToCome[trip] === Infinity) return;
    const labels = labelsAt[trip];
    const mostMetres = rangeMetres - node.leastMetresLeft;
    const earliestStart = node.earliestEnd - maxSpreadSeconds;
    // Labels that no ending could take over a limit need not be told apart by it.
    const safeMetres = rangeMetres - node.mostMetresLeft;
    const safeStart = node.latestEnd - maxSpreadSeconds;
    let ceiling = -leastToCome[trip];
    const extend = (
      reducedCost: number,
      metres: number,
      startSeconds: number,
      parent: Label | null,
    ): void => {
      if (metres > mostMetres || startSeconds < earliestStart) return;
      insertLabel(
        labels,
        reducedCost,
        Math.max(metres, safeMetres),
        Math.min(startSeconds, safeStart),
        trip,
        parent,
      );
      if (labels.length > width) labels.pop();
      if (labels.length === width) ceiling = labels[width - 1].reducedCost;
    };
    const opening = node.pullOut.cost - tripPrices[trip] - pricing.busPrices[group];
    if (opening < ceiling && restrictions.mayLink(DEPOT, trip))
      extend(opening, node.pullOut.metres, node.pullOut.startSeconds, null);
    for (const { before, cost, metres } of node.links) {
      const earlier = labelsAt[before];
      const step = cost - tripPrices[trip];
      if (
        earlier.length === 0 ||
        earlier[0].reducedCost + step >= ceiling ||
        !restrictions.mayLink(before, trip)
      )
        continue;
      for (const label of earlier) {
        if (label.reducedCost + step >= ceiling) break;
        extend(label.reducedCost + step, label.metres + metres, label.startSeconds, label);
      }
    }
    const { cost, metres, endSeconds } = node.pullIn;
    const best = labels.find(
      (label) => label.metres + metres <= rangeMetres && endSeconds - label.startSeconds <= maxSpreadSeconds,
    );
    if (best === undefined || best.reducedCost + cost >= 0 || !restrictions.mayLink(trip, DEPOT)) return;
    blocks.push({ group, trips: tripsOf(best), reducedCost: best.reducedCost + cost });
  });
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

/** Keeps the labels in order of reduced cost, with none that another beats on every count. */
function insertLabel(
  labels: Label[],
  reducedCost: number,
  metres: number,
  startSeconds: number,
  trip: number,
  parent: Label | null,
): void {
  let rank = 0;
  for (; rank < labels.length && labels[rank].reducedCost <= reducedCost; rank++) {
    if (labels[rank].metres <= metres && labels[rank].startSeconds >= startSeconds) return;
  }
  let carried: Label = { reducedCost, metres, startSeconds, trip, parent };
  for (let index = rank, count = labels.length; index < count; index++) {
    const dearer = labels[index];
    if (metres <= dearer.metres && startSeconds >= dearer.startSeconds) continue;
    labels[rank++] = carried;
    carried = dearer;
  }
  labels[rank] = carried;
  labels.length = rank + 1;
}

function tripsOf(last: Label): number[] {
  const trips: number[] = [];
  for (let label: Label | null = last; label !== null; label = label.parent) trips.push(label.trip);
  return trips.reverse();
}
