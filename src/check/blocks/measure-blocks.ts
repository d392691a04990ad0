import type { BlockFigures, BlocksFigures, FleetFigures } from "../../model/blocks-figures.js";
import type { Block } from "../../model/blocks.js";
import { toKm, toMinutes, type Seconds } from "../../model/units.js";
import type { Journey } from "./journey.js";
import type { Rulebook } from "./rulebook.js";
import { noWork, totalWork } from "./workload.js";

interface MeasuredBlock {
  journey: Journey;
  figures: BlockFigures;
}

interface Span {
  departsSeconds: Seconds;
  arrivesSeconds: Seconds;
}

export function measureBlock(journey: Journey): MeasuredBlock {
  const { block, deadRuns, startSeconds, endSeconds, maintenance } = journey;
  const work = { ...noWork(), trips: block.trips.length, routeChanges: journey.routeChanges };
  for (const { trip, retimeSeconds } of block.trips) {
    work.serviceMetres += trip.metres ?? 0;
    work.serviceSeconds += trip.arrivesSeconds - trip.departsSeconds;
    work.retimedSeconds += Math.abs(retimeSeconds);
    if (retimeSeconds !== 0) work.retimedTrips++;
  }
  for (const run of deadRuns) {
    work.deadMetres += run.metres;
    work.deadSeconds += run.arrivesSeconds - run.departsSeconds;
    if (run.estimated) work.estimatedDeadMetres += run.metres;
  }
  for (const layover of journey.layovers) work.layoverSeconds += layover;
  work.platformSeconds = work.serviceSeconds + work.deadSeconds + work.layoverSeconds;
  work.cost =
    (block.busType?.fixedCost ?? 0) +
    (block.busType?.costPerKm ?? 0) * toKm(work.serviceMetres + work.deadMetres) +
    (block.depot?.costPerMinute ?? 0) * toMinutes(work.serviceSeconds + work.deadSeconds);
  return { journey, figures: { code: block.code, ...work, startSeconds, endSeconds, deadRuns, maintenance } };
}

/** `countBuses` says how many buses some of the blocks need. */
export function measurePlan(
  rules: Rulebook,
  measured: MeasuredBlock[],
  countBuses: (blocks: MeasuredBlock[]) => number,
): BlocksFigures {
  const { depots, busTypes } = rules.inputs;
  const measureFleet = (blocks: MeasuredBlock[]): FleetFigures => ({
    ...totalWork(blocks.map(({ figures }) => figures)),
    fleetSize: countBuses(blocks),
    peakBusesInService: mostAtOnce(blocks.flatMap(({ journey }) => journey.block.trips)),
    maintainedBlocks: blocks.filter(({ figures }) => figures.maintenance !== null).length,
  });
  const fleet = measureFleet(measured);
  return {
    ...fleet,
    peakBlocksInProgress: mostAtOnce(spansOf(measured)),
    links: measured.reduce((sum, { figures }) => sum + Math.max(0, figures.trips - 1), 0),
    brokenLinks: measured.reduce((sum, { journey }) => sum + journey.brokenLinks, 0),
    medianLayoverSeconds: median(measured.flatMap(({ journey }) => journey.layovers)),
    penalties: penaltiesOf(rules, measured, fleet.routeChanges),
    busTypes: busTypes.map((busType) => ({
      busType: busType.code,
      buses: countBuses(measured.filter(({ journey }) => journey.block.busType === busType)),
    })),
    depots: depots.map((depot) => ({
      depot: depot.code,
      ...measureFleet(measured.filter(({ journey }) => journey.block.depot === depot)),
    })),
    blocks: measured.map(({ figures }) => figures),
  };
}

export function objectiveOf({ options }: Rulebook, figures: BlocksFigures): number {
  return options.objective === "fleet" ? figures.fleetSize : figures.cost + figures.penalties;
}

/** Each block from its first departure to its last arrival. */
export function spansOf(measured: MeasuredBlock[]): Span[] {
  return measured
    .map(({ journey }) => journey.block.trips)
    .filter((trips) => trips.length > 0)
    .map((trips) => ({
      departsSeconds: trips.reduce((first, trip) => Math.min(first, trip.departsSeconds), Infinity),
      arrivesSeconds: trips.reduce((last, trip) => Math.max(last, trip.arrivesSeconds), -Infinity),
    }));
}

/** A span that ends as another starts does not overlap it. */
export function mostAtOnce(spans: Span[]): number {
  const starts = Float64Array.from(spans, (span) => span.departsSeconds).sort();
  const ends = Float64Array.from(spans, (span) => span.arrivesSeconds).sort();
  let most = 0;
  let ended = 0;
  starts.forEach((start, index) => {
    while (ended < index && ends[ended] <= start) ended++;
    most = Math.max(most, index + 1 - ended);
  });
  return most;
}

function median(values: Seconds[]): Seconds | null {
  if (values.length === 0) return null;
  const sorted = Float64Array.from(values).sort();
  return Math.round((sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2);
}

function penaltiesOf({ inputs, options }: Rulebook, measured: MeasuredBlock[], routeChanges: number): number {
  const forRoutes = options.routeChange === "penalised" ? routeChanges * options.routeChangePenalty : 0;
  if (inputs.nearBlocks === null) return forRoutes;
  const blocks = measured.map(({ journey }) => journey.block.given);
  return forRoutes + countChanges(inputs.nearBlocks, blocks) * options.changePenalty;
}

function countChanges(nearBlocks: Block[], blocks: Block[]): number {
  const before = new Map<string, { depot: string | null; follower: string | undefined }>();
  for (const { depot, trips } of nearBlocks) {
    trips.forEach(({ trip }, index) => before.set(trip, { depot, follower: trips.at(index + 1)?.trip }));
  }
  let changes = 0;
  for (const { depot, trips } of blocks) {
    if (trips.length > 0 && (before.get(trips[0].trip)?.depot ?? depot) !== depot) changes++;
    for (let index = 1; index < trips.length; index++) {
      if (before.get(trips[index - 1].trip)?.follower !== trips[index].trip) changes++;
    }
  }
  return changes;
}
