import { expect, it } from "vitest";
import { publicInstances } from "../../bench/public-instances.js";
import { checkBlocks } from "../../src/check/blocks/check-blocks.js";
import { UNOBSERVED } from "../../src/model/plan.js";
import { solveBlocks } from "../../src/solvers/blocks/solve-blocks.js";
import { blocksOptions } from "../support/blocks-inputs.js";
import { readBlocksInputs } from "../support/read-network.js";

const small = publicInstances(process.env.BLOCKYARD_DATA!).filter(({ trips }) => trips <= 150);

it.each(small)("proves the published optimum of $name", async ({ file, best }) => {
  const inputs = await readBlocksInputs(file);
  const options = blocksOptions({ objective: "cost", timeLimitSeconds: 150 });
  const result = await solveBlocks(inputs, options, UNOBSERVED);
  if (result.outcome !== "solved") throw new Error(result.reason);
  const { violations, objective } = checkBlocks(inputs, options, result.solution);
  expect([violations, Math.round(objective), result.lowerBound, result.optimal]).toEqual([
    [],
    best,
    best,
    true,
  ]);
});
