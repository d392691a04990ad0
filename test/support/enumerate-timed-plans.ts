// Tiny synthetic problems with retiming, rotations and maintenance, and their optima by asking the checker of every plan.
import { checkBlocks } from "../../src/check/blocks/check-blocks.js";
import type { BlocksVerdict } from "../../src/model/blocks-figures.js";
import type { Block, BlockTrip, BlocksInputs, BlocksOptions } from "../../src/model/blocks.js";
import type { Trip } from "../../src/model/network.js";
import { Random } from "../../src/solvers/random.js";
import { randomProblem } from "./random-blocks.js";

const FIRST_DEPARTURE = 6 * 3600;

export interface Question {
  inputs: BlocksInputs;
  options: BlocksOptions;
}

/** The rules of `randomProblem`, with many a trip that leaves a minute or two before another's bus is ready. */
export function randomQuestion(seed: number, trips: number, movable: number): Question | null {
  const random = new Random(seed + 1000);
  const depots = random.pick([0, 1, 1, 1, 2]);
  const drawn = randomProblem(seed, {
    trips: Math.max(5, trips),
    depots,
    busTypes: random.pick([0, 0, 1]),
    wholeBlockRules: true,
  });
  if (drawn === null) return null;
  const overnight = random.pick(["depot", "terminus"] as const);
  // Trips through the night leave a bus little rest, or push it a day on.
  const stretch = random.pick([1, 1, 1, 6]);
  const kept: Trip[] = [];
  for (const [index, trip] of drawn.inputs.trips.slice(0, trips).entries()) {
    const missed = index > 0 && random.share() < 0.5 ? random.pick(kept.slice(-3)) : null;
    const departsSeconds =
      missed === null
        ? (trip.departsSeconds - FIRST_DEPARTURE) * stretch + FIRST_DEPARTURE
        : missed.arrivesSeconds + drawn.options.minLayoverSeconds - 60 * random.integer(1, 2);
    const arrivesSeconds = departsSeconds + (trip.arrivesSeconds - trip.departsSeconds) * stretch;
    const tolerance = (index + seed) % trips < movable ? 60 : 0;
    const times = {
      departsSeconds,
      arrivesSeconds,
      maxEarlierSeconds: tolerance,
      maxLaterSeconds: tolerance,
    };
    kept.push({ ...trip, ...times, from: missed?.to ?? trip.from });
  }
  kept.sort((a, b) => a.departsSeconds - b.departsSeconds);
  const codes = new Set(kept.map(({ code }) => code));
  const lockedBlocks = drawn.inputs.lockedBlocks.filter((block) =>
    block.trips.every(({ trip }) => codes.has(trip)),
  );
  const options: BlocksOptions = {
    ...drawn.options,
    overnight,
    fleet: drawn.options.fleet === null ? null : Math.min(trips, drawn.options.fleet),
    maxSpreadSeconds:
      drawn.options.maxSpreadSeconds === null ? null : drawn.options.maxSpreadSeconds * stretch,
    keepTripOrder: random.share() < 0.8,
    maintenanceSeconds: depots > 0 && random.share() < 0.6 ? 60 * random.pick([15, 90, 1290]) : null,
    maintenanceEveryDays: random.integer(1, 3),
  };
  return { inputs: { ...drawn.inputs, trips: kept, lockedBlocks }, options };
}

/** A plan's standing in each aim, most important first. */
export function rankOf(options: BlocksOptions, { objective, figures }: BlocksVerdict) {
  const unmaintained = options.maintenanceSeconds === null ? 0 : figures.fleetSize - figures.maintainedBlocks;
  const rank = [
    Math.round(objective * 1e6) / 1e6,
    unmaintained,
    figures.retimedTrips,
    figures.retimedSeconds,
  ];
  return options.objective === "cost"
    ? rank
    : [...rank, figures.deadMetres + Math.round(figures.penalties * 1000)];
}

export function compare(first: number[], second: number[]) {
  return first.map((value, index) => value - second[index]).find((difference) => difference !== 0) ?? 0;
}

/** The best rank of the plans with no idle day; null if none keeps the rules. */
export function bestRankByEnumeration({ inputs, options }: Question) {
  let best: number[] | null = null;
  for (let buses = 1; buses <= inputs.trips.length; buses++) {
    if (options.fleet !== null && buses !== options.fleet) continue;
    for (const blocks of plansOf({ inputs, options }, buses)) {
      const verdict = checkBlocks(inputs, options, { blocks });
      if (verdict.violations.length > 0) continue;
      const rank = rankOf(options, verdict);
      if (best === null || compare(rank, best) < 0) best = rank;
    }
    if (best !== null && options.objective === "fleet") break;
  }
  return best;
}

function* plansOf({ inputs, options }: Question, buses: number): Generator<Block[]> {
  const names = Array.from({ length: buses }, (_, index) => `B${index}`);
  const nexts = options.overnight === "depot" ? [names.map(() => null)] : [...permutations(names)];
  const depots = inputs.depots.length > 0 ? inputs.depots.map(({ code }) => code) : [null];
  const busType = inputs.busTypes.at(0)?.code ?? null;
  const moves = inputs.trips.map(({ code, maxLaterSeconds }) =>
    (maxLaterSeconds === 0 ? [0] : [-60, 0, 60]).map((retimeSeconds) => ({ trip: code, retimeSeconds })),
  );
  const timetabled = new Map(inputs.trips.map((trip) => [trip.code, trip]));
  const isInTime = (before: BlockTrip, after: BlockTrip) =>
    timetabled.get(before.trip)!.arrivesSeconds + before.retimeSeconds <=
    timetabled.get(after.trip)!.departsSeconds + after.retimeSeconds;
  for (const timed of product(moves)) {
    for (const lists of partitions(timed, isInTime)) {
      if (lists.length !== buses) continue;
      const gaps = lists.map((trips) =>
        options.maintenanceSeconds === null ? [null] : [null, ...trips.map(({ trip }) => trip)],
      );
      for (const homes of product(lists.map(() => depots))) {
        for (const next of nexts) {
          if (next.some((name, index) => name !== null && homes[names.indexOf(name)] !== homes[index]))
            continue;
          for (const after of product(gaps)) {
            yield lists.map((trips, index) => ({
              code: names[index],
              depot: homes[index],
              busType,
              trips,
              next: next[index],
              maintenanceAfter: after[index],
            }));
          }
        }
      }
    }
  }
}

function* product<Item>(choices: Item[][]): Generator<Item[]> {
  if (choices.length === 0) yield [];
  else for (const rest of product(choices.slice(1))) for (const item of choices[0]) yield [item, ...rest];
}

export function* permutations<Item>(items: Item[]): Generator<Item[]> {
  if (items.length === 0) yield [];
  for (const [index, item] of items.entries()) {
    for (const rest of permutations(items.toSpliced(index, 1))) yield [item, ...rest];
  }
}

/** Every way to share the items among lists that keep their order. */
function* partitions<Item>(
  items: Item[],
  mayFollow: (before: Item, after: Item) => boolean,
): Generator<Item[][]> {
  if (items.length === 0) {
    yield [];
    return;
  }
  const item = items.at(-1)!;
  for (const lists of partitions(items.slice(0, -1), mayFollow)) {
    yield [...lists, [item]];
    for (const [index, list] of lists.entries())
      if (mayFollow(list.at(-1)!, item)) yield lists.with(index, [...list, item]);
  }
}
