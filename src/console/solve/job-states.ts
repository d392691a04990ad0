import type { JobState } from "../generated/api.js";
import type { Tone } from "../ui/badge.js";

export const JOB_STATES: Record<JobState, { title: string; tone: Tone }> = {
  QUEUED: { title: "Waiting for a worker", tone: "plain" },
  RUNNING: { title: "Solving", tone: "plain" },
  SUCCEEDED: { title: "Done", tone: "good" },
  INFEASIBLE: { title: "No plan is possible", tone: "bad" },
  NO_PLAN_FOUND: { title: "No plan was found in time", tone: "warning" },
  FAILED: { title: "The solve failed", tone: "bad" },
  CANCELLED: { title: "Cancelled", tone: "plain" },
};
