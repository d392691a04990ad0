// The operator's own blocks. Whatever they leave unsaid is settled in the operator's favour, so that no saving is overstated.
import type { BlocksFigures, BlocksVerdict } from "../../model/blocks-figures.js";
import type { Block, BlocksInputs, BlocksOptions, BlocksSolution } from "../../model/blocks.js";
import { DeadheadTable } from "../../model/deadhead-table.js";
import type { BusType, Depot, Trip } from "../../model/network.js";
import { toKm } from "../../model/units.js";
import { checkSpread } from "./block-rules.js";
import { Journey } from "./journey.js";
import { measureBlock, measurePlan, mostAtOnce, objectiveOf, spansOf } from "./measure-blocks.js";
import { resolveBlocks } from "./resolve-blocks.js";
import { Rulebook } from "./rulebook.js";
import { checkCoverage } from "./trip-rules.js";

/** With blocks on fewer of the trips than this, they say too little about the operator's fleet. */
const LEAST_SHARE_IN_BLOCKS = 0.5;

/** The trips' own blocks, each from its nearest depot with its cheapest bus type. Null if there are too few. */
export function baselineBlocks(inputs: BlocksInputs): BlocksSolution | null {
  const inBlocks = inputs.trips.filter((trip): trip is Trip & { block: string } => trip.block !== null);
  if (inBlocks.length === 0 || inBlocks.length < LEAST_SHARE_IN_BLOCKS * inputs.trips.length) return null;
  inBlocks.sort((a, b) => a.departsSeconds - b.departsSeconds || a.arrivesSeconds - b.arrivesSeconds);
  const tripsByBlock = new Map<string, Trip[]>();
  for (const trip of inBlocks) {
    const trips = tripsByBlock.get(trip.block);
    if (trips === undefined) tripsByBlock.set(trip.block, [trip]);
    else trips.push(trip);
  }
  const deadheads = new DeadheadTable(inputs);
  const blocks = [...tripsByBlock].map(([code, trips]): Block => {
    const busType = cheapestBusType(inputs.busTypes, trips);
    return {
      code,
      depot:
        trips.find((trip) => trip.depot !== null)?.depot ??
        nearestDepot(inputs.depots, deadheads, trips, busType),
      busType,
      trips: trips.map((trip) => ({ trip: trip.code, retimeSeconds: 0 })),
      next: null,
      maintenanceAfter: null,
    };
  });
  return { blocks };
}

/**
 * One bus may run several of the operator's blocks in a day, so every count of buses is the most blocks in
 * progress at once. A trip in no block is TRIP_UNCOVERED, and adds a bus only while it runs. The blocks are not
 * held to rules on depots, bus types, rotations and maintenance, of which they say nothing.
 */
export function measureBlocksBaseline(inputs: BlocksInputs, options: BlocksOptions): BlocksVerdict | null {
  const solution = baselineBlocks(inputs);
  if (solution === null) return null;
  const rules = new Rulebook({ ...inputs, nearBlocks: null }, options);
  const blocks = resolveBlocks(rules, solution.blocks);
  checkCoverage(rules, blocks);
  const measured = blocks.map((block) => measureBlock(new Journey(rules, block, null)));
  for (const { figures } of measured) checkSpread(rules, figures);

  const ofBlocks = measurePlan(rules, measured, (some) => mostAtOnce(spansOf(some)));
  const fleetSize = mostAtOnce([...spansOf(measured), ...inputs.trips.filter(({ block }) => block === null)]);
  const cost = ofBlocks.cost - surplusFixedCost(inputs.busTypes, solution.blocks, ofBlocks);
  const figures = { ...ofBlocks, fleetSize, peakBlocksInProgress: fleetSize, cost };
  return { violations: rules.log.violations(), objective: objectiveOf(rules, figures), figures };
}

/** The fixed cost charged to blocks that share a bus with another. */
function surplusFixedCost(busTypes: BusType[], blocks: Block[], figures: BlocksFigures): number {
  return busTypes.reduce((sum, { code, fixedCost }, index) => {
    const charged = blocks.filter(({ busType }) => busType === code).length;
    return sum + fixedCost * (charged - figures.busTypes[index].buses);
  }, 0);
}

function cheapestBusType(busTypes: BusType[], trips: Trip[]): string | null {
  const km = toKm(trips.reduce((sum, { metres }) => sum + (metres ?? 0), 0));
  const suitable = busTypes.filter(({ code }) =>
    trips.every((trip) => trip.busTypes.length === 0 || trip.busTypes.includes(code)),
  );
  return leastOf(suitable.length > 0 ? suitable : busTypes, (type) => type.fixedCost + type.costPerKm * km);
}

function nearestDepot(
  depots: Depot[],
  deadheads: DeadheadTable,
  trips: Trip[],
  busType: string | null,
): string | null {
  const suitable = depots.filter(
    ({ capacity, busTypes }) =>
      capacity !== 0 && (busTypes.length === 0 || busTypes.some((entry) => entry.busType === busType)),
  );
  const metres = (from: string, to: string): number => deadheads.between(from, to)?.metres ?? Infinity;
  return leastOf(
    suitable,
    ({ code }) => metres(code, trips[0].from) + metres(trips[trips.length - 1].to, code),
  );
}

/** The code of the first entity of least finite value. */
function leastOf<Entity extends { code: string }>(
  entities: Entity[],
  valueOf: (entity: Entity) => number,
): string | null {
  let best = { code: null as string | null, value: Infinity };
  for (const entity of entities) {
    const value = valueOf(entity);
    if (value < best.value) best = { code: entity.code, value };
  }
  return best.code;
}
