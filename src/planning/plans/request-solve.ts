import { enqueueJob } from "../../jobs/enqueue-job.js";
import type { PlanKindName, SolveOptions } from "../../model/plan.js";
import { UserError } from "../../model/user-error.js";
import { countOf } from "../../model/wording.js";
import { inTransaction } from "../../store/database.js";
import type { Job } from "../../store/generated/client.js";
import type { Actor } from "../access.js";
import { readOptions, TIME_LIMIT_OPTION } from "../kinds/option-spec.js";
import type { KindTypes, PlanKind } from "../kinds/plan-kind.js";
import { kindNamed } from "../kinds/registry.js";
import type { Services } from "../services.js";
import { findPlan, timetableOf } from "./find-plan.js";
import { readQuestion, type GivenQuestion } from "./question.js";

export const SOLVE_TASK = "solve";

/** On top of the solver's own limit, for loading, checking and a solver that is slow to stop. */
const GRACE_SECONDS = 120;

/** A solve job's stored request. */
export interface SolveRequest {
  kind: PlanKindName;
  timetable: string | null;
  options: SolveOptions;
  note: string | null;
  /** The plan whose snapshot is solved in place of today's network. */
  rerunOf: string | null;
}

export interface JobSettings {
  note?: string | null;
  idempotencyKey?: string | null;
  /** The caller runs the job itself. */
  runsHere?: boolean;
}

function enqueueSolve(
  { database, settings }: Services,
  actor: Actor,
  networkId: string,
  question: Omit<SolveRequest, "note">,
  { note = null, idempotencyKey, runsHere }: JobSettings,
): Promise<Job> {
  const { timeLimitSeconds } = question.options;
  if (timeLimitSeconds > settings.maxTimeLimitSeconds) {
    const most = countOf(settings.maxTimeLimitSeconds, "second");
    throw new UserError("TOO_LARGE", `A time limit may be ${most} at most here, not ${timeLimitSeconds}.`, {
      field: "timeLimitSeconds",
    });
  }
  return inTransaction(database, (db) =>
    enqueueJob(db, {
      networkId,
      task: SOLVE_TASK,
      request: { ...question, note } satisfies SolveRequest,
      author: actor.name,
      idempotencyKey,
      timeLimitSeconds: timeLimitSeconds + GRACE_SECONDS,
      memoryLimitMb: settings.jobMemoryMb,
      maxQueuedJobs: settings.maxQueuedJobs,
      runsHere,
    }),
  );
}

export async function requestSolve<T extends KindTypes>(
  services: Services,
  actor: Actor,
  kind: PlanKind<T>,
  given: GivenQuestion & JobSettings,
): Promise<Job> {
  const { networkId, timetable, options } = await readQuestion(services.database.prisma, actor, kind, given);
  return enqueueSolve(
    services,
    actor,
    networkId,
    { kind: kind.name, timetable, options, rerunOf: null },
    given,
  );
}

/** Solves an old plan's own inputs again with its own options, or with another time limit. */
export async function requestRerun(
  services: Services,
  actor: Actor,
  given: { planId: string; timeLimitSeconds?: unknown } & JobSettings,
): Promise<Job> {
  const plan = await findPlan(services.database.prisma, actor, given.planId, "PLANNER");
  const { timeLimitSeconds } = given;
  const question = {
    kind: kindNamed(plan.kind).name,
    timetable: timetableOf(plan),
    options: { ...plan.options, ...readOptions([TIME_LIMIT_OPTION], { timeLimitSeconds }) },
    rerunOf: plan.id,
  };
  return enqueueSolve(services, actor, plan.networkId, question, given);
}
