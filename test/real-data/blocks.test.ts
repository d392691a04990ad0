import { expect, it } from "vitest";
import { realFeeds } from "../../bench/real-feeds.js";
import { checkBlocks } from "../../src/check/blocks/check-blocks.js";
import { UNOBSERVED } from "../../src/model/plan.js";
import { solveBlocks } from "../../src/solvers/blocks/solve-blocks.js";
import { blocksOptions } from "../support/blocks-inputs.js";
import { readBlocksInputs } from "../support/read-network.js";

it.each(realFeeds(process.env.BLOCKYARD_DATA!))("proves the reference optima of $name", async (feed) => {
  const inputs = await readBlocksInputs(feed.file, { date: feed.date });
  expect(inputs.trips).toHaveLength(feed.trips);
  for (const [minutes, optimum] of [
    [0, feed.layover0],
    [5, feed.layover5],
  ] as const) {
    const options = blocksOptions({ minLayoverSeconds: 60 * minutes });
    const result = await solveBlocks(inputs, options, UNOBSERVED);
    if (result.outcome !== "solved") throw new Error(result.reason);
    const { violations, figures } = checkBlocks(inputs, options, result.solution);
    expect(violations).toEqual([]);
    expect({ fleet: figures.fleetSize, deadMetres: figures.deadMetres }).toEqual(optimum);
    expect(result.findings).toEqual({
      fleetLowerBound: optimum.fleet,
      deadMetresLowerBound: optimum.deadMetres,
    });
    expect(result.optimal).toBe(true);
  }
});
