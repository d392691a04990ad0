import type {
  ServiceFigures,
  ServiceInputs,
  ServiceOptions,
  ServiceSolution,
} from "../../../model/service.js";
import type { StoredPlan } from "../plan-kind.js";

export interface ServiceTypes {
  inputs: ServiceInputs;
  options: ServiceOptions;
  solution: ServiceSolution;
  figures: ServiceFigures;
  findings: null;
}

export type ServicePlan = StoredPlan<ServiceTypes>;
