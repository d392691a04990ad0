// Problems with far more termini than a short list holds, and enough trips for the bus's price to rise in steps.
import { expect, it } from "vitest";
import { entityOf } from "../../../../src/model/network-data.js";
import { compileProblem } from "../../../../src/solvers/blocks/problem/compile-problem.js";
import { planCost } from "../../../../src/solvers/blocks/problem/evaluate.js";
import { linkCost, pullInCost, pullOutCost } from "../../../../src/solvers/blocks/problem/links.js";
import type { BlocksProblem } from "../../../../src/solvers/blocks/problem/problem.js";
import { solveSingleDepot } from "../../../../src/solvers/blocks/single-depot/solve-single-depot.js";
import { NetworkSimplex } from "../../../../src/solvers/flow/network-simplex.js";
import { Random } from "../../../../src/solvers/random.js";
import { blocksInputs, blocksOptions } from "../../../support/blocks-inputs.js";

const BUS = 1e10;

function scatteredTown() {
  const random = new Random(7);
  const place = (code: string) => ({ code, lat: random.between(50, 50.2), lon: random.between(10, 10.3) });
  const termini = Array.from({ length: 45 }, (_, index) => entityOf("termini", place(`T${index}`)));
  const trips = Array.from({ length: 350 }, (_, index) => {
    const departsSeconds = 60 * random.integer(300, 1200);
    return entityOf("trips", {
      code: `t${index}`,
      from: random.pick(termini).code,
      to: random.pick(termini).code,
      departsSeconds,
      arrivesSeconds: departsSeconds + 60 * random.integer(15, 70),
      route: `R${random.integer(1, 3)}`,
    });
  });
  const trafficPeriods = [{ code: "peak", startSeconds: 7 * 3600, endSeconds: 9 * 3600, factor: 1.6 }];
  return blocksInputs({ trips, termini, trafficPeriods, depots: [entityOf("depots", place("D"))] });
}

/** The textbook model, with an arc for every pair of trips and nothing to price. */
function optimumOverAllPairs(problem: BlocksProblem) {
  const { count } = problem.trips;
  const flow = new NetworkSimplex(2 * count + 1);
  for (let trip = 0; trip < count; trip++) {
    flow.addSupply(trip, 1);
    flow.addSupply(count + trip, -1);
    flow.addArc(trip, 2 * count, pullInCost(problem, 0, trip));
    flow.addArc(2 * count, count + trip, BUS + pullOutCost(problem, 0, trip));
    for (let after = 0; after < count; after++) {
      const cost = linkCost(problem, 0, trip, after);
      if (cost < Infinity) flow.addArc(trip, count + after, cost);
    }
  }
  expect(flow.solve()).toBe("optimal");
  return flow.totalCost();
}

it.each([
  {},
  { minLayoverShare: 0.1, maxDeadheadSeconds: 1500 },
  { maxLayoverSeconds: 1200, minLayoverSeconds: 300 },
  { maxLayoverSeconds: 1800, maxDeadheadSeconds: 900, routeChange: "penalised" as const },
  { routeChange: "forbidden" as const },
])("prices its way to the optimum over all pairs of trips, with %o", (options) => {
  const problem = compileProblem(scatteredTown(), blocksOptions(options));
  const { blocks } = solveSingleDepot(problem)!;
  expect(blocks.length * BUS + planCost(problem, blocks)).toBe(optimumOverAllPairs(problem));
});
