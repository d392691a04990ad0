import { baselineBlocks, measureBlocksBaseline } from "../../../check/blocks/baseline.js";
import { checkBlocks } from "../../../check/blocks/check-blocks.js";
import { DEFAULT_BLOCKS_OPTIONS } from "../../../model/blocks.js";
import { readBlocks, writeBlockRows } from "../../../store/plans/block-rows.js";
import type { PlanKind } from "../plan-kind.js";
import { blocksFacts } from "./facts.js";
import { blocksHeadline } from "./headline.js";
import { blocksJson } from "./json.js";
import { addNearBlocks, loadBlocksSnapshot, timetableOfTrips } from "./load-inputs.js";
import { BLOCKS_OPTIONS } from "./options.js";
import { blocksPlacements } from "./placements.js";
import { alignRetimes, publishBlocks } from "./publish.js";
import { blocksSummary } from "./summary.js";
import { blocksTables } from "./tables.js";
import type { BlocksTypes } from "./types.js";

export const blocksKind: PlanKind<BlocksTypes> = {
  name: "blocks",
  question: "Which bus runs which trips, from which depot, and when is it maintained?",
  options: BLOCKS_OPTIONS,
  defaultOptions: (timetable) => ({
    ...DEFAULT_BLOCKS_OPTIONS,
    objective: timetable?.source === "BENCHMARK" ? "cost" : "fleet",
    nearPlanId: null,
  }),
  defaultTimetable: timetableOfTrips,
  loadInputs: loadBlocksSnapshot,
  completeInputs: addNearBlocks,

  check: checkBlocks,
  mayBreakRules: ({ method }) => method !== "auto",
  baseline(inputs, options) {
    const [solution, verdict] = [baselineBlocks(inputs), measureBlocksBaseline(inputs, options)];
    return solution && verdict && { solution, verdict };
  },

  brief: (figures) => ({ ...figures, blocks: [] }),
  depotsUsed: ({ blocks }) => [...new Set(blocks.flatMap(({ depot }) => depot ?? []))],
  writeResults: (db, planId, { inputs, solution, verdict }) =>
    writeBlockRows(db, planId, solution.blocks, verdict.figures.blocks, inputs.trips),
  readSolution: async (db, plan) => ({ blocks: await readBlocks(db, plan.id) }),
  inheritFindings: ({ findings, figures }, { fleetSize }) =>
    findings && {
      fleetLowerBound: findings.fleetLowerBound,
      deadMetresLowerBound: fleetSize === figures.fleetSize ? findings.deadMetresLowerBound : 0,
    },

  align: alignRetimes,
  publish: publishBlocks,

  headline: blocksHeadline,
  facts: blocksFacts,
  placements: blocksPlacements,

  toJson: blocksJson,
  summary: blocksSummary,
  tables: blocksTables,
  deadRunning: ({ inputs, solution, verdict }) => ({
    geography: inputs,
    runs: solution.blocks.flatMap(({ depot }, index) =>
      verdict.figures.blocks[index].deadRuns.map((run) => ({ ...run, depot, count: 1 })),
    ),
  }),
};
