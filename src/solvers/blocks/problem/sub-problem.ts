import { NONE, type BlocksProblem, type GroupBlock, type TripTable } from "./problem.js";

/** Some of a problem's trips and groups, as a problem of their own. */
export interface SubProblem {
  problem: BlocksProblem;
  /** The whole problem's index of each trip and group. */
  trips: number[];
  groups: number[];
}

/**
 * `trips` must ascend and hold whole chains of tied trips. Each limit keeps its figures and counts only the groups
 * that remain; one with none left is dropped.
 */
export function subProblemOf(whole: BlocksProblem, trips: number[], groups: number[]): SubProblem {
  const limits = whole.limits
    .map((limit) => ({
      ...limit,
      groups: limit.groups.map((group) => groups.indexOf(group)).filter((group) => group >= 0),
    }))
    .filter((limit) => limit.groups.length > 0);
  const problem: BlocksProblem = {
    ...whole,
    trips: selectTrips(whole.trips, trips),
    groups: groups.map((group) => whole.groups[group]),
    groupSets: whole.groupSets.map((set) => Uint8Array.from(groups, (group) => set[group])),
    limits,
  };
  return { problem, trips, groups };
}

/** A sub-problem's blocks, in the whole problem's indices. */
export function blocksInWhole({ trips, groups }: SubProblem, blocks: GroupBlock[]): GroupBlock[] {
  return blocks.map((block) => ({
    group: groups[block.group],
    trips: block.trips.map((trip) => trips[trip]),
  }));
}

function selectTrips(table: TripTable, selected: number[]): TripTable {
  const position = new Int32Array(table.count).fill(NONE);
  selected.forEach((trip, index) => (position[trip] = index));
  const pick = (column: Int32Array): Int32Array => picked(column, selected);
  const pickTrips = (column: Int32Array): Int32Array => renumbered(picked(column, selected), position);
  return {
    count: selected.length,
    source: selected.map((trip) => table.source[trip]),
    from: pick(table.from),
    to: pick(table.to),
    departs: pick(table.departs),
    arrives: pick(table.arrives),
    layover: pick(table.layover),
    metres: pick(table.metres),
    route: pick(table.route),
    next: pickTrips(table.next),
    previous: pickTrips(table.previous),
    groupSet: pick(table.groupSet),
    nearNext: pickTrips(table.nearNext),
    nearDepot: pick(table.nearDepot),
  };
}

function picked(column: Int32Array, selected: number[]): Int32Array {
  const values = new Int32Array(selected.length);
  for (let index = 0; index < selected.length; index++) values[index] = column[selected[index]];
  return values;
}

function renumbered(trips: Int32Array, position: Int32Array): Int32Array {
  for (let index = 0; index < trips.length; index++)
    if (trips[index] >= 0) trips[index] = position[trips[index]];
  return trips;
}
