import type { Deadline } from "../../deadline.js";
import { loadHighs } from "../../lp/load-highs.js";
import { explainInfeasible } from "../causes/explain-infeasible.js";
import { independentParts } from "../problem/independent-parts.js";
import { NoPlan } from "../problem/no-plan.js";
import type { BlocksProblem, Found } from "../problem/problem.js";
import { Standing } from "./standing.js";
import { blocksInWhole, type SubProblem } from "../problem/sub-problem.js";
import { improvePart, startPart } from "./solve-part.js";

interface Part {
  selection: SubProblem;
  standing: Standing;
}

/**
 * Gives every independent part its bounds and a first plan, and then shares the time among those that are not yet
 * proven. Null means that no plan was found in time; it throws NoPlan when none exists.
 */
export async function solveAuto(
  problem: BlocksProblem,
  deadline: Deadline,
  onImproved: (found: Found) => void,
): Promise<Found | null> {
  const report = (): void => {
    const found = isSearching ? combine(problem, parts) : null;
    if (found !== null) onImproved(found);
  };
  const parts = independentParts(problem).map((selection) => ({
    selection,
    standing: new Standing(selection.problem, report),
  }));
  const standings = parts.map(({ standing }) => standing);
  const requirePossible = async (standing: Standing): Promise<void> => {
    if (standing.fleetBound === Infinity)
      throw new NoPlan(explainInfeasible(await loadHighs(), standing.problem, deadline));
  };
  let isSearching = false;
  for (const standing of standings) {
    startPart(standing, deadline, parts.length === 1);
    await requirePossible(standing);
  }
  const open = standings.filter((standing) => !standing.settled);
  if (open.length === 0) return combine(problem, parts);
  isSearching = true;
  report();
  const highs = await loadHighs();
  for (const [index, standing] of open.entries()) {
    const tripsLeft = open.slice(index).reduce((sum, other) => sum + other.problem.trips.count, 0);
    improvePart(highs, standing, deadline.share(standing.problem.trips.count / tripsLeft));
    await requirePossible(standing);
  }
  return combine(problem, parts);
}

/** Null until every part has a plan. */
function combine(problem: BlocksProblem, parts: Part[]): Found | null {
  const whole: Found = { blocks: [], fleetBound: 0, costBound: 0 };
  for (const { selection, standing } of parts) {
    const { found } = standing;
    if (found === null) return null;
    whole.blocks = whole.blocks.concat(blocksInWhole(selection, found.blocks));
    whole.fleetBound += found.fleetBound;
    whole.costBound += found.costBound;
  }
  // With buses to spare, another plan of this fleet could divide them among the parts differently.
  const hasSpareBuses = problem.options.objective === "fleet" && whole.blocks.length > whole.fleetBound;
  return hasSpareBuses && parts.length > 1 ? { ...whole, costBound: 0 } : whole;
}
