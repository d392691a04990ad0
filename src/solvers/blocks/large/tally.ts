import {
  joinCost,
  linkMetres,
  pullInMetres,
  pullInSeconds,
  pullOutMetres,
  pullOutSeconds,
  tripCost,
} from "../problem/links.js";
import { NONE, type BlocksProblem, type GroupBlock } from "../problem/problem.js";

/** Breaches of all kinds are put in metres, so that they add up. */
const METRES_PER_FAULT = 20_000;
const METRES_PER_SECOND = 10;

/** A block that may break rules, which the search then works to mend. */
export interface DraftBlock extends GroupBlock {
  /** Of what is allowed in it. */
  cost: number;
  /** How far it is from keeping every rule, in metres. */
  breach: number;
}

/** Running totals over parts of a block, as one group would run them. */
export class Tally {
  cost = 0;
  /** Counted only for a group with a range. */
  metres = 0;
  /** Trips and links that the group cannot run. */
  faults = 0;

  constructor(
    private readonly problem: BlocksProblem,
    public group: number,
  ) {}

  copy(other: Tally): void {
    this.group = other.group;
    this.cost = other.cost;
    this.metres = other.metres;
    this.faults = other.faults;
  }

  add(other: Tally): void {
    this.cost += other.cost;
    this.metres += other.metres;
    this.faults += other.faults;
  }

  /** The trips from one position until before another, and the links among them. */
  addStretch(trips: number[], from: number, until: number): this {
    for (let position = from; position < until; position++) {
      const cost = tripCost(this.problem, this.group, trips[position]);
      if (cost === Infinity) this.faults++;
      else this.cost += cost;
      this.metres += this.problem.trips.metres[trips[position]];
      if (position > from) this.addLink(trips[position - 1], trips[position]);
    }
    return this;
  }

  /** NONE stands for the depot. Says whether the group can make the link. */
  addLink(before: number, after: number): boolean {
    const { problem, group } = this;
    const cost = joinCost(problem, group, before, after);
    if (cost === Infinity) {
      this.faults++;
      return false;
    }
    this.cost += cost;
    if (problem.groups[group].rangeMetres === Infinity) return true;
    if (before === NONE) this.metres += pullOutMetres(problem, group, after);
    else if (after === NONE) this.metres += pullInMetres(problem, group, before);
    else this.metres += linkMetres(problem, group, before, after);
    return true;
  }

  /** Of a whole block, given its first and last trip. */
  breach(first: number, last: number): number {
    const { problem, group } = this;
    const isTimed = problem.maxSpreadSeconds < Infinity;
    const runs = isTimed ? pullOutSeconds(problem, group, first) + pullInSeconds(problem, group, last) : 0;
    const spread = problem.trips.arrives[last] - problem.trips.departs[first] + (runs < Infinity ? runs : 0);
    return this.faults * METRES_PER_FAULT + excessOf(problem, group, this.metres, spread);
  }
}

/** The breach of range and spread by a block of this length and duration. */
export function excessOf(problem: BlocksProblem, group: number, metres: number, seconds: number): number {
  const tooFar = Math.max(0, metres - problem.groups[group].rangeMetres);
  return tooFar + METRES_PER_SECOND * Math.max(0, seconds - problem.maxSpreadSeconds);
}

/** By group: the first one for which every stretch of trips has the same tally. */
export function alikeGroups({ groups, groupSets, maxLayoverSeconds }: BlocksProblem): number[] {
  const keys = groups.map(({ place, costPerMetre, costPerTripMetre, costPerSecond, rangeMetres }, group) =>
    [
      maxLayoverSeconds < Infinity && place,
      costPerMetre,
      costPerTripMetre,
      costPerSecond,
      rangeMetres < Infinity,
      ...groupSets.map((set) => set[group]),
    ].join(),
  );
  return keys.map((key) => keys.indexOf(key));
}

export function draftBlock(problem: BlocksProblem, group: number, trips: number[]): DraftBlock {
  const [first, last] = [trips[0], trips[trips.length - 1]];
  const tally = new Tally(problem, group).addStretch(trips, 0, trips.length);
  tally.addLink(NONE, first);
  tally.addLink(last, NONE);
  return { group, trips, cost: tally.cost, breach: tally.breach(first, last) };
}
