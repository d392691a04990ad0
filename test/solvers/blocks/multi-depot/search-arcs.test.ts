import { describe, expect, it } from "vitest";
import { solveArcProgram } from "../../../../src/solvers/blocks/exact/arc-program.js";
import { ArcScanner } from "../../../../src/solvers/blocks/multi-depot/arc-scanner.js";
import { BranchGains } from "../../../../src/solvers/blocks/multi-depot/branch-gains.js";
import { PlanSearch } from "../../../../src/solvers/blocks/multi-depot/plan-search.js";
import { PriceSweeper } from "../../../../src/solvers/blocks/multi-depot/price-sweeper.js";
import {
  pooledStart,
  solveRoot,
  typicalCostDifference,
} from "../../../../src/solvers/blocks/multi-depot/root-relaxation.js";
import { searchArcs } from "../../../../src/solvers/blocks/multi-depot/search-arcs.js";
import { TreeSearch } from "../../../../src/solvers/blocks/multi-depot/tree-search.js";
import { compileProblem } from "../../../../src/solvers/blocks/problem/compile-problem.js";
import { brokenLimits, planCost } from "../../../../src/solvers/blocks/problem/evaluate.js";
import { Incumbent } from "../../../../src/solvers/blocks/problem/incumbent.js";
import type { BlocksProblem } from "../../../../src/solvers/blocks/problem/problem.js";
import { Deadline } from "../../../../src/solvers/deadline.js";
import { loadHighs } from "../../../../src/solvers/lp/load-highs.js";
import { blocksOptions } from "../../../support/blocks-inputs.js";
import { leastCostsByFleet, randomProblem } from "../../../support/random-blocks.js";
import { scatteredTrips } from "../../../support/scattered-trips.js";

const highs = await loadHighs();
const deadline = new Deadline(1e6);

const scattered = (seed: number, trips: number, depots: number) =>
  compileProblem(scatteredTrips(seed, trips, depots), blocksOptions({ objective: "cost" }));

function everyArc(problem: BlocksProblem) {
  const scanner = new ArcScanner(problem);
  const empty = scanner.emptyNetwork();
  return scanner.scan(empty.zeroPrices(), empty, problem.trips.count);
}

/** The relaxation of every arc at the root's prices; null if the pooled flow proves that there is no plan. */
function rootOf(problem: BlocksProblem) {
  const scanner = new ArcScanner(problem);
  const start = pooledStart(scanner, deadline);
  if (start === null) return null;
  const sweeper = new PriceSweeper(typicalCostDifference(start.network));
  const incumbent = new Incumbent();
  const root = solveRoot(scanner, start, sweeper, incumbent, deadline).narrowedTo(everyArc(problem));
  const gains = new BranchGains(problem.trips.count, problem.groups.length);
  return { root, incumbent, tools: { sweeper, gains, deadline } };
}

function optimumByTree(problem: BlocksProblem) {
  const opened = rootOf(problem);
  if (opened === null) return { cost: Infinity, rootBound: Infinity };
  const { root, incumbent, tools } = opened;
  const tree = new TreeSearch("prove", root, incumbent, tools);
  tree.advance(Infinity);
  if (incumbent.blocks !== null) {
    expect([planCost(problem, incumbent.blocks), brokenLimits(problem, incumbent.blocks)]).toEqual([
      incumbent.cost,
      [],
    ]);
  }
  return { cost: incumbent.cost, rootBound: incumbent.bound };
}

describe("the tree on the multi-commodity relaxation", () => {
  it("equals enumeration, with rules drawn at random", () => {
    for (let seed = 0; seed < 60; seed++) {
      const problem = randomProblem(seed, {
        trips: 6,
        depots: 2,
        busTypes: 1 + (seed % 2),
        wholeBlockRules: false,
      });
      if (problem === null) continue;
      const optimum = Math.min(...leastCostsByFleet(problem).values());
      const { cost, rootBound } = optimumByTree(problem);
      expect(cost, `seed ${seed}`).toBe(optimum);
      expect(rootBound, `seed ${seed}`).toBeLessThanOrEqual(optimum);
    }
  });

  it.each([1, 2, 3])("equals HiGHS's MIP on every arc of 45 trips and 4 depots, seed %i", (seed) => {
    const problem = scattered(seed, 45, 4);
    const reference = new Incumbent();
    solveArcProgram(highs, everyArc(problem), reference, deadline);
    const { cost, rootBound } = optimumByTree(problem);
    expect(cost).toBe(reference.cost);
    expect(rootBound).toBeLessThanOrEqual(cost);
    expect(rootBound).toBeGreaterThan(0.998 * cost);
  });
});

describe("the search for plans", () => {
  it("reaches the tree's optimum by dives, neighbourhoods and mergers", () => {
    const problem = scattered(4, 90, 5);
    const { root, incumbent, tools } = rootOf(problem)!;
    const plans = new PlanSearch(root, incumbent, tools);
    while (plans.finishedLines < 4) plans.step();
    expect(planCost(problem, incumbent.blocks!)).toBe(optimumByTree(problem).cost);
  });

  it("proves a problem too large for the MIP, with the same plan each time", () => {
    const problem = scattered(5, 130, 8);
    const [first, second] = [new Incumbent(), new Incumbent()];
    for (const incumbent of [first, second]) searchArcs(highs, problem, incumbent, deadline);
    expect([first.settled, planCost(problem, first.blocks!)]).toEqual([true, first.bound]);
    expect(second.blocks).toEqual(first.blocks);
  });
});
