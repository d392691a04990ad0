import { Arg, Ctx, Field, Int, Mutation, ObjectType, Resolver } from "type-graphql";
import { rowIdOf } from "../../model/global-id.js";
import { createTimetable } from "../../planning/kinds/service/create-timetable.js";
import { editService } from "../../planning/kinds/service/edit-service.js";
import { serviceKind } from "../../planning/kinds/service/service-kind.js";
import { editPlan, supplyPlan } from "../../planning/plans/edit-plan.js";
import { Access } from "../core/access.js";
import type { Context } from "../core/context.js";
import { attempt, Payload } from "../core/payload.js";
import { TimetableType } from "../network/types.js";
import { planRequestOf, questionOf } from "../plans/plan-inputs.js";
import { planPayloadOf, solvePayloadOf } from "../plans/plan-payloads.js";
import { startSolve } from "../plans/start-solve.js";
import {
  ServiceCheckInput,
  ServiceEditInput,
  ServiceSolveInput,
  TimetableGenerateInput,
} from "./service-inputs.js";
import { ServicePlanType } from "./service-plan.js";

const ServiceSolvePayload = solvePayloadOf("ServiceSolvePayload", () => ServicePlanType);
const ServiceEditPayload = planPayloadOf("ServiceEditPayload", () => ServicePlanType);
const ServiceCheckPayload = planPayloadOf("ServiceCheckPayload", () => ServicePlanType);

@ObjectType({ description: "The new timetable, or why there is none." })
class TimetableGeneratePayload extends Payload {
  @Field(() => TimetableType, { nullable: true, description: "The new timetable." })
  timetable?: unknown;

  @Field(() => Int, { nullable: true, description: "How many trips it has." })
  tripCount?: number;

  @Field(() => [String], { nullable: true, description: "What to know before planning its blocks." })
  warnings?: string[];
}

@Resolver()
export class ServiceMutations {
  @Mutation(() => ServiceSolvePayload, {
    description: "Starts a job that plans each route's trips and buses in each shift.",
  })
  @Access("PLANNER")
  serviceSolve(
    @Ctx() context: Context,
    @Arg("input", () => ServiceSolveInput, { description: "The network and the rules." })
    input: ServiceSolveInput,
  ): Promise<Payload> {
    return startSolve(context, serviceKind, input);
  }

  @Mutation(() => ServiceEditPayload, {
    description: "Edits a service plan by hand, into a new checked version.",
  })
  @Access("PLANNER")
  serviceEdit(
    @Ctx() { services, actor }: Context,
    @Arg("input", () => ServiceEditInput, { description: "The plan and the edits." }) input: ServiceEditInput,
  ): Promise<Payload> {
    return attempt(async () => ({
      plan: await editPlan(services, actor, serviceKind, {
        ...planRequestOf(input),
        edit: (solution) => editService(solution, input.services),
      }),
    }));
  }

  @Mutation(() => ServiceCheckPayload, {
    description: "Checks a client's own service against today's network, and keeps it as a version.",
  })
  @Access("PLANNER")
  serviceCheck(
    @Ctx() { services, actor }: Context,
    @Arg("input", () => ServiceCheckInput, { description: "The service and the rules." })
    input: ServiceCheckInput,
  ): Promise<Payload> {
    return attempt(async () => ({
      plan: await supplyPlan(services, actor, serviceKind, {
        ...questionOf(input),
        solution: { services: input.services },
      }),
    }));
  }

  @Mutation(() => TimetableGeneratePayload, {
    description:
      "Makes a new timetable with exactly a service plan's trips. A shift's trips leave at equal intervals from " +
      "its start, from the route's two ends in turn, so the plan's headway also holds where shifts meet.",
  })
  @Access("PLANNER")
  timetableGenerate(
    @Ctx() { services, actor }: Context,
    @Arg("input", () => TimetableGenerateInput, { description: "The plan, and the timetable's code." })
    input: TimetableGenerateInput,
  ): Promise<Payload> {
    return attempt(() =>
      createTimetable(services, actor, { ...input, planId: rowIdOf("Plan", input.planId, "planId") }),
    );
  }
}
