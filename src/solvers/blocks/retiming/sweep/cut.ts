import { NONE } from "../../problem/problem.js";
import type { DayBlock } from "../timed-plan.js";
import type { Tails } from "./tails.js";

/** Where a bus is to be maintained: in a gap that its head or tail keeps, at the link between them, or at night. */
export const NO_VISIT = 0;
export const IN_KEPT_GAP = 1;
export const AT_THE_CUT = 2;
export const AT_NIGHT = 3;

/**
 * A plan cut at one moment of the day. Each bus has a head, which it has run and which fixes its group, and a
 * tail, which it has yet to run and which leads to a block of the next day. Any two buses may exchange tails.
 */
export class Cut {
  readonly buses: number;
  readonly group: Int32Array;
  readonly heads: number[][];
  /** The first and last trips of the head, and the first of the tail. Each is NONE if there are no trips. */
  readonly first: Int32Array;
  readonly head: Int32Array;
  readonly tail: Int32Array;
  /** Of the head's trips and links. */
  readonly headMetres: Float64Array;
  /** The trip of the head after which maintenance takes the shortest detour, or NONE. */
  readonly headGap: Int32Array;
  /** The buses whose blocks this one runs tomorrow, and ran yesterday. */
  readonly next: Int32Array;
  readonly previous: Int32Array;
  readonly visit: Uint8Array;
  /** By trip that starts a tail: its bus. */
  readonly owner: Int32Array;

  constructor(
    blocks: DayBlock[],
    readonly tails: Tails,
    private readonly rotates: boolean,
  ) {
    const filled = (value: number): Int32Array => new Int32Array(blocks.length).fill(value);
    this.buses = blocks.length;
    this.group = filled(0);
    this.heads = blocks.map(() => []);
    this.first = filled(NONE);
    this.head = filled(NONE);
    this.tail = filled(NONE);
    this.headMetres = new Float64Array(blocks.length);
    this.headGap = filled(NONE);
    this.next = filled(0);
    this.previous = filled(0);
    this.visit = new Uint8Array(blocks.length);
    this.owner = new Int32Array(tails.last.length);
    blocks.forEach(({ group, trips, next, maintenanceAfter }, bus) => {
      this.group[bus] = group;
      this.giveTail(bus, trips.at(0) ?? NONE, next);
      if (maintenanceAfter !== NONE)
        this.visit[bus] = maintenanceAfter === trips.at(-1) ? AT_NIGHT : IN_KEPT_GAP;
    });
  }

  /** NONE if the bus is idle. */
  firstTrip(bus: number): number {
    return this.first[bus] === NONE ? this.tail[bus] : this.first[bus];
  }

  lastTrip(bus: number): number {
    return this.tail[bus] === NONE ? this.head[bus] : this.tails.last[this.tail[bus]];
  }

  exchange(first: number, second: number): void {
    const tail = this.tail[first];
    const next = this.next[first];
    this.giveTail(first, this.tail[second], this.rotates ? this.next[second] : first);
    this.giveTail(second, tail, this.rotates ? next : second);
  }

  /** Moves the first trip of a bus's tail to its head. */
  advance(bus: number, metres: number): void {
    const trip = this.tail[bus];
    this.heads[bus].push(trip);
    if (this.first[bus] === NONE) this.first[bus] = trip;
    this.head[bus] = trip;
    this.headMetres[bus] += metres;
    this.giveTail(bus, this.tails.follower[trip], this.next[bus]);
  }

  /** The plan, once the cut has passed every trip. */
  toBlocks(): DayBlock[] {
    return this.heads.map((trips, bus) => {
      const visit = this.visit[bus];
      const maintenanceAfter =
        visit === AT_NIGHT ? this.head[bus] : visit === NO_VISIT ? NONE : this.headGap[bus];
      return { group: this.group[bus], trips, next: this.next[bus], maintenanceAfter };
    });
  }

  private giveTail(bus: number, tail: number, next: number): void {
    this.tail[bus] = tail;
    if (tail !== NONE) this.owner[tail] = bus;
    this.next[bus] = next;
    this.previous[next] = bus;
  }
}
