import { Field, Float, Int, ObjectType, Root } from "type-graphql";
import { toKm } from "../../model/units.js";
import type { ShownDepot, ShownSaving, ShownTotals } from "../../planning/kinds/allocation/json.js";
import type { PlanAssignment } from "../../store/generated/client.js";
import { BusDayReferences, DepotReference } from "../depots/references.js";
import { DepotType, ScheduleType } from "../network/types.js";
import { CodedReference } from "../plans/coded-reference.js";
import { BaselineFields } from "../plans/plan-interface.js";

@ObjectType("Assignment", { description: "A schedule's depot in an allocation plan." })
@CodedReference("previousDepot", {
  collection: "depots",
  type: () => DepotType,
  what: "its depot before the plan",
  nullable: true,
})
@BusDayReferences({ nullable: true })
@DepotReference
@CodedReference("schedule", { collection: "schedules", type: () => ScheduleType, what: "the schedule" })
export class AssignmentType {
  @Field(() => Float, {
    nullable: true,
    description: "Its kilometres out and back. Null if a run is impossible.",
  })
  deadKm(@Root() { deadMetres }: PlanAssignment): number | null {
    return deadMetres && toKm(deadMetres);
  }

  @Field(() => Float, {
    nullable: true,
    description: "Its kilometres out and back before the plan, where known.",
  })
  previousDeadKm(@Root() { previousDeadMetres }: PlanAssignment): number | null {
    return previousDeadMetres && toKm(previousDeadMetres);
  }
}

@ObjectType("DepotLoad", { description: "A depot before and after an allocation plan." })
@DepotReference
export class DepotLoadType implements Omit<ShownDepot, "depot"> {
  @Field(() => Int, { nullable: true, description: "Its places when the plan was made. Null is unlimited." })
  capacity!: number | null;

  @Field(() => Int, { description: "The buses that it housed before the plan." })
  busesBefore!: number;

  @Field(() => Int, { description: "The buses that it houses in the plan." })
  buses!: number;

  @Field(() => Float, { description: "Its buses' dead kilometres a day before the plan." })
  deadKmBefore!: number;

  @Field(() => Float, { description: "Its buses' dead kilometres a day in the plan." })
  deadKm!: number;

  @Field(() => Float, {
    nullable: true,
    description:
      "The dead kilometres a day that one more place here would save. Only method `EXACT` gives it.",
  })
  placeValueKm!: number | null;

  @Field(() => Float, {
    nullable: true,
    description: "That in money a year, where all schedules have one cost per km.",
  })
  placeValuePerYear!: number | null;
}

@ObjectType("AllocationSaving", {
  description: "What a plan saves on the schedules that had a depot. Negative is a loss.",
})
export class AllocationSavingType implements ShownSaving {
  @Field(() => Float, { description: "Dead kilometres a day." })
  dailyKm!: number;

  @Field(() => Float, { description: "Dead kilometres a year." })
  yearlyKm!: number;

  @Field(() => Float, { nullable: true, description: "Money a year. Null without a cost per km." })
  yearlyMoney!: number | null;
}

@ObjectType("AllocationBaseline", { description: "The schedules' own depots, under the plan's rules." })
export class AllocationBaselineType extends BaselineFields implements ShownTotals {
  @Field(() => Int, { description: "How many schedules had a depot." })
  scheduleCount!: number;

  @Field(() => Float, { description: "Their dead kilometres a day." })
  deadKm!: number;

  @Field(() => Float, { description: "The kilometres of those that are estimated from coordinates." })
  estimatedDeadKm!: number;

  @Field(() => Float, { description: "The most kilometres that one of them ran out and back." })
  longestDeadRunKm!: number;
}
