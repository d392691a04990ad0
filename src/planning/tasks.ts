import type { JobHandlers } from "../jobs/handler.js";
import type { Services } from "./services.js";

/** The work that a job can stand for, by the name in its `task` column. */
export function jobHandlers(_services: Services): JobHandlers {
  return {};
}
