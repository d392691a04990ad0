import { checkBlocks } from "../../../src/check/blocks/check-blocks.js";
import type { Block, BlocksInputs, BlocksOptions } from "../../../src/model/blocks.js";
import { entityOf } from "../../../src/model/network-data.js";
import { blocksInputs, blocksOptions, trip } from "../../support/blocks-inputs.js";

export function block(code: string, trips: string[], more: Partial<Block> = {}): Block {
  const entries = trips.map((code) => ({ trip: code, retimeSeconds: 0 }));
  return { code, depot: "D", busType: "bus", trips: entries, next: null, maintenanceAfter: null, ...more };
}

const run = (from: string, to: string, km: number, minutes: number) =>
  entityOf("deadheads", { from, to, metres: km * 1000, seconds: minutes * 60 });

export interface Example {
  inputs: BlocksInputs;
  options: BlocksOptions;
  blocks: Block[];
}

/**
 * A good plan. Block X leaves D at 07:50, runs trips 1 and 2, goes empty from A to B (09:10 to 09:30), waits
 * until 12:00, runs trip 3 and is back at 12:40. Block Y leaves at 07:55, runs trip 4 and is back at 08:50.
 */
export function example(): Example {
  const inputs = blocksInputs({
    trips: [
      trip("1", "A", "08:00", "B", "08:30", { route: "R", metres: 10_000 }),
      trip("2", "B", "08:40", "A", "09:10", { route: "R", metres: 10_000 }),
      trip("3", "B", "12:00", "A", "12:30", { route: "S", metres: 12_000 }),
      trip("4", "A", "08:05", "B", "08:35", { route: "R", metres: 10_000 }),
    ],
    depots: [entityOf("depots", { code: "D", costPerMinute: 0.5 }), entityOf("depots", { code: "E" })],
    busTypes: [
      entityOf("busTypes", { code: "bus", fixedCost: 100, costPerKm: 2 }),
      entityOf("busTypes", { code: "van" }),
    ],
    deadheads: [
      run("A", "B", 8, 20),
      run("D", "A", 3, 10),
      run("D", "B", 5, 15),
      run("E", "A", 9, 25),
      run("E", "B", 9, 25),
    ],
  });
  return { inputs, options: blocksOptions(), blocks: [block("X", ["1", "2", "3"]), block("Y", ["4"])] };
}

export function verdictAfter(change: (example: Example) => unknown = () => {}) {
  const changed = example();
  change(changed);
  return checkBlocks(changed.inputs, changed.options, { blocks: changed.blocks });
}

export function rulesAfter(change: (example: Example) => unknown) {
  return [...new Set(verdictAfter(change).violations.map(({ rule }) => rule))];
}

/** One bus runs X and Y on alternate days, and sleeps at termini. */
export function rotate({ options, blocks }: Example) {
  options.overnight = "terminus";
  blocks[0].next = "Y";
  blocks[1].next = "X";
}
