import type { Deadline } from "../../deadline.js";
import type { Highs } from "../../lp/load-highs.js";
import { brokenLimits, planCost } from "../problem/evaluate.js";
import { Incumbent } from "../problem/incumbent.js";
import { hasWholeBlockRules, type BlocksProblem } from "../problem/problem.js";
import type { Standing } from "./standing.js";
import { countingBuses, withFleet } from "../problem/variants.js";
import { searchLeastCost } from "./least-cost.js";

/** Of the time left, what proving the fleet may take before the dead running has its turn. */
const FLEET_SHARE = 0.6;

/**
 * Works toward the proven optimum. Objective `fleet` is two searches for least cost: one that counts buses, and one
 * at the fleet that it ends with. A fleet bound of Infinity means that there is no plan.
 */
export function provePart(highs: Highs, standing: Standing, deadline: Deadline): void {
  const { problem } = standing;
  const search = (
    variant: BlocksProblem,
    bound: number,
    until: Deadline,
    prove: (bound: number) => void,
  ): void => {
    const incumbent: Incumbent = new Incumbent(() => {
      if (incumbent.blocks !== null) standing.offer(incumbent.blocks);
      prove(incumbent.bound);
    });
    const { blocks } = standing;
    if (blocks !== null && brokenLimits(variant, blocks).length === 0)
      incumbent.offer({ blocks, cost: planCost(variant, blocks) });
    incumbent.prove(bound);
    searchLeastCost(highs, variant, incumbent, until);
  };
  const searchAt = (buses: number): void =>
    search(withFleet(problem, buses), standing.costBoundAt(buses), deadline, (bound) =>
      bound < Infinity ? standing.proveCost(buses, bound) : standing.proveFleet(buses + 1),
    );

  if (problem.options.objective === "cost") {
    search(problem, standing.costBoundAt(0), deadline, (bound) =>
      bound < Infinity ? standing.proveCost(0, bound) : standing.proveFleet(Infinity),
    );
    return;
  }
  // Without whole-block rules the flow's fleet is nearly always reachable, and costs guide the search to it.
  const hopedFor = hasWholeBlockRules(problem) ? null : standing.fleetBound;
  if (hopedFor !== null) searchAt(hopedFor);
  if (standing.buses === hopedFor) return;
  if (standing.buses > standing.fleetBound) {
    search(countingBuses(problem), standing.fleetBound, deadline.share(FLEET_SHARE), (bound) =>
      standing.proveFleet(bound),
    );
  }
  if (standing.blocks !== null && !standing.settled) searchAt(standing.buses);
}
