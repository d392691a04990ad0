// Threads run the compiled solver, so this test does too.
import { expect, it } from "vitest";
import { syntheticCorporation } from "../../../../bench/synthetic/corporation.js";
import { compileProblem } from "../../../../dist/solvers/blocks/problem/compile-problem.js";
import { solveFlexibly } from "../../../../dist/solvers/blocks/retiming/solve-flexibly.js";
import { Deadline } from "../../../../dist/solvers/deadline.js";
import { checkBlocks } from "../../../../src/check/blocks/check-blocks.js";
import { UNOBSERVED } from "../../../../src/model/plan.js";
import { blocksOptions } from "../../../support/blocks-inputs.js";
import { PAPER_RULES } from "../../../support/solve-checked.js";

it("gives the same plan on several threads as on one", async () => {
  const inputs = syntheticCorporation({ seed: 4, depots: 3, trips: 66, coordinates: true });
  const options = blocksOptions({ ...PAPER_RULES, maxRetimeSeconds: 600 });
  const solveOn = (threads: number) =>
    solveFlexibly(compileProblem(inputs, options), new Deadline(3600), UNOBSERVED, threads);
  const [inSequence, inParallel] = [await solveOn(1), await solveOn(2)];
  expect(inParallel).toEqual(inSequence);
  expect(checkBlocks(inputs, options, inParallel.solution).violations).toEqual([]);
});
