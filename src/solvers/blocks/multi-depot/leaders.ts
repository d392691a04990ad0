import type { ArcNetwork } from "./arc-network.js";

/** A share from here up counts as the whole trip; the flow that makes the plan then settles the rest. */
const NEARLY_WHOLE = 0.95;

/** For each trip, the group that runs most of it in a network's flow. */
export interface Leaders {
  group: Int32Array;
  share: Float64Array;
  /** The trips that more than one group could run, and those of them that the flow divides. */
  contested: number[];
  divided: number[];
}

export function leadersOf(network: ArcNetwork): Leaders {
  const { tripCount, groupCount } = network;
  const shares = network.shares();
  const leaders: Leaders = {
    group: new Int32Array(tripCount),
    share: new Float64Array(tripCount).fill(-1),
    contested: [],
    divided: [],
  };
  for (let trip = 0; trip < tripCount; trip++) {
    let open = 0;
    for (let group = 0; group < groupCount; group++) {
      const share = shares[trip * groupCount + group];
      if (share >= 0) open++;
      if (share <= leaders.share[trip]) continue;
      leaders.share[trip] = share;
      leaders.group[trip] = group;
    }
    if (open < 2) continue;
    leaders.contested.push(trip);
    if (leaders.share[trip] < NEARLY_WHOLE) leaders.divided.push(trip);
  }
  return leaders;
}
