import type { Seconds } from "../../../model/units.js";
import { NONE, type BlocksProblem } from "../problem/problem.js";
import { Tally, type DraftBlock } from "./tally.js";

/** The trips that depart from one time until before another. Either may be infinite. */
export interface TimeWindow {
  from: Seconds;
  until: Seconds;
}

/** A block cut in three by a window. The middle is its piece; the head and the tail, with its group, its frame. */
export class CutBlock {
  /** The last trip of the head and the first of the tail; NONE where there is none. */
  readonly before: number;
  readonly after: number;
  /** Of the piece; NONE if it is empty. */
  readonly first: number;
  readonly last: number;
  /** The head and the tail, with their runs from and to the depot. */
  readonly frame: Tally;
  private readonly start: number;
  private readonly end: number;
  private readonly pieces: (Tally | undefined)[] = [];

  constructor(
    private readonly problem: BlocksProblem,
    readonly block: DraftBlock,
    window: TimeWindow,
  ) {
    const { trips, group } = block;
    this.start = positionAt(problem, trips, window.from);
    this.end = positionAt(problem, trips, window.until);
    this.before = this.start > 0 ? trips[this.start - 1] : NONE;
    this.after = this.end < trips.length ? trips[this.end] : NONE;
    this.first = this.start < this.end ? trips[this.start] : NONE;
    this.last = this.start < this.end ? trips[this.end - 1] : NONE;
    this.frame = new Tally(problem, group)
      .addStretch(trips, 0, this.start)
      .addStretch(trips, this.end, trips.length);
    if (this.before !== NONE) this.frame.addLink(NONE, trips[0]);
    if (this.after !== NONE) this.frame.addLink(trips[trips.length - 1], NONE);
  }

  get hasFrame(): boolean {
    return this.before !== NONE || this.after !== NONE;
  }

  get hasPiece(): boolean {
    return this.first !== NONE;
  }

  /** The first trip of the block, if the frame were given a piece that starts with this one. */
  firstWith(trip: number): number {
    return this.before === NONE ? trip : this.block.trips[0];
  }

  lastWith(trip: number): number {
    return this.after === NONE ? trip : this.block.trips[this.block.trips.length - 1];
  }

  pieceFor(group: number): Tally {
    return (this.pieces[group] ??= new Tally(this.problem, group).addStretch(
      this.block.trips,
      this.start,
      this.end,
    ));
  }

  pieceTrips(): number[] {
    return this.block.trips.slice(this.start, this.end);
  }

  framing(piece: number[]): number[] {
    return this.block.trips.toSpliced(this.start, this.end - this.start, ...piece);
  }
}

/** Of the first trip that departs at or after a time and is not tied to the one before. */
function positionAt({ trips: table }: BlocksProblem, trips: number[], time: Seconds): number {
  let position = 0;
  while (
    position < trips.length &&
    (table.departs[trips[position]] < time || table.previous[trips[position]] >= 0)
  ) {
    position++;
  }
  return position;
}
