// What every plan kind has in common.

export const PLAN_KINDS = ["service", "blocks", "allocation", "expansion"] as const;
export type PlanKindName = (typeof PLAN_KINDS)[number];

export type PlanStatus = "OPTIMAL" | "FEASIBLE" | "VIOLATES_RULES";

/** Something that a violation or a change is about. */
export interface Subject {
  type: "TRIP" | "BLOCK" | "DEPOT" | "TERMINUS" | "BUS_TYPE" | "SCHEDULE" | "ROUTE" | "SHIFT" | "RULE";
  code: string;
}

export interface Violation<Rule extends string = string> {
  rule: Rule;
  /** In the planner's words, with the values. */
  message: string;
  subjects: Subject[];
}

/** The checker's word on a solution. A plan's objective and figures come from here, never from its solver. */
export interface Verdict<Figures, Rule extends string = string> {
  violations: Violation<Rule>[];
  objective: number;
  figures: Figures;
}

export interface SolveOptions {
  method: string;
  timeLimitSeconds: number;
}

export interface Solved<Solution, Findings> {
  outcome: "solved";
  solution: Solution;
  /** No solution has a lower objective. */
  lowerBound: number;
  /** Proven best in every part of the objective. */
  optimal: boolean;
  /** What only a solver can know, such as further bounds and prices. */
  findings: Findings;
  /** Sentences for the planner, such as why a bus was added. */
  notes: string[];
}

export interface Unsolved {
  /** `infeasible` is proven. `not-found` means that time ran out or that a heuristic failed. */
  outcome: "infeasible" | "not-found";
  /** The cause in the planner's words, and a likely remedy. */
  reason: string;
}

export type SolveResult<Solution, Findings> = Solved<Solution, Findings> | Unsolved;

export interface Progress {
  phase: string;
  objective: number | null;
  lowerBound: number | null;
}

/** A solver's thread may be ended at any moment, so it hands over each better solution as it finds it. */
export interface SolveObserver<Solution, Findings> {
  progress(progress: Progress): void;
  improved(solved: Solved<Solution, Findings>): void;
}

export const UNOBSERVED: SolveObserver<unknown, unknown> = { progress: () => {}, improved: () => {} };

/** Options that do not suit the inputs raise a UserError. */
export type Solver<Inputs, Options, Solution, Findings> = (
  inputs: Inputs,
  options: Options,
  observer: SolveObserver<Solution, Findings>,
) => Promise<SolveResult<Solution, Findings>>;
