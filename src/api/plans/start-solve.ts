import { waitForJob } from "../../jobs/wait-for-job.js";
import { UserError } from "../../model/user-error.js";
import type { KindTypes, PlanKind } from "../../planning/kinds/plan-kind.js";
import { requestSolve } from "../../planning/plans/request-solve.js";
import type { Job } from "../../store/generated/client.js";
import type { Context } from "../core/context.js";
import { attempt, type Payload } from "../core/payload.js";
import { LONGEST_WAIT_SECONDS, questionOf, type JobInput, type QuestionInput } from "./plan-inputs.js";
import { loadPlanOfJob } from "./plan-loaders.js";

/** Queues a job and waits as long as the client asked for its plan. */
export function startJob(
  context: Context,
  { waitSeconds }: JobInput,
  request: () => Promise<Job>,
): Promise<Payload> {
  return attempt(async () => {
    const wait = waitSeconds ?? 0;
    if (wait < 0 || wait > LONGEST_WAIT_SECONDS) {
      const message = `A mutation can wait 0 to ${LONGEST_WAIT_SECONDS} seconds, not ${wait}. Follow the job for longer.`;
      throw new UserError("INVALID", message, { field: "waitSeconds" });
    }
    const queued = await request();
    const job = wait === 0 ? queued : await waitForJob(context.services, queued.id, wait);
    return { job, plan: await loadPlanOfJob(context, job.id) };
  });
}

/** The whole of a kind's solve mutation. */
export function startSolve<T extends KindTypes>(
  context: Context,
  kind: PlanKind<T>,
  input: QuestionInput & JobInput,
): Promise<Payload> {
  const { idempotencyKey } = input;
  return startJob(context, input, () =>
    requestSolve(context.services, context.actor, kind, { ...questionOf(input), idempotencyKey }),
  );
}
