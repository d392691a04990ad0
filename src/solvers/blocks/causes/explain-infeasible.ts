import { countOfBuses, listOf } from "../../../model/wording.js";
import type { Deadline } from "../../deadline.js";
import type { Highs } from "../../lp/load-highs.js";
import { searchLeastCost, suitsProof } from "../auto/least-cost.js";
import { Incumbent } from "../problem/incumbent.js";
import { isSmall, type BlocksProblem, type FleetLimit } from "../problem/problem.js";
import { countingBuses } from "../problem/variants.js";
import { relaxBlocks } from "../single-depot/relaxation.js";
import { describeStranded } from "./stranded-trips.js";
import { describeBlockRules, describeLimit } from "./wording.js";

/**
 * Says why a problem that is proven to have no plan has none. It lifts each limit in turn and keeps only those
 * without which no proof is found, so the limits that it names cannot all be met.
 */
export function explainInfeasible(highs: Highs, problem: BlocksProblem, deadline: Deadline): string {
  const fewestBuses = (limits: FleetLimit[], groups?: number[]): number =>
    boundOnCost(
      highs,
      countingBuses({ ...problem, limits }, groups),
      deadline.share(1 / (limits.length + 2)),
    );
  let culprits = problem.limits.flatMap(oneSided);
  if (culprits.length === 0 || fewestBuses([]) === Infinity) return explainBlocks(problem);
  for (const limit of culprits) {
    const others = culprits.filter((other) => other !== limit);
    if (others.length > 0 && !deadline.passed && fewestBuses(joined(others), []) === Infinity)
      culprits = others;
  }
  const clauses = listOf(culprits.map(describeLimit), 8);
  const rules = describeBlockRules(problem);
  const context = rules.length > 0 ? ` Other rules in force: ${listOf(rules, 8)}.` : "";
  if (culprits.some(({ least }) => least > 0)) {
    return `No plan fits: ${clauses}, and the trips cannot be shared out to match.${context} Lower a least number of buses, or raise a limit.`;
  }
  const needed = fewestBuses([], [...new Set(culprits.flatMap(({ groups }) => groups))]);
  const offered = culprits.reduce((sum, { most }) => sum + most, 0);
  const shortage =
    needed > offered
      ? `the trips need at least ${countOfBuses(needed)}, but ${clauses}`
      : `${clauses}, which is too few for the trips`;
  return `No plan fits: ${shortage}.${context} Raise ${culprits.length > 1 ? "one of these limits" : "that limit"}, or ease a rule.`;
}

function explainBlocks(problem: BlocksProblem): string {
  const cause = describeStranded(problem) ?? "The trips cannot be formed into blocks.";
  return `${cause} Nor can other trips lead a bus there and back. Add the missing deadheads or coordinates, or ease a rule.`;
}

/** Infinity proves that there is no plan. */
function boundOnCost(highs: Highs, problem: BlocksProblem, deadline: Deadline): number {
  const incumbent = new Incumbent();
  incumbent.prove(relaxBlocks(problem)?.costBound ?? Infinity);
  if (isSmall(problem) && suitsProof(problem)) searchLeastCost(highs, problem, incumbent, deadline);
  return incumbent.bound;
}

/** A limit's two ends, so that each can be lifted alone. */
function oneSided(limit: FleetLimit): FleetLimit[] {
  const { least, most } = limit;
  return [
    ...(least > 0 ? [{ ...limit, most: Infinity }] : []),
    ...(most < Infinity ? [{ ...limit, least: 0 }] : []),
  ];
}

function joined(sides: FleetLimit[]): FleetLimit[] {
  const limits = new Map<number[], FleetLimit>();
  for (const side of sides) {
    const { least, most } = limits.get(side.groups) ?? side;
    limits.set(side.groups, { ...side, least: Math.max(least, side.least), most: Math.min(most, side.most) });
  }
  return [...limits.values()];
}
