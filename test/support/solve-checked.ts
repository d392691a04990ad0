import { checkBlocks } from "../../src/check/blocks/check-blocks.js";
import type { BlocksInputs, BlocksOptions } from "../../src/model/blocks.js";
import { UNOBSERVED } from "../../src/model/plan.js";
import { solveBlocks } from "../../src/solvers/blocks/solve-blocks.js";
import { blocksOptions } from "./blocks-inputs.js";

/** The paper's rules: buses sleep at termini, and need 90 minutes at the depot every second day. */
export const PAPER_RULES = {
  overnight: "terminus",
  maintenanceSeconds: 5400,
  maintenanceEveryDays: 2,
} as const;

/** Long enough that no slow machine cuts a search short. */
const AMPLE_SECONDS = 600;

export function solveUnhurried(inputs: BlocksInputs, given: Partial<BlocksOptions>) {
  return solveBlocks(inputs, blocksOptions({ timeLimitSeconds: AMPLE_SECONDS, ...given }), UNOBSERVED);
}

/** A plan with the checker's verdict. Only method `surplus` may break a rule. */
export async function solveChecked(inputs: BlocksInputs, given: Partial<BlocksOptions>) {
  const result = await solveUnhurried(inputs, given);
  if (result.outcome !== "solved") throw new Error(result.reason);
  const verdict = checkBlocks(inputs, blocksOptions(given), result.solution);
  if (given.method !== "surplus" && verdict.violations.length > 0)
    throw new Error(verdict.violations[0].message);
  const { blocks } = result.solution;
  const moved = blocks.flatMap(({ trips }) => trips).filter(({ retimeSeconds }) => retimeSeconds !== 0);
  const minutesMoved = Object.fromEntries(moved.map(({ trip, retimeSeconds }) => [trip, retimeSeconds / 60]));
  return { ...result, ...verdict, blocks, minutesMoved };
}
