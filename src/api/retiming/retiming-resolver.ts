import { Args, ArgsType, Ctx, Field, ID, Int, ObjectType, Query, Resolver } from "type-graphql";
import { DEFAULT_TOLERANCE_MINUTES, type FleetPoint, type TimetableSurplus } from "../../model/retiming.js";
import { findFleetCurve } from "../../planning/retiming/find-fleet-curve.js";
import { findSurplus } from "../../planning/retiming/find-surplus.js";
import { fleetCurveQuestion, surplusQuestion } from "../../planning/retiming/questions.js";
import { Access } from "../core/access.js";
import type { Context } from "../core/context.js";
import type { PartOfPlan } from "../plans/coded-reference.js";
import { OptionFields } from "../plans/option-fields.js";
import { questionOf, TimetableFields } from "../plans/plan-inputs.js";
import { TimetableSurplusType } from "./surplus-types.js";

@ArgsType()
@OptionFields(surplusQuestion)
@TimetableFields
class SurplusArgs {
  @Field(() => ID, { description: "The network whose timetable is shown." })
  networkId!: string;

  @Field(() => String, { nullable: true, description: "Only the functions of the terminus with this code." })
  terminus?: string | null;
}

@ArgsType()
@OptionFields(fleetCurveQuestion)
@TimetableFields
class FleetCurveArgs {
  @Field(() => ID, { description: "The network whose timetable is retimed." })
  networkId!: string;

  @Field(() => [Int], {
    nullable: true,
    description: `How many minutes trips may move either way. Default: ${DEFAULT_TOLERANCE_MINUTES.join(", ")}.`,
  })
  toleranceMinutes?: number[] | null;
}

@ObjectType("FleetPoint", { description: "The buses that a timetable needs if its trips may move so far." })
class FleetPointType implements FleetPoint {
  @Field(() => Int, { description: "As `maxRetimeMinutes` of a solve. A trip's own tolerances outrank it." })
  toleranceMinutes!: number;

  @Field(() => Int, {
    nullable: true,
    description: "The buses of a plan that passed the checker; null if none was found.",
  })
  fleetSize!: number | null;

  @Field(() => Int, { nullable: true, description: "No plan within this tolerance has fewer buses." })
  fleetLowerBound!: number | null;

  @Field(() => String, { nullable: true, description: "Why there is no plan." })
  reason!: string | null;
}

@Resolver()
export class RetimingResolver {
  @Query(() => TimetableSurplusType, {
    description: "The surplus function of each terminus, for a timetable as it is today.",
  })
  @Access("VIEWER")
  async timetableSurplus(
    @Ctx() { services, actor }: Context,
    @Args(() => SurplusArgs) args: SurplusArgs,
  ): Promise<TimetableSurplus & PartOfPlan> {
    const question = questionOf(args);
    const { timetable, ...surplus } = await findSurplus(services, actor, question, args.terminus ?? null);
    return { ...surplus, plan: { networkId: question.networkId, timetable: timetable ?? "" } };
  }

  @Query(() => [FleetPointType], {
    description: "Buses against the tolerance for retiming, by ascending tolerance. Nothing is stored.",
  })
  @Access("PLANNER")
  fleetCurve(
    @Ctx() { services, actor }: Context,
    @Args(() => FleetCurveArgs) args: FleetCurveArgs,
  ): Promise<FleetPoint[]> {
    return findFleetCurve(services, actor, questionOf(args), args.toleranceMinutes ?? null);
  }
}
