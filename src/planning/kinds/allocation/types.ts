import type {
  AllocationFigures,
  AllocationFindings,
  AllocationInputs,
  AllocationOptions,
  AllocationSolution,
} from "../../../model/allocation.js";
import type { StoredPlan } from "../plan-kind.js";

export interface AllocationTypes {
  inputs: AllocationInputs;
  options: AllocationOptions;
  solution: AllocationSolution;
  figures: AllocationFigures;
  findings: AllocationFindings;
}

export type AllocationPlan = StoredPlan<AllocationTypes>;
