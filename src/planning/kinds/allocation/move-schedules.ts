import type { AllocationInputs, AllocationSolution, Assignment } from "../../../model/allocation.js";
import { UserError } from "../../../model/user-error.js";

/** A hand edit. A move that breaks a rule is made, and the checker then says so. */
export function moveSchedules(
  solution: AllocationSolution,
  inputs: AllocationInputs,
  moves: Assignment[],
): AllocationSolution {
  if (moves.length === 0) throw new UserError("INVALID", "Give at least one move.", { field: "moves" });
  const known = {
    schedule: new Set(inputs.schedules.map(({ code }) => code)),
    depot: new Set(inputs.depots.map(({ code }) => code)),
  };
  const depotOf = new Map(solution.assignments.map(({ schedule, depot }) => [schedule, depot]));
  moves.forEach((move, index) => {
    for (const part of ["schedule", "depot"] as const) {
      if (known[part].has(move[part])) continue;
      throw new UserError("NOT_FOUND", `The plan's inputs have no ${part} "${move[part]}".`, {
        field: `moves.${index}.${part}`,
      });
    }
    depotOf.set(move.schedule, move.depot);
  });
  return { assignments: [...depotOf].map(([schedule, depot]) => ({ schedule, depot })) };
}
