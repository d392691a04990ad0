import type {
  ExpansionFigures,
  ExpansionFindings,
  ExpansionInputs,
  ExpansionOptions,
  ExpansionSolution,
} from "../../../model/expansion.js";
import type { StoredPlan } from "../plan-kind.js";

export interface ExpansionTypes {
  inputs: ExpansionInputs;
  options: ExpansionOptions;
  solution: ExpansionSolution;
  figures: ExpansionFigures;
  findings: ExpansionFindings;
}

export type ExpansionPlan = StoredPlan<ExpansionTypes>;
