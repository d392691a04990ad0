import type { BlocksFigures } from "../../../model/blocks-figures.js";
import type { BlocksFindings, BlocksInputs, BlocksOptions, BlocksSolution } from "../../../model/blocks.js";
import type { Seconds } from "../../../model/units.js";
import type { StoredPlan } from "../plan-kind.js";

export interface BlocksSnapshot extends BlocksInputs {
  /** How far the plan then in force had moved trips. Their times here include it. */
  publishedRetimes: [trip: string, seconds: Seconds][];
}

export interface BlocksPlanOptions extends BlocksOptions {
  /** The plan whose blocks become `nearBlocks`. */
  nearPlanId: string | null;
}

export interface BlocksTypes {
  inputs: BlocksSnapshot;
  options: BlocksPlanOptions;
  solution: BlocksSolution;
  figures: BlocksFigures;
  findings: BlocksFindings;
}

export type BlocksPlan = StoredPlan<BlocksTypes>;
