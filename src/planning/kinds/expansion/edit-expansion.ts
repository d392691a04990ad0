import { flowKey } from "../../../model/expansion-demand.js";
import type { ExpansionSolution } from "../../../model/expansion.js";
import { UserError } from "../../../model/user-error.js";

/** A hand edit: each addition and flow given replaces the plan's own, and a flow of no buses is dropped. */
export function editExpansion(solution: ExpansionSolution, changes: ExpansionSolution): ExpansionSolution {
  if (changes.additions.length + changes.flows.length === 0) {
    throw new UserError("INVALID", "Give at least one addition or flow to change.");
  }
  const additions = new Map([...solution.additions, ...changes.additions].map((row) => [row.depot, row]));
  const flows = new Map([...solution.flows, ...changes.flows].map((flow) => [flowKey(flow), flow]));
  return {
    additions: [...additions.values()],
    flows: [...flows.values()].filter(({ buses }) => buses !== 0),
  };
}
