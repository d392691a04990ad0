import type { Solver } from "../../model/plan.js";
import type { ServiceInputs, ServiceOptions, ServiceSolution } from "../../model/service.js";
import { UserError } from "../../model/user-error.js";
import { Deadline } from "../deadline.js";
import { loadHighs } from "../lp/load-highs.js";
import { solveExactly } from "./exact.js";
import { compileServiceProblem } from "./problem.js";
import { solveProportionally } from "./proportional.js";

export const solveService: Solver<ServiceInputs, ServiceOptions, ServiceSolution, null> = async (
  inputs,
  options,
  observer,
) => {
  if (options.method === "proportional" && (options.objective !== "trips" || options.allowShortfall)) {
    const message =
      "The method proportional only counts trips. For least cost or a shortfall, use the method exact.";
    throw new UserError("INVALID", message, { field: "method" });
  }
  const problem = compileServiceProblem(inputs, options);
  if (options.method === "proportional") return solveProportionally(problem);
  const highs = await loadHighs();
  return solveExactly(highs, problem, new Deadline(options.timeLimitSeconds), observer);
};
