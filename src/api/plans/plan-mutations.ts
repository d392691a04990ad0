import { Arg, Ctx, Field, Float, InputType, Mutation, ObjectType, Resolver } from "type-graphql";
import { archivePlan, publishPlan } from "../../planning/plans/publish-plan.js";
import { requestRerun } from "../../planning/plans/request-solve.js";
import { Access } from "../core/access.js";
import type { Context } from "../core/context.js";
import { attempt, Payload } from "../core/payload.js";
import { JobFields, PlanInput, planRequestOf } from "./plan-inputs.js";
import { PlanInterface } from "./plan-interface.js";
import { solvePayloadOf } from "./plan-payloads.js";
import { PublicationType } from "./publication.js";
import { startJob } from "./start-solve.js";

@InputType({ description: "The plan to put in force." })
class PlanPublishInput extends PlanInput {}

@InputType({ description: "The plan to shelve." })
class PlanArchiveInput extends PlanInput {}

@InputType({ description: "The plan to solve again." })
@JobFields
class PlanRerunInput extends PlanInput {
  @Field(() => Float, { nullable: true, description: "Another time limit than the plan's own, in seconds." })
  timeLimitSeconds?: number | null;
}

@ObjectType()
abstract class StatePayload extends Payload {
  @Field(() => PlanInterface, { nullable: true, description: "The plan in its new state." })
  plan?: unknown;

  @Field(() => PublicationType, { nullable: true, description: "The record of the change." })
  publication?: unknown;
}

@ObjectType({ description: "The published plan, or why it was refused." })
class PlanPublishPayload extends StatePayload {}

@ObjectType({ description: "The archived plan, or why it was refused." })
class PlanArchivePayload extends StatePayload {}

const PlanRerunPayload = solvePayloadOf("PlanRerunPayload", () => PlanInterface);

@Resolver()
export class PlanMutations {
  @Mutation(() => PlanPublishPayload, {
    description:
      "Checks a plan against today's network, writes it back and puts it in force. To roll back, publish an older version.",
  })
  @Access("PLANNER")
  planPublish(
    @Ctx() { services, actor }: Context,
    @Arg("input", () => PlanPublishInput, { description: "The plan, and why." }) input: PlanPublishInput,
  ): Promise<Payload> {
    return attempt(() => publishPlan(services, actor, planRequestOf(input)));
  }

  @Mutation(() => PlanArchivePayload, {
    description: "Shelves a plan. If it was in force then none is, and what it wrote to the network stays.",
  })
  @Access("PLANNER")
  planArchive(
    @Ctx() { services, actor }: Context,
    @Arg("input", () => PlanArchiveInput, { description: "The plan, and why." }) input: PlanArchiveInput,
  ): Promise<Payload> {
    return attempt(() => archivePlan(services, actor, planRequestOf(input)));
  }

  @Mutation(() => PlanRerunPayload, {
    description: "Solves a plan's own snapshot again, into a new version.",
  })
  @Access("PLANNER")
  planRerun(
    @Ctx() context: Context,
    @Arg("input", () => PlanRerunInput, { description: "The plan, and how long to wait." })
    input: PlanRerunInput,
  ): Promise<Payload> {
    return startJob(context, input, () =>
      requestRerun(context.services, context.actor, { ...input, ...planRequestOf(input) }),
    );
  }
}
