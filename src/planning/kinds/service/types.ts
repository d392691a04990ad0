import type {
  ServiceFigures,
  ServiceInputs,
  ServiceOptions,
  ServiceSolution,
} from "../../../model/service.js";

export interface ServiceTypes {
  inputs: ServiceInputs;
  options: ServiceOptions;
  solution: ServiceSolution;
  figures: ServiceFigures;
  findings: null;
}
