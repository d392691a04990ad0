import type { CostedPlan } from "../problem/incumbent.js";
import type { ArcNetwork } from "./arc-network.js";
import { PooledFlow } from "./pooled-flow.js";

/** The best plan on these arcs in which each trip is run by the given group; null if there is none. */
export function planWithGroups(network: ArcNetwork, groupOfTrip: Int32Array): CostedPlan | null {
  const { tail, head, group, tripCount } = network;
  const own = network.filter(
    (arc) =>
      (tail[arc] >= tripCount || groupOfTrip[tail[arc]] === group[arc]) &&
      (head[arc] >= tripCount || groupOfTrip[head[arc]] === group[arc]),
  );
  const flow = new PooledFlow(own);
  flow.add(own);
  return flow.solve().feasible ? planOfArcs(flow.usedArcs(own)) : null;
}

/** The blocks that the arcs form, when exactly one reaches and one leaves each trip. */
export function planOfArcs({
  count,
  tail,
  head,
  group,
  cost,
  tripCount,
  depotTail,
  depotHead,
}: ArcNetwork): CostedPlan {
  const next = new Int32Array(tripCount);
  const plan: CostedPlan = { blocks: [], cost: 0 };
  for (let arc = 0; arc < count; arc++) {
    plan.cost += cost[arc];
    if (tail[arc] === depotTail) plan.blocks.push({ group: group[arc], trips: [head[arc]] });
    else next[tail[arc]] = head[arc];
  }
  for (const { trips } of plan.blocks) {
    for (let trip = next[trips[0]]; trip !== depotHead; trip = next[trip]) trips.push(trip);
  }
  return plan;
}
