import type { Block, BlocksInputs, BlocksOptions } from "../../../model/blocks.js";
import { CostRates } from "./cost-rates.js";
import { NONE, type BlocksProblem, type TripTable } from "./problem.js";
import { RunTable } from "./run-table.js";
import { restrictGroups, tieSuccessors, tripIndexOf, type TripIndex } from "./ties.js";
import { tripTableOf } from "./trip-table.js";
import { fleetLimitsOf, vehicleGroupsOf } from "./vehicle-groups.js";

/**
 * Throws NoPlan when next trips and locked blocks contradict each other. Problems on the same places may share
 * `runs`, so that no run is worked out twice.
 */
export function compileProblem(
  inputs: BlocksInputs,
  options: BlocksOptions,
  runs = new RunTable(inputs),
): BlocksProblem {
  const rates = new CostRates(inputs, options);
  const groups = vehicleGroupsOf(inputs, runs, rates);
  const trips = tripTableOf(inputs, options, runs);
  const index = tripIndexOf(trips);
  tieSuccessors(trips, index, inputs.lockedBlocks);
  for (const block of inputs.nearBlocks ?? []) recordNearBlock(trips, index, runs, block);
  return {
    inputs,
    options,
    runs,
    trips,
    groups,
    groupSets: restrictGroups(trips, groups, inputs.lockedBlocks),
    limits: fleetLimitsOf(inputs, options, groups),
    costScale: rates.scale,
    routeChangeCost: rates.routeChangeCost,
    changeCost: rates.changeCost,
    maxLayoverSeconds: options.maxLayoverSeconds ?? Infinity,
    maxDeadheadSeconds: options.maxDeadheadSeconds ?? Infinity,
    maxSpreadSeconds: options.maxSpreadSeconds ?? Infinity,
  };
}

function recordNearBlock(trips: TripTable, index: TripIndex, runs: RunTable, block: Block): void {
  // A depot that has since gone differs from every depot of today.
  const known = block.depot === null ? NONE : runs.place(block.depot);
  const depot = block.depot !== null && known === NONE ? runs.codes.length : known;
  const members = block.trips.map(({ trip }) => index(trip) ?? NONE);
  members.forEach((trip, position) => {
    if (trip === NONE) return;
    trips.nearNext[trip] = members[position + 1] ?? NONE;
    trips.nearDepot[trip] = depot;
  });
}
