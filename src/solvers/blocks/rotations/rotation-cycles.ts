// The cycles that buses run from day to day.
import { NONE } from "../problem/problem.js";
import type { DayBlock } from "../retiming/timed-plan.js";

/** The indices of each rotation's blocks, in running order. */
export function rotationsOf(blocks: DayBlock[]): number[][] {
  const seen = new Uint8Array(blocks.length);
  const rotations: number[][] = [];
  for (const start of blocks.keys()) {
    const rotation: number[] = [];
    for (let index = start; seen[index] === 0; index = blocks[index].next) {
      seen[index] = 1;
      rotation.push(index);
    }
    if (rotation.length > 0) rotations.push(rotation);
  }
  return rotations;
}

/** The first trip that a working block's bus runs on a later day, and how many nights lie between. */
export function morningAfter(blocks: DayBlock[], block: DayBlock): { trip: number; nights: number } {
  let next = blocks[block.next];
  let nights = 1;
  for (; next.trips.length === 0; next = blocks[next.next]) nights++;
  return { trip: next.trips[0], nights };
}

/** The blocks on which a bus has gone `everyDays` days without maintenance. */
export function overdueBlocks(blocks: DayBlock[], everyDays: number): number[] {
  return rotationsOf(blocks).flatMap((rotation) => {
    const start = rotation.findIndex((index) => blocks[index].maintenanceAfter !== NONE);
    if (start < 0) return rotation;
    let daysWithout = 0;
    return [...rotation.slice(start), ...rotation.slice(0, start)].filter((index) => {
      daysWithout = blocks[index].maintenanceAfter === NONE ? daysWithout + 1 : 0;
      return daysWithout >= everyDays;
    });
  });
}

/** Rotations from each trip's successor and the nights before it. Their group is still to be chosen. */
export function blocksOfSuccessors(trips: number[], successors: Int32Array, nights: Int32Array): DayBlock[] {
  const continues = new Set(trips.filter((trip) => nights[trip] === 0).map((trip) => successors[trip]));
  const firstTrips = trips.filter((trip) => !continues.has(trip));
  const startedBy = new Map(firstTrips.map((trip, index) => [trip, index]));
  const blocks = firstTrips.map((first, index): DayBlock => {
    const members = [first];
    for (let trip = first; successors[trip] !== NONE && nights[trip] === 0; trip = successors[trip]) {
      members.push(successors[trip]);
    }
    const next = startedBy.get(successors[members[members.length - 1]]) ?? index;
    return { group: 0, trips: members, next, maintenanceAfter: NONE };
  });
  for (const block of [...blocks]) {
    for (let night = 1; night < nights[block.trips[block.trips.length - 1]]; night++) {
      block.next = blocks.push({ group: 0, trips: [], next: block.next, maintenanceAfter: NONE }) - 1;
    }
  }
  return blocks;
}
