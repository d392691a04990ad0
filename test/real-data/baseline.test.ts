import { readFileSync } from "node:fs";
import path from "node:path";
import { expect, it } from "vitest";
import { measureBlocksBaseline } from "../../src/check/blocks/baseline.js";
import { blocksOptions } from "../support/blocks-inputs.js";
import { readBlocksInputs } from "../support/read-network.js";

const folder = process.env.BLOCKYARD_DATA!;
const { gtfs } = JSON.parse(readFileSync(path.join(folder, "expected.json"), "utf8"));

it.each(["barrie", "whatcom", "hart_tampa", "rapidkl"])(
  "counts the operator's own fleet in %s",
  async (feed) => {
    const { date, operatorPeakBlocks } = gtfs[feed];
    const inputs = await readBlocksInputs(path.join(folder, "gtfs", `${feed}.zip`), { date });
    expect(measureBlocksBaseline(inputs, blocksOptions())?.objective ?? null).toBe(operatorPeakBlocks);
  },
);
