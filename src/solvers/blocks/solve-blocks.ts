import type { BlocksInputs, BlocksOptions } from "../../model/blocks.js";
import { Deadline } from "../deadline.js";
import { solveFixedTimes, type BlocksObserver, type BlocksResult } from "./solve-fixed-times.js";

/** Which bus runs which trips, and from which depot. */
export async function solveBlocks(
  inputs: BlocksInputs,
  options: BlocksOptions,
  observer: BlocksObserver,
): Promise<BlocksResult> {
  return solveFixedTimes(inputs, options, new Deadline(options.timeLimitSeconds), observer);
}
