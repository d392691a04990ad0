// The public multi-depot instances, through the same solver and checker as any timetable.
import { checkBlocks } from "../../src/check/blocks/check-blocks.js";
import { DEFAULT_BLOCKS_OPTIONS, type BlocksOptions } from "../../src/model/blocks.js";
import { solveBlocks } from "../../src/solvers/blocks/solve-blocks.js";
import { readBlocksInputs } from "../../test/support/read-network.js";
import {
  percentAbove,
  publicInstances,
  showCost,
  showPercent,
  type PublicInstance,
} from "../public-instances.js";
import type { BenchContext, Suite } from "../suite.js";

/** Percentages above the best known cost. */
const TARGETS = [
  { trips: 500, each: 0.05, average: 0.02 },
  { trips: 1000, each: 0.15, average: 0.07 },
];
const MOST_BOUND_GAP = 0.25;
const EARLY_SECONDS = 10;

type Run = Awaited<ReturnType<typeof runInstance>>;

async function runInstance(instance: PublicInstance) {
  const inputs = await readBlocksInputs(instance.file);
  const options: BlocksOptions = {
    ...DEFAULT_BLOCKS_OPTIONS,
    objective: "cost",
    timeLimitSeconds: instance.timeLimitSeconds,
  };
  const started = performance.now();
  const elapsed = () => (performance.now() - started) / 1000;
  const history: { seconds: number; cost: number }[] = [];
  const result = await solveBlocks(inputs, options, {
    progress: ({ objective }) => objective !== null && history.push({ seconds: elapsed(), cost: objective }),
    improved: () => {},
  });
  const seconds = elapsed();
  if (result.outcome !== "solved") throw new Error(`${instance.name}: ${result.reason}`);
  const { objective, violations } = checkBlocks(inputs, options, result.solution);
  if (violations.length > 0) throw new Error(`${instance.name}: ${violations[0].message}`);
  const cost = Math.round(objective);
  history.push({ seconds, cost });
  const above = percentAbove(cost, instance.best);
  return { ...instance, cost, above, bound: result.lowerBound, optimal: result.optimal, seconds, history };
}

function rowOf({ name, best, cost, above, bound, optimal, seconds, history }: Run) {
  const early = history.findLast((step) => step.seconds <= EARLY_SECONDS)?.cost ?? Infinity;
  return {
    instance: name,
    "best known": showCost(best),
    plan: showCost(cost),
    "above best": showPercent(above),
    [`after ${EARLY_SECONDS} s`]: showPercent(percentAbove(early, best)),
    bound: showCost(bound),
    proven: optimal ? "yes" : "no",
    "first plan s": history[0].seconds.toFixed(1),
    "best plan s": (history.find((step) => step.cost <= cost)?.seconds ?? seconds).toFixed(1),
    "total s": seconds.toFixed(1),
  };
}

function checkTargets(context: BenchContext, runs: Run[]): void {
  const small = runs.filter(({ trips }) => trips < TARGETS[0].trips);
  if (small.length > 0) {
    context.target(
      "the small instances are proven optimal",
      small.every(({ optimal, cost, best }) => optimal && cost === best),
    );
  }
  for (const { trips, each, average } of TARGETS) {
    const gaps = runs.filter((run) => run.trips === trips).map(({ above }) => above);
    if (gaps.length === 0) continue;
    const mean = gaps.reduce((sum, gap) => sum + gap, 0) / gaps.length;
    context.target(
      `${trips} trips: each within ${each}% (worst ${showPercent(Math.max(...gaps))})`,
      Math.max(...gaps) <= each,
    );
    context.target(`${trips} trips: within ${average}% on average (${showPercent(mean)})`, mean <= average);
  }
  const isClose = ({ bound, best }: Run) => bound <= best && percentAbove(best, bound) <= MOST_BOUND_GAP;
  context.target(
    `every bound is at most the best known, and within ${MOST_BOUND_GAP}% of it`,
    runs.every(isClose),
  );
}

export const suite: Suite = {
  description: "several depots on the public instances, against the best known costs",
  needsData: true,
  async run(context) {
    const runs: Run[] = [];
    for (const instance of publicInstances(context.dataFolder!, context.only)) {
      const run = await runInstance(instance);
      console.log(Object.values(rowOf(run)).join("  "));
      runs.push(run);
    }
    if (runs.length === 0) return;
    context.table("Public multi-depot instances: 60 s up to 500 trips, then 180 s", runs.map(rowOf));
    checkTargets(context, runs);
  },
};
