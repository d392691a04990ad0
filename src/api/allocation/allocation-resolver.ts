import { Arg, Args, Ctx, Field, InputType, Mutation, Query, Resolver } from "type-graphql";
import type { Assignment } from "../../model/allocation.js";
import { allocationKind } from "../../planning/kinds/allocation/allocation-kind.js";
import { findTradeOff, type ShownTradeOff } from "../../planning/kinds/allocation/find-trade-off.js";
import { moveSchedules } from "../../planning/kinds/allocation/move-schedules.js";
import { editPlan, supplyPlan } from "../../planning/plans/edit-plan.js";
import { Access } from "../core/access.js";
import type { Context } from "../core/context.js";
import { attempt, type Payload } from "../core/payload.js";
import { OptionFields } from "../plans/option-fields.js";
import {
  JobFields,
  PlanInput,
  planRequestOf,
  QuestionInput,
  questionOf,
  TimetableFields,
} from "../plans/plan-inputs.js";
import { planPayloadOf, solvePayloadOf } from "../plans/plan-payloads.js";
import { startSolve } from "../plans/start-solve.js";
import { AllocationPlanType } from "./allocation-plan.js";
import { TradeOffArgs, TradeOffType } from "./trade-off.js";

@InputType({ description: "The allocation question." })
@OptionFields(allocationKind)
@JobFields
@TimetableFields
class AllocationSolveInput extends QuestionInput {}

@InputType({ description: "A schedule and its depot." })
class AssignmentInput implements Assignment {
  @Field(() => String, { description: "The schedule's code." })
  schedule!: string;

  @Field(() => String, { description: "The depot's code." })
  depot!: string;
}

@InputType({ description: "Hand edits of an allocation plan." })
class AllocationEditInput extends PlanInput {
  @Field(() => [AssignmentInput], { description: "The schedules to move, each with its new depot." })
  moves!: AssignmentInput[];
}

@InputType({ description: "A client's own allocation, and the rules to check it by." })
@OptionFields(allocationKind)
@TimetableFields
class AllocationCheckInput extends QuestionInput {
  @Field(() => [AssignmentInput], { description: "Every schedule's depot." })
  assignments!: AssignmentInput[];
}

const SolvePayload = solvePayloadOf("AllocationSolvePayload", () => AllocationPlanType);
const EditPayload = planPayloadOf("AllocationEditPayload", () => AllocationPlanType);
const CheckPayload = planPayloadOf("AllocationCheckPayload", () => AllocationPlanType);

@Resolver()
export class AllocationResolver {
  @Query(() => TradeOffType, {
    description: "Total dead running against the longest dead run, on today's network. Nothing is stored.",
  })
  @Access("PLANNER")
  allocationTradeOff(
    @Ctx() { services, actor }: Context,
    @Args(() => TradeOffArgs) args: TradeOffArgs,
  ): Promise<ShownTradeOff> {
    return findTradeOff(services, actor, questionOf(args));
  }

  @Mutation(() => SolvePayload, { description: "Starts a job that plans which depot houses each schedule." })
  @Access("PLANNER")
  allocationSolve(
    @Ctx() context: Context,
    @Arg("input", () => AllocationSolveInput, { description: "The schedules and the options." })
    input: AllocationSolveInput,
  ): Promise<Payload> {
    return startSolve(context, allocationKind, input);
  }

  @Mutation(() => EditPayload, {
    description: "Moves schedules of an allocation plan by hand, into a new checked version.",
  })
  @Access("PLANNER")
  allocationEdit(
    @Ctx() { services, actor }: Context,
    @Arg("input", () => AllocationEditInput, { description: "The plan and the moves." })
    input: AllocationEditInput,
  ): Promise<Payload> {
    return attempt(async () => ({
      plan: await editPlan(services, actor, allocationKind, {
        ...planRequestOf(input),
        edit: (solution, inputs) => moveSchedules(solution, inputs, input.moves),
      }),
    }));
  }

  @Mutation(() => CheckPayload, {
    description: "Checks a client's own allocation against today's network, and keeps it as a version.",
  })
  @Access("PLANNER")
  allocationCheck(
    @Ctx() { services, actor }: Context,
    @Arg("input", () => AllocationCheckInput, { description: "The allocation and the rules." })
    input: AllocationCheckInput,
  ): Promise<Payload> {
    const solution = { assignments: input.assignments };
    return attempt(async () => ({
      plan: await supplyPlan(services, actor, allocationKind, { ...questionOf(input), solution }),
    }));
  }
}
