import { describe, expect, it } from "vitest";
import { syntheticCorporation } from "../../../../bench/synthetic/corporation.js";
import { checkBlocks } from "../../../../src/check/blocks/check-blocks.js";
import { compileProblem } from "../../../../src/solvers/blocks/problem/compile-problem.js";
import { PartSolver } from "../../../../src/solvers/blocks/retiming/parts/part-solver.js";
import { splitParts } from "../../../../src/solvers/blocks/retiming/parts/split-parts.js";
import { solutionOfTimedPlan } from "../../../../src/solvers/blocks/retiming/timed-plan.js";
import { solveBlocks } from "../../../../src/solvers/blocks/solve-blocks.js";
import { Deadline } from "../../../../src/solvers/deadline.js";
import { blocksOptions } from "../../../support/blocks-inputs.js";
import {
  bestRankByEnumeration,
  compare,
  randomQuestion,
  rankOf,
} from "../../../support/enumerate-timed-plans.js";
import { PAPER_RULES, solveChecked, solveUnhurried } from "../../../support/solve-checked.js";

const seeds = (count: number) => Array.from({ length: count }, (_, seed) => seed);

describe("tiny problems with rules drawn at random", () => {
  it("agree with enumeration in every aim", async () => {
    const seen = { retimed: 0, maintained: 0, rotated: 0, infeasible: 0 };
    for (const seed of seeds(90)) {
      const question = randomQuestion(seed, 3, 2);
      if (question === null) continue;
      const { inputs, options } = question;
      const best = bestRankByEnumeration(question);
      const result = await solveUnhurried(inputs, options);
      if (result.outcome !== "solved") {
        expect(best, `seed ${seed}`).toBeNull();
        seen.infeasible++;
        continue;
      }
      const verdict = checkBlocks(inputs, options, result.solution);
      expect(verdict.violations, `seed ${seed}`).toEqual([]);
      expect(result.lowerBound).toBeLessThanOrEqual(verdict.objective + 1e-6);
      // Enumeration leaves out idle days, so a plan with one may be better than any that it finds.
      const hasIdleDay = result.solution.blocks.some(({ trips }) => trips.length === 0);
      if (!hasIdleDay) expect(rankOf(options, verdict), `seed ${seed}`).toEqual(best);
      else if (best !== null) expect(compare(rankOf(options, verdict), best)).toBeLessThanOrEqual(0);
      if (verdict.figures.retimedTrips > 0) seen.retimed++;
      if (verdict.figures.maintainedBlocks > 0) seen.maintained++;
      if (options.overnight === "terminus") seen.rotated++;
    }
    for (const count of Object.values(seen)) expect(count).toBeGreaterThanOrEqual(5);
  });
});

describe("problems too large to prove, with rules drawn at random", () => {
  it("only ever give plans that pass the checker, at the cost that it finds", async () => {
    let plans = 0;
    for (const seed of seeds(14)) {
      const question = randomQuestion(seed, 24, 24);
      if (question === null) continue;
      const { inputs } = question;
      const options = { ...question.options, fleet: null };
      const unlimited = inputs.depots.map((depot) => ({ ...depot, capacity: null, minBuses: 0 }));
      const untied = inputs.trips.map((trip) => ({ ...trip, nextTrip: null }));
      const problem = compileProblem(
        { ...inputs, depots: unlimited, trips: untied, lockedBlocks: [] },
        options,
      );
      const [part, ...others] = splitParts(problem);
      if (others.length > 0) continue;
      const solver = new PartSolver({ ...part, patience: 30 }, null, ({ plan, bounds }) => {
        const solution = solutionOfTimedPlan(part.selection.problem, plan!);
        const { violations, figures } = checkBlocks(problem.inputs, options, solution);
        expect(violations, `seed ${seed}`).toEqual([]);
        expect([plan!.score.buses, plan!.score.deadMetres]).toEqual([figures.fleetSize, figures.deadMetres]);
        expect(bounds.buses).toBeLessThanOrEqual(figures.fleetSize);
        plans++;
      });
      await solver.begin(new Deadline(600), null);
      await solver.improve(new Deadline(600));
    }
    expect(plans).toBeGreaterThan(30);
  });
});

describe("synthetic depots like the paper's", () => {
  it("never need more buses by method auto than by method surplus", async () => {
    let compared = 0;
    for (const seed of seeds(6)) {
      const inputs = syntheticCorporation({ seed, depots: 1, trips: 30, coordinates: true });
      const options = {
        ...(seed % 2 === 0 ? PAPER_RULES : { overnight: "terminus" as const }),
        maxRetimeSeconds: 600,
      };
      const [auto, surplus] = [
        await solveChecked(inputs, options),
        await solveChecked(inputs, { ...options, method: "surplus" }),
      ];
      expect(auto.lowerBound).toBeLessThanOrEqual(auto.figures.fleetSize);
      // Fewer buses that miss their maintenance are no plan.
      if (surplus.violations.length > 0) continue;
      expect(auto.figures.fleetSize).toBeLessThanOrEqual(surplus.figures.fleetSize);
      compared++;
    }
    expect(compared).toBeGreaterThanOrEqual(3);
  });

  it("stream a checked plan before the last one", async () => {
    const inputs = syntheticCorporation({ seed: 1, depots: 2, trips: 50, coordinates: true });
    const options = blocksOptions({ ...PAPER_RULES, maxRetimeSeconds: 300, timeLimitSeconds: 600 });
    const fleets: number[] = [];
    const result = await solveBlocks(inputs, options, {
      progress: () => {},
      improved: ({ solution }) => {
        expect(checkBlocks(inputs, options, solution).violations).toEqual([]);
        fleets.push(solution.blocks.length);
      },
    });
    expect(fleets.length).toBeGreaterThan(0);
    expect(result.outcome === "solved" && result.solution.blocks.length).toBeLessThanOrEqual(
      Math.min(...fleets),
    );
  });
});
