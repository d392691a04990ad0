import type { BlocksInputs } from "../../../model/blocks.js";
import { DeadheadTable } from "../../../model/deadhead-table.js";
import type { TrafficPeriod } from "../../../model/rules.js";
import { SECONDS_PER_DAY, roundUp, type Metres, type Seconds } from "../../../model/units.js";

export const IMPOSSIBLE = -1;
const NOT_YET_KNOWN = -2;

/** Empty runs between numbered places. Each is worked out on first use, since most pairs are never asked for. */
export class RunTable {
  readonly codes: string[] = [];
  readonly trafficPeriods: TrafficPeriod[];
  private readonly places = new Map<string, number>();
  private readonly deadheads: DeadheadTable;
  /** By origin: metres and seconds, side by side for each destination. */
  private readonly rows: (Int32Array | null)[];

  constructor(inputs: BlocksInputs) {
    for (const { code } of inputs.depots) this.register(code);
    for (const { from, to } of inputs.trips) {
      this.register(from);
      this.register(to);
    }
    this.trafficPeriods = inputs.trafficPeriods;
    this.deadheads = new DeadheadTable(inputs);
    this.rows = this.codes.map(() => null);
  }

  /** The number of a depot, or of a terminus that a trip uses; else −1. */
  place(code: string): number {
    return this.places.get(code) ?? -1;
  }

  /** IMPOSSIBLE where there is no run. */
  metres(from: number, to: number): Metres {
    return this.rowWith(from, to)[2 * to];
  }

  /** Outside any traffic period; IMPOSSIBLE where there is no run. */
  seconds(from: number, to: number): Seconds {
    return this.rowWith(from, to)[2 * to + 1];
  }

  /** In the traffic at that time; Infinity where there is no run. */
  secondsAt(from: number, to: number, time: Seconds): Seconds {
    const seconds = this.seconds(from, to);
    if (seconds === IMPOSSIBLE) return Infinity;
    return this.trafficPeriods.length === 0 ? seconds : roundUp(seconds * this.trafficFactor(time));
  }

  trafficFactor(time: Seconds): number {
    for (const { startSeconds, endSeconds, factor } of this.trafficPeriods) {
      const sinceStart = (((time - startSeconds) % SECONDS_PER_DAY) + SECONDS_PER_DAY) % SECONDS_PER_DAY;
      if (sinceStart < endSeconds - startSeconds) return factor;
    }
    return 1;
  }

  private register(code: string): void {
    if (!this.places.has(code)) this.places.set(code, this.codes.push(code) - 1);
  }

  private rowWith(from: number, to: number): Int32Array {
    const row = this.rows[from];
    return row !== null && row[2 * to] !== NOT_YET_KNOWN ? row : this.workOut(from, to);
  }

  private workOut(from: number, to: number): Int32Array {
    const row = (this.rows[from] ??= new Int32Array(2 * this.codes.length).fill(NOT_YET_KNOWN));
    const run = this.deadheads.between(this.codes[from], this.codes[to]);
    row[2 * to] = run?.metres ?? IMPOSSIBLE;
    row[2 * to + 1] = run?.seconds ?? IMPOSSIBLE;
    return row;
  }
}
