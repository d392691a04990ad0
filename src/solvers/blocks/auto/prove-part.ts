import type { Deadline } from "../../deadline.js";
import type { Highs } from "../../lp/load-highs.js";
import { brokenLimits, planCost } from "../problem/evaluate.js";
import { Incumbent } from "../problem/incumbent.js";
import { hasWholeBlockRules, type BlocksProblem } from "../problem/problem.js";
import { countingBuses, pricingBuses, withFleet } from "../problem/variants.js";
import { searchLeastCost } from "./least-cost.js";
import type { Standing } from "./standing.js";

/** Of the time left, what each search may take before the next has its turn. */
const PRICED_SHARE = 0.85;
const COUNTING_SHARE = 0.6;
/** A bus is priced at so many times a block's dead running, taken as at least 5 km. */
const BUS_PRICE_FACTOR = 20;
const LEAST_BLOCK_COST = 5000;

/**
 * Works toward the proven optimum. Objective `fleet` is two searches for least cost: one that counts buses, and one
 * at the fleet that it ends with. A search with a high price on each bus usually settles both at once.
 */
export function provePart(highs: Highs, standing: Standing, deadline: Deadline): void {
  const { problem } = standing;
  const search = (
    variant: BlocksProblem,
    bound: number,
    until: Deadline,
    prove: (bound: number) => void,
  ): Incumbent => {
    const incumbent: Incumbent = new Incumbent(() => {
      if (incumbent.blocks !== null) standing.offer(incumbent.blocks);
      if (incumbent.bound === Infinity) standing.proveFleet(Infinity);
      else prove(incumbent.bound);
    });
    const { blocks } = standing;
    if (blocks !== null && brokenLimits(variant, blocks).length === 0)
      incumbent.offer({ blocks, cost: planCost(variant, blocks) });
    incumbent.prove(bound);
    searchLeastCost(highs, variant, incumbent, until);
    return incumbent;
  };

  if (problem.options.objective === "cost") {
    search(problem, standing.costBoundAt(0), deadline, (bound) => standing.proveCost(0, bound));
    return;
  }
  if (!hasWholeBlockRules(problem)) {
    const fewest = standing.fleetBound;
    const price = Math.ceil(
      BUS_PRICE_FACTOR * Math.max(LEAST_BLOCK_COST, standing.costBoundAt(fewest) / fewest),
    );
    const { settled } = search(pricingBuses(problem, price), 0, deadline.share(PRICED_SHARE), (bound) => {
      if (standing.blocks !== null) standing.proveCost(standing.buses, bound - price * standing.buses);
    });
    if (!settled && standing.buses === fewest) return;
  }
  if (standing.buses > standing.fleetBound) {
    search(countingBuses(problem), standing.fleetBound, deadline.share(COUNTING_SHARE), (bound) =>
      standing.proveFleet(bound),
    );
  }
  const { buses } = standing;
  if (standing.blocks === null || standing.settled) return;
  search(withFleet(problem, buses), standing.costBoundAt(buses), deadline, (bound) =>
    standing.proveCost(buses, bound),
  );
}
