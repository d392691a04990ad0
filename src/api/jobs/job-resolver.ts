import {
  Arg,
  Ctx,
  Field,
  Float,
  ID,
  InputType,
  Mutation,
  ObjectType,
  Query,
  Resolver,
  Root,
  Subscription,
  type SubscribeResolverData,
} from "type-graphql";
import { waitForJob, watchJob } from "../../jobs/wait-for-job.js";
import { findJob, requestCancel, requestStop } from "../../planning/jobs/control-job.js";
import type { Job } from "../../store/generated/client.js";
import { Access } from "../core/access.js";
import type { Context } from "../core/context.js";
import { attempt, Payload } from "../core/payload.js";
import { LONGEST_WAIT_SECONDS } from "../plans/plan-inputs.js";
import { findVisibleJob, JobType } from "./job-type.js";

@InputType({ description: "Which job to cancel." })
class JobCancelInput {
  @Field(() => ID, { description: "The job." })
  id!: string;
}

@InputType({ description: "Which job to stop early." })
class JobStopInput {
  @Field(() => ID, { description: "The job." })
  id!: string;
}

@ObjectType()
abstract class JobPayload extends Payload {
  @Field(() => JobType, { nullable: true, description: "The job." })
  job?: Job;
}

@ObjectType({ description: "The cancelled job, or why it was not." })
class JobCancelPayload extends JobPayload {}

@ObjectType({ description: "The job that was asked to stop, or why it was not." })
class JobStopPayload extends JobPayload {}

/** A generator cannot be returned while it waits, so leaving aborts the wait first. */
async function subscribeToJob({
  args,
  context: { services, actor },
}: SubscribeResolverData<unknown, { id: string }, Context>): Promise<AsyncIterable<Job>> {
  const { id } = await findJob(services, actor, args.id, "VIEWER");
  const leaving = new AbortController();
  const updates = watchJob(services, id, leaving.signal);
  const leave = (): Promise<IteratorResult<Job>> => {
    leaving.abort();
    return updates.return(undefined);
  };
  return { [Symbol.asyncIterator]: () => ({ next: () => updates.next(), return: leave }) };
}

@Resolver()
export class JobResolver {
  @Query(() => JobType, { nullable: true, description: "A job by its id, or null." })
  @Access("VIEWER")
  async job(
    @Ctx() context: Context,
    @Arg("id", () => ID, { description: "The job." }) id: string,
    @Arg("waitSeconds", () => Float, {
      nullable: true,
      description: `Seconds to wait for it to finish before answering, up to ${LONGEST_WAIT_SECONDS}.`,
    })
    waitSeconds?: number | null,
  ): Promise<Job | null> {
    const job = await findVisibleJob(context, id);
    if (job === null || !waitSeconds) return job;
    return waitForJob(context.services, job.id, Math.min(waitSeconds, LONGEST_WAIT_SECONDS));
  }

  @Mutation(() => JobCancelPayload, { description: "Ends a waiting or running job, with no plan." })
  @Access("PLANNER")
  jobCancel(
    @Ctx() { services, actor }: Context,
    @Arg("input", () => JobCancelInput, { description: "Which job." }) { id }: JobCancelInput,
  ): Promise<JobPayload> {
    return attempt(async () => ({ job: await requestCancel(services, actor, id) }));
  }

  @Mutation(() => JobStopPayload, {
    description: "Asks a running job to end now and keep its best plan so far. A waiting job is cancelled.",
  })
  @Access("PLANNER")
  jobStop(
    @Ctx() { services, actor }: Context,
    @Arg("input", () => JobStopInput, { description: "Which job." }) { id }: JobStopInput,
  ): Promise<JobPayload> {
    return attempt(async () => ({ job: await requestStop(services, actor, id) }));
  }

  @Subscription(() => JobType, {
    subscribe: subscribeToJob,
    description: "A job as it is now, then after each change. It completes when the job is finished.",
  })
  @Access("VIEWER")
  jobProgress(@Root() job: Job, @Arg("id", () => ID, { description: "The job." }) _id: string): Job {
    return job;
  }
}
