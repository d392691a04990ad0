// Hand edits of blocks. Whether the result can be driven is for the checker to say.
import type { Block, BlocksInputs, BlocksSolution } from "../../../model/blocks.js";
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

function takeOut(block: Block, trip: string): void {
  const index = block.trips.findIndex((each) => each.trip === trip);
  block.trips.splice(index, 1);
  if (block.maintenanceAfter === trip) block.maintenanceAfter = block.trips[index - 1]?.trip ?? null;
}

function moveTrip(blocks: Block[], departures: Map<string, Seconds>, move: TripMove): void {
  const { trip, toBlock } = move;
  const source = blocks.find((block) => block.trips.some((each) => each.trip === trip));
  const code = toBlock ?? source?.code;
  if (code === undefined || !departures.has(trip)) {
    throw new UserError("NOT_FOUND", `The plan has no trip "${trip}".`, { field: "tripMoves" });
  }
  const retimeSeconds =
    move.retimeSeconds ?? source?.trips.find((each) => each.trip === trip)?.retimeSeconds ?? 0;
  let target = blocks.find((block) => block.code === code);
  if (target === undefined) {
    const { depot = null, busType = null, next = null } = source ?? {};
    target = { code, depot, busType, trips: [], next: next === null ? null : code, maintenanceAfter: null };
    blocks.push(target);
  }
  if (source === target) target.trips = target.trips.filter((each) => each.trip !== trip);
  else if (source !== undefined) takeOut(source, trip);
  const departs = (each: Block["trips"][number]): Seconds =>
    (departures.get(each.trip) ?? 0) + each.retimeSeconds;
  target.trips.push({ trip, retimeSeconds });
  target.trips.sort((a, b) => departs(a) - departs(b));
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
  const blocks = structuredClone(solution.blocks);
  const departures = new Map(inputs.trips.map(({ code, departsSeconds }) => [code, departsSeconds]));
  for (const move of tripMoves) moveTrip(blocks, departures, move);
  for (const { block: code, ...change } of blockChanges) {
    const block = blocks.find((each) => each.code === code);
    if (block === undefined) {
      throw new UserError("NOT_FOUND", `The plan has no block "${code}".`, { field: "blockChanges" });
    }
    Object.assign(
      block,
      Object.fromEntries(Object.entries(change).filter(([, value]) => value !== undefined)),
    );
  }
  // An emptied block frees its bus, unless it is a day of a longer rotation.
  const isRestDay = ({ code, next }: Block): boolean => next !== null && next !== code;
  return { blocks: blocks.filter((block) => block.trips.length > 0 || isRestDay(block)) };
}
