// Runs in a solver's thread, which loads nothing of the database.
import type { PlanKindName, Progress, Solved, Solver, SolveResult } from "../../model/plan.js";

export interface SolverTask {
  kind: PlanKindName;
  inputs: object;
  options: object;
}

export interface SolverOutcome {
  result: SolveResult<unknown, unknown>;
  solveMs: number;
}

export type SolverMessage = { progress: Progress } | { improved: Solved<unknown, unknown> };

export default async function runSolver(
  { kind, inputs, options }: SolverTask,
  post: (message: SolverMessage) => void,
): Promise<SolverOutcome> {
  const { solve } = (await import(`../kinds/${kind}/solver.js`)) as {
    solve: Solver<object, object, unknown, unknown>;
  };
  const started = performance.now();
  const result = await solve(inputs, options, {
    progress: (progress) => post({ progress }),
    improved: (improved) => post({ improved }),
  });
  return { result, solveMs: performance.now() - started };
}
