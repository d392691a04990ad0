import { GraphQLDateTime } from "graphql-scalars";
import { Ctx, Field, Float, Int, ObjectType, Root } from "type-graphql";
import { isFinished } from "../../jobs/job-state.js";
import type { Job, JobState, Network } from "../../store/generated/client.js";
import { connectionOf } from "../core/connection.js";
import type { Context } from "../core/context.js";
import { enumOf } from "../core/enums.js";
import { NodeInterface, registerNode } from "../core/node.js";
import { UserErrorCodeType } from "../core/payload.js";
import { loadNetwork } from "../network/loaders.js";
import { NetworkType } from "../network/types.js";

export const JobStateType = enumOf<JobState>("JobState", "Where a job stands.", {
  QUEUED: "Waiting for a worker.",
  RUNNING: "A worker has it.",
  SUCCEEDED: "Done. A solve has a plan.",
  INFEASIBLE: "It is proven that no plan exists; `reason` gives the cause.",
  NO_PLAN_FOUND: "The search ended without a plan, and without proof that there is none.",
  FAILED: "The request was at fault, a limit was passed, or something broke; see `reason`.",
  CANCELLED: "Cancelled before it had written anything.",
});

@ObjectType("Job", { implements: NodeInterface, description: "One run of a solver, or of other long work." })
export class JobType {
  @Field(() => NetworkType, { description: "The network that it works on." })
  network(@Root() job: Job, @Ctx() context: Context): Promise<Network | null> {
    return loadNetwork(context, job.networkId);
  }

  @Field(() => String, { description: "What kind of work it is, such as `solve`." })
  task!: string;

  @Field(() => JobStateType, { description: "Where it stands." })
  state!: JobState;

  @Field(() => Boolean, { description: "Whether its state is final." })
  isFinished(@Root() job: Job): boolean {
    return isFinished(job);
  }

  @Field(() => String, { nullable: true, description: "While it runs: what it is doing, in words." })
  phase!: string | null;

  @Field(() => Float, {
    nullable: true,
    description: "The best value so far, in the unit of the plan's objective.",
  })
  objective!: number | null;

  @Field(() => Float, { nullable: true, description: "The best proven bound so far, in the same unit." })
  lowerBound!: number | null;

  @Field(() => String, { nullable: true, description: "Why it ended without a plan, for a planner to read." })
  reason!: string | null;

  @Field(() => UserErrorCodeType, { nullable: true, description: "Set if it failed because of its request." })
  errorCode!: string | null;

  @Field(() => String, { description: "Who asked for it." })
  author!: string;

  @Field(() => String, { nullable: true, description: "The key that its request carried." })
  idempotencyKey!: string | null;

  @Field(() => Int, { description: "How often it has been started. More than 1 means that a worker died." })
  attempts!: number;

  @Field(() => Boolean, { description: "Whether it has been asked to stop early." })
  stopRequested!: boolean;

  @Field(() => Float, {
    description:
      "The seconds after which a run is cut off: the search's time limit, and time to load and check.",
  })
  timeLimitSeconds!: number;

  @Field(() => Int, { description: "The megabytes of memory at which it fails." })
  memoryLimitMb!: number;

  @Field(() => GraphQLDateTime, { description: "When it was asked for." })
  createdAt!: Date;

  @Field(() => GraphQLDateTime, { nullable: true, description: "When its latest run started." })
  startedAt!: Date | null;

  @Field(() => GraphQLDateTime, { nullable: true, description: "When it ended." })
  finishedAt!: Date | null;
}

export const JobConnection = connectionOf("Job", () => JobType);

export const findVisibleJob = registerNode<Job>({
  type: "Job",
  find: (context, id) =>
    context.loadRow("Job", id, (ids) => context.db.job.findMany({ where: { id: { in: ids } } })),
});
