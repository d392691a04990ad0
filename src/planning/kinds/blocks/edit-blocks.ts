// Hand edits of blocks. Whether the result can be driven is for the checker to say.
import type { Block, BlockTrip, BlocksInputs, BlocksSolution } from "../../../model/blocks.js";
import type { Seconds } from "../../../model/units.js";
import { UserError } from "../../../model/user-error.js";

export interface TripMove {
  trip: string;
  /** A code that the plan lacks starts a new block. Absent, the trip stays in its block. */
  toBlock?: string | null;
  retimeSeconds?: Seconds | null;
}

/** What is absent stays as it is. */
export type BlockChange = { block: string } & Partial<Omit<Block, "code" | "trips">>;

/** A maintenance after a trip that leaves for good goes to the trip before. */
function takeOut(block: Block, trip: string, leaves: boolean): BlockTrip {
  const index = block.trips.findIndex((each) => each.trip === trip);
  if (leaves && block.maintenanceAfter === trip)
    block.maintenanceAfter = block.trips[index - 1]?.trip ?? null;
  return block.trips.splice(index, 1)[0];
}

class Draft {
  readonly blocks: Block[];
  private readonly departures: Map<string, Seconds>;
  private readonly byCode = new Map<string, Block>();
  private readonly byTrip = new Map<string, Block>();

  constructor(solution: BlocksSolution, inputs: BlocksInputs) {
    this.blocks = structuredClone(solution.blocks);
    this.departures = new Map(inputs.trips.map(({ code, departsSeconds }) => [code, departsSeconds]));
    // A supplied plan may repeat a code or a trip, and then the first is meant.
    for (const block of this.blocks.toReversed()) {
      this.byCode.set(block.code, block);
      for (const { trip } of block.trips) this.byTrip.set(trip, block);
    }
  }

  moveTrip({ trip, toBlock, retimeSeconds }: TripMove): void {
    const source = this.byTrip.get(trip);
    const target = toBlock == null ? source : (this.byCode.get(toBlock) ?? this.addBlock(toBlock, source));
    if (target === undefined || !this.departures.has(trip)) {
      throw new UserError("NOT_FOUND", `The plan has no trip "${trip}".`, { field: "tripMoves" });
    }
    const before = source && takeOut(source, trip, source !== target);
    const moved = { trip, retimeSeconds: retimeSeconds ?? before?.retimeSeconds ?? 0 };
    const place = target.trips.findLastIndex((each) => this.departs(each) <= this.departs(moved)) + 1;
    target.trips.splice(place, 0, moved);
    this.byTrip.set(trip, target);
  }

  changeBlock({ block: code, ...change }: BlockChange): void {
    const block = this.byCode.get(code);
    if (block === undefined) {
      throw new UserError("NOT_FOUND", `The plan has no block "${code}".`, { field: "blockChanges" });
    }
    Object.assign(
      block,
      Object.fromEntries(Object.entries(change).filter(([, value]) => value !== undefined)),
    );
  }

  private addBlock(code: string, like: Block | undefined): Block {
    const { depot = null, busType = null, next = null } = like ?? {};
    const block = {
      code,
      depot,
      busType,
      trips: [],
      next: next === null ? null : code,
      maintenanceAfter: null,
    };
    this.blocks.push(block);
    this.byCode.set(code, block);
    return block;
  }

  private departs({ trip, retimeSeconds }: BlockTrip): Seconds {
    return (this.departures.get(trip) ?? 0) + retimeSeconds;
  }
}

export function editBlocks(
  solution: BlocksSolution,
  inputs: BlocksInputs,
  tripMoves: TripMove[],
  blockChanges: BlockChange[],
): BlocksSolution {
  if (tripMoves.length + blockChanges.length === 0) {
    throw new UserError("INVALID", "An edit needs a trip to move or a block to change.");
  }
  const draft = new Draft(solution, inputs);
  for (const move of tripMoves) draft.moveTrip(move);
  for (const change of blockChanges) draft.changeBlock(change);
  // An emptied block frees its bus, unless it is a day of a longer rotation.
  const isRestDay = ({ code, next }: Block): boolean => next !== null && next !== code;
  return { blocks: draft.blocks.filter((block) => block.trips.length > 0 || isRestDay(block)) };
}
