import { DEPOT, FREE, type FleetLimit, type GroupBlock } from "../problem/problem.js";

/** A row that counts the buses of some groups. */
export type BusRow = Pick<FleetLimit, "groups" | "least" | "most">;

/** What a node of the search allows. */
export interface Scope {
  restrictions: Restrictions;
  busRows: BusRow[];
}

/** One branch of the search. A link's end may be DEPOT. */
export type Decision =
  | { on: "buses"; row: number; least: number; most: number }
  | { on: "group"; trip: number; group: number; taken: boolean }
  | { on: "link"; before: number; after: number; taken: boolean };

/** What a list of decisions leaves open to a block. */
export class Restrictions {
  private readonly barred: Uint8Array;
  private readonly next: Int32Array;
  private readonly previous: Int32Array;
  private readonly cut: Uint8Array;

  constructor(
    private readonly tripCount: number,
    private readonly groupCount: number,
    decisions: Decision[],
  ) {
    this.barred = new Uint8Array(tripCount * groupCount);
    this.next = new Int32Array(tripCount).fill(FREE);
    this.previous = new Int32Array(tripCount).fill(FREE);
    this.cut = new Uint8Array(tripCount * tripCount);
    for (const decision of decisions) this.apply(decision);
  }

  mayRun(group: number, trip: number): boolean {
    return this.barred[trip * this.groupCount + group] === 0;
  }

  mayLink(before: number, after: number): boolean {
    if (before !== DEPOT && this.next[before] !== FREE) return this.next[before] === after;
    if (after !== DEPOT && this.previous[after] !== FREE) return this.previous[after] === before;
    return before === DEPOT || after === DEPOT || this.cut[before * this.tripCount + after] === 0;
  }

  allow(block: GroupBlock): boolean {
    const { group, trips } = block;
    return (
      trips.every(
        (trip, position) => this.mayRun(group, trip) && this.mayLink(trips[position - 1] ?? DEPOT, trip),
      ) && this.mayLink(trips[trips.length - 1], DEPOT)
    );
  }

  private apply(decision: Decision): void {
    if (decision.on === "group") {
      const first = decision.trip * this.groupCount;
      if (decision.taken) this.barred.fill(1, first, first + this.groupCount);
      this.barred[first + decision.group] = Number(!decision.taken);
    } else if (decision.on === "link") {
      const { before, after, taken } = decision;
      if (!taken) this.cut[before * this.tripCount + after] = 1;
      if (taken && before !== DEPOT) this.next[before] = after;
      if (taken && after !== DEPOT) this.previous[after] = before;
    }
  }
}

/** The decisions that put a block in the plan as it is. */
export function fixing({ group, trips }: GroupBlock): Decision[] {
  const links = [...trips, DEPOT].map((after, position): Decision => ({
    on: "link",
    before: trips[position - 1] ?? DEPOT,
    after,
    taken: true,
  }));
  return [...links, { on: "group", trip: trips[0], group, taken: true }];
}
