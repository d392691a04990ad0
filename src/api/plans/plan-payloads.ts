import { Field, ObjectType, type ClassType } from "type-graphql";
import { Payload } from "../core/payload.js";
import { JobType } from "../jobs/job-type.js";

/** The payload of a mutation that stores a plan at once. */
export function planPayloadOf(name: string, planType: () => object): ClassType {
  @ObjectType(name, { description: "The new version, or why there is none." })
  class PlanPayload extends Payload {
    @Field(planType, {
      nullable: true,
      description: "The new version, with any violations that the checker found.",
    })
    plan?: unknown;
  }
  return PlanPayload;
}

/** The payload of a mutation that starts a solver. */
export function solvePayloadOf(name: string, planType: () => object): ClassType {
  @ObjectType(name, { description: "The job, or why there is none." })
  class SolvePayload extends Payload {
    @Field(() => JobType, { nullable: true, description: "The job, as it stands after `waitSeconds`." })
    job?: unknown;

    @Field(planType, { nullable: true, description: "Its plan, if it stored one within `waitSeconds`." })
    plan?: unknown;
  }
  return SolvePayload;
}
