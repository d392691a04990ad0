import type { JobHandlers } from "../jobs/handler.js";
import { SOLVE_TASK } from "./plans/request-solve.js";
import { runSolve } from "./plans/run-solve.js";
import { ROADS_TASK } from "./roads/request-roads.js";
import { runRoads } from "./roads/run-roads.js";
import type { Services } from "./services.js";

/** The work that a job can stand for, by the name in its `task` column. */
export function jobHandlers(services: Services): JobHandlers {
  return { [SOLVE_TASK]: (run) => runSolve(services, run), [ROADS_TASK]: (run) => runRoads(services, run) };
}
