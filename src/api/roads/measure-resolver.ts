import {
  Arg,
  Ctx,
  Field,
  FieldResolver,
  Float,
  ID,
  InputType,
  Int,
  Mutation,
  ObjectType,
  Resolver,
  Root,
} from "type-graphql";
import { rowIdOf } from "../../model/global-id.js";
import { requestRoads, ROADS_TASK } from "../../planning/roads/request-roads.js";
import type { RoadsReport, UnroutablePlace } from "../../planning/roads/run-roads.js";
import type { Job } from "../../store/generated/client.js";
import { Access } from "../core/access.js";
import type { Context } from "../core/context.js";
import { enumOf } from "../core/enums.js";
import { Payload } from "../core/payload.js";
import { JobType } from "../jobs/job-type.js";
import { JobFields } from "../plans/plan-inputs.js";
import { startJob } from "../plans/start-solve.js";

const CauseType = enumOf<UnroutablePlace["cause"]>(
  "UnroutableCause",
  "Why a place has no measured deadheads.",
  {
    NO_COORDINATES: "It has no latitude and longitude.",
    OFF_ROAD: "The road server has no road near it.",
  },
);

@ObjectType("UnroutablePlace", { description: "A depot or terminus whose deadheads could not be measured." })
class UnroutablePlaceType {
  @Field(() => String, { description: "Its code." })
  code!: string;

  @Field(() => CauseType, { description: "Why not." })
  cause!: string;

  @Field(() => Int, { nullable: true, description: "The metres to the nearest road, where one was found." })
  metresFromRoad!: number | null;
}

@ObjectType("UnjoinedPair", { description: "Two places with no road from the first to the second." })
class UnjoinedPairType {
  @Field(() => String, { name: "fromCode", description: "The code of the first." })
  from!: string;

  @Field(() => String, { name: "toCode", description: "The code of the second." })
  to!: string;
}

@ObjectType("DeadheadsReport", {
  description: "What measuring a network's deadheads did. Each way counts as one.",
})
class DeadheadsReportType {
  @Field(() => Int, { description: "New deadheads." })
  added!: number;

  @Field(() => Int, { description: "Deadheads from an earlier measuring that have changed." })
  updated!: number;

  @Field(() => Int, { description: "Deadheads from an earlier measuring that still hold." })
  unchanged!: number;

  @Field(() => Int, { description: "Runs left to a planner's own entry." })
  kept!: number;

  @Field(() => [UnroutablePlaceType], { description: "The places that could not be routed." })
  unroutablePlaces!: UnroutablePlace[];

  @Field(() => Int, { description: "How many runs between the other places have no road." })
  unjoinedCount!: number;

  @Field(() => [UnjoinedPairType], { description: "The first 100 of them." })
  unjoined!: UnjoinedPairType[];
}

@JobFields
@InputType({ description: "Which network to measure, and how." })
class DeadheadsMeasureInput {
  @Field(() => ID, { description: "The network." })
  networkId!: string;

  @Field(() => Float, {
    nullable: true,
    description: "A place more metres than this from a road is left out. Default: 250.",
  })
  maxSnapMetres?: number | null;

  @Field(() => Float, {
    nullable: true,
    description: "A bus takes this many times as long as the server says. Default: 1.",
  })
  durationFactor?: number | null;

  waitSeconds?: number | null;
}

@ObjectType({ description: "The job, or why there is none." })
class DeadheadsMeasurePayload extends Payload {
  @Field(() => JobType, { nullable: true, description: "The job, as it stands after `waitSeconds`." })
  job?: Job;
}

@Resolver(() => JobType)
export class MeasureResolver {
  @Access("PLANNER")
  @Mutation(() => DeadheadsMeasurePayload, {
    description:
      "Fills a network's deadheads from the road server, as a job. A planner's own entries are kept.",
  })
  deadheadsMeasure(
    @Ctx() context: Context,
    @Arg("input", () => DeadheadsMeasureInput, { description: "What to measure." })
    input: DeadheadsMeasureInput,
  ): Promise<Payload> {
    return startJob(context, input, () =>
      requestRoads(context.services, context.actor, {
        ...input,
        networkId: rowIdOf("Network", input.networkId, "networkId"),
      }),
    );
  }

  @FieldResolver(() => DeadheadsReportType, {
    nullable: true,
    description: "Once `deadheadsMeasure` has succeeded: what it did.",
  })
  deadheadsReport(@Root() job: Job): RoadsReport | null {
    return job.task === ROADS_TASK ? (job.result as unknown as RoadsReport | null) : null;
  }
}
