// Ties between trips, and of trips to depots and bus types: from the trips themselves and from locked blocks.
import type { Block } from "../../../model/blocks.js";
import { NoPlan } from "./no-plan.js";
import { DEPOT, FREE, type BlocksProblem, type TripTable, type VehicleGroup } from "./problem.js";

/** Finds a trip by its code. */
export type TripIndex = (code: string) => number | undefined;

/** It is built on first use, as most problems have nothing that names a trip. */
export function tripIndexOf({ source }: TripTable): TripIndex {
  let index: Map<string, number> | undefined;
  return (wanted) => (index ??= new Map(source.map(({ code }, trip) => [code, trip]))).get(wanted);
}

/** Fills `next` and `previous`. A trip's `nextTrip` that is not in the timetable ties nothing. */
export function tieSuccessors(trips: TripTable, index: TripIndex, lockedBlocks: Block[]): void {
  trips.source.forEach(({ nextTrip }, trip) => {
    const after = nextTrip === null ? undefined : index(nextTrip);
    if (after !== undefined) tie(trips, trip, after);
  });
  const lockedIn = new Map<number, string>();
  for (const block of lockedBlocks) {
    let before = DEPOT;
    for (const { trip: code } of block.trips) {
      const trip = index(code);
      if (trip === undefined) {
        throw new NoPlan(
          `Locked block ${block.code} has trip ${code}, which is not in the timetable. Unlock the block.`,
        );
      }
      if (lockedIn.has(trip)) {
        throw new NoPlan(
          `Trip ${code} is in locked block ${lockedIn.get(trip)} and again in ${block.code}. Unlock one.`,
        );
      }
      lockedIn.set(trip, block.code);
      tie(trips, before, trip);
      before = trip;
    }
    tie(trips, before, DEPOT);
  }
}

function tie(trips: TripTable, before: number, after: number): void {
  const claim = (ties: Int32Array, trip: number, other: number, verb: string, end: string): void => {
    if (trip === DEPOT) return;
    if (ties[trip] !== FREE && ties[trip] !== other) {
      const [first, second] = [ties[trip], other].map((neighbour) =>
        neighbour === DEPOT ? `${end} a locked block` : `${verb} trip ${trips.source[neighbour].code}`,
      );
      throw new NoPlan(
        `Trip ${trips.source[trip].code} must both ${first} and ${second}. Change a next trip, or unlock the block.`,
      );
    }
    ties[trip] = other;
  };
  claim(trips.next, before, after, "come just before", "end");
  claim(trips.previous, after, before, "come just after", "start");
}

/** Each run of trips that are tied one to the next; an untied trip is a run of one, and a circle is left out. */
export function tiedChains({ trips }: BlocksProblem): number[][] {
  const chains: number[][] = [];
  for (let first = 0; first < trips.count; first++) {
    if (trips.previous[first] >= 0) continue;
    const chain = [first];
    for (let trip = trips.next[first]; trip >= 0; trip = trips.next[trip]) chain.push(trip);
    chains.push(chain);
  }
  return chains;
}

/** Fills `groupSet`, and gives the distinct sets that it refers to. */
export function restrictGroups(
  trips: TripTable,
  groups: VehicleGroup[],
  lockedBlocks: Block[],
): Uint8Array[] {
  const locks = new Map(
    lockedBlocks.flatMap((block) => block.trips.map(({ trip }) => [trip, block] as const)),
  );
  const sets: Uint8Array[] = [];
  const byType = new Map<string | undefined, number>();
  const byAllDemands = new Map<string | undefined, number>();
  const byMembers = new Map<string, number>();
  trips.source.forEach(({ code, depot, busTypes }, trip) => {
    const lock = locks.size === 0 ? undefined : locks.get(code);
    // Nearly every trip names one type at most, and that name is a far cheaper key than any that is put together.
    const isPlain = depot === null && lock === undefined && busTypes.length <= 1;
    const byDemands = isPlain ? byType : byAllDemands;
    const demands = isPlain ? busTypes[0] : JSON.stringify([depot, busTypes, lock?.depot, lock?.busType]);
    let set = byDemands.get(demands);
    if (set === undefined) {
      const lockedTypes = lock?.busType == null ? [] : [lock.busType];
      const members = Uint8Array.from(groups, (group) =>
        Number(meets(group, depot, busTypes) && meets(group, lock?.depot ?? null, lockedTypes)),
      );
      set = byMembers.get(members.join("")) ?? sets.push(members) - 1;
      byMembers.set(members.join(""), set);
      byDemands.set(demands, set);
    }
    trips.groupSet[trip] = set;
  });
  return sets;
}

function meets(group: VehicleGroup, depot: string | null, busTypes: string[]): boolean {
  if (depot !== null && group.depot !== null && group.depot.code !== depot) return false;
  return busTypes.length === 0 || group.busType === null || busTypes.includes(group.busType.code);
}
