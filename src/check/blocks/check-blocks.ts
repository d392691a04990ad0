import type { BlocksVerdict } from "../../model/blocks-figures.js";
import type { BlocksInputs, BlocksOptions, BlocksSolution } from "../../model/blocks.js";
import { checkBusType, checkDepot, checkRange, checkSpread } from "./block-rules.js";
import { checkFleet } from "./fleet-rules.js";
import { Journey } from "./journey.js";
import { measureBlock, measurePlan, objectiveOf } from "./measure-blocks.js";
import { resolveBlocks } from "./resolve-blocks.js";
import { checkMaintenanceIntervals, morningTrips, traceRotations } from "./rotations.js";
import { Rulebook } from "./rulebook.js";
import { checkCoverage, checkLockedBlocks, checkNextTrips, checkTripOrder } from "./trip-rules.js";

/** Verifies and measures anyone's blocks. However wrong they are, the answer is a verdict and never an error. */
export function checkBlocks(
  inputs: BlocksInputs,
  options: BlocksOptions,
  solution: BlocksSolution,
): BlocksVerdict {
  const rules = new Rulebook(inputs, options);
  const blocks = resolveBlocks(rules, solution.blocks);
  checkLockedBlocks(rules, checkCoverage(rules, blocks));
  checkNextTrips(rules, blocks);
  checkTripOrder(rules, blocks);
  checkFleet(rules, blocks);

  const rotations = traceRotations(rules, blocks);
  checkMaintenanceIntervals(rules, rotations);
  const mornings = morningTrips(options.overnight === "terminus" ? rotations : []);
  const measured = blocks.map((block) =>
    measureBlock(new Journey(rules, block, mornings.get(block) ?? null)),
  );
  for (const { journey, figures } of measured) {
    checkDepot(rules, journey.block);
    checkBusType(rules, journey.block);
    checkSpread(rules, figures);
    checkRange(rules, journey.block, figures);
  }

  const figures = measurePlan(rules, measured, (some) => some.length);
  return { violations: rules.log.violations(), objective: objectiveOf(rules, figures), figures };
}
