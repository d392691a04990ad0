import { Args, ArgsType, Ctx, Field, Float, Int, ObjectType, Root } from "type-graphql";
import { toKm } from "../../model/units.js";
import { allocationKind } from "../../planning/kinds/allocation/allocation-kind.js";
import {
  showDepots,
  showSaving,
  showTotals,
  type ShownSaving,
} from "../../planning/kinds/allocation/json.js";
import type { AllocationPlan } from "../../planning/kinds/allocation/types.js";
import { mapAllocation, type DepotMap } from "../../planning/kinds/depots/depot-map.js";
import type { GivenOptions } from "../../planning/kinds/option-spec.js";
import { Prisma, type PlanAssignment } from "../../store/generated/client.js";
import { connectionOf, PageArgs, type Connection } from "../core/connection.js";
import type { Context } from "../core/context.js";
import { pageOfChildren } from "../core/paging.js";
import { DepotMapType } from "../depots/depot-map.js";
import { inPlan, type PartOfPlan } from "../plans/coded-reference.js";
import { OptionFields } from "../plans/option-fields.js";
import { optionsOf, PLAN_INTERFACES } from "../plans/plan-interface.js";
import {
  AllocationBaselineType,
  AllocationSavingType,
  AssignmentType,
  DepotLoadType,
} from "./allocation-parts.js";

type Assignments = Promise<Connection<PlanAssignment>>;

@ObjectType("AllocationOptions", {
  description: "The options of an allocation plan. Null is a rule that is off.",
})
@OptionFields(allocationKind)
class AllocationOptionsType {}

const AssignmentConnection = connectionOf("Assignment", () => AssignmentType);

@ArgsType()
class AssignmentsArgs extends PageArgs {
  @Field(() => String, {
    nullable: true,
    description: "Only those at the depot with this code. Moves from it count too.",
  })
  depot?: string | null;

  @Field(() => String, { nullable: true, description: "Only that of the schedule with this code." })
  schedule?: string | null;
}

async function pageAssignments(
  context: Context,
  plan: AllocationPlan,
  args: AssignmentsArgs,
  onlyMoves: boolean,
): Assignments {
  const { depot = null, schedule = null } = args;
  const where = Prisma.sql`(NOT ${onlyMoves} OR previous_depot <> depot)
    AND (${depot}::text IS NULL OR depot = ${depot} OR (${onlyMoves} AND previous_depot = ${depot}))
    AND (${schedule}::text IS NULL OR schedule = ${schedule})`;
  const rows = { table: "plan_assignments", parentColumn: "plan_id", where };
  return inPlan(plan, await pageOfChildren<PlanAssignment>(context, rows, plan.id, args));
}

@ObjectType("AllocationPlan", {
  implements: PLAN_INTERFACES,
  description: "Which depot houses each schedule. Its objective is in kilometres.",
})
export class AllocationPlanType {
  @Field(() => AllocationOptionsType, {
    name: "options",
    description: "The options that it was made and checked with.",
  })
  resolveOptions(@Root() plan: AllocationPlan): GivenOptions {
    return optionsOf(plan);
  }

  @Field(() => Int, { description: "How many schedules it houses." })
  scheduleCount(@Root() { figures }: AllocationPlan): number {
    return figures.scheduleCount;
  }

  @Field(() => Float, { description: "Its kilometres of pull-outs and pull-ins a day." })
  deadKm(@Root() { figures }: AllocationPlan): number {
    return toKm(figures.deadMetres);
  }

  @Field(() => Float, {
    nullable: true,
    description: "No plan has fewer dead kilometres; under `LONGEST`, none with no longer a dead run.",
  })
  deadKmLowerBound(@Root() { findings }: AllocationPlan): number | null {
    return findings && toKm(findings.deadMetresLowerBound);
  }

  @Field(() => Float, { description: "The dead kilometres that are estimated from coordinates." })
  estimatedDeadKm(@Root() { figures }: AllocationPlan): number {
    return toKm(figures.estimatedDeadMetres);
  }

  @Field(() => Float, {
    description: "The most kilometres that one schedule runs empty, out and back together.",
  })
  longestDeadRunKm(@Root() { figures }: AllocationPlan): number {
    return toKm(figures.longestDeadRunMetres);
  }

  @Field(() => Int, { description: "How many schedules leave the depot that they had." })
  moveCount(@Root() { figures }: AllocationPlan): number {
    return figures.moves;
  }

  @Field(() => AllocationSavingType, {
    nullable: true,
    description: "What it saves, if any schedule had a depot.",
  })
  saving(@Root() { figures }: AllocationPlan): ShownSaving | null {
    return showSaving(figures);
  }

  @Field(() => [DepotLoadType], { name: "depots", description: "Each depot, before and after." })
  resolveDepots(@Root() plan: AllocationPlan): PartOfPlan[] {
    return showDepots(plan).map((depot) => ({ ...depot, plan }));
  }

  @Field(() => Boolean, {
    description: "Whether the depots' place values are exact. If not, a place saves at least that.",
  })
  placeValuesExact(@Root() { findings }: AllocationPlan): boolean {
    return findings?.placeValuesExact ?? false;
  }

  @Field(() => AllocationBaselineType, {
    name: "baseline",
    nullable: true,
    description: "The allocation before it, if there was one.",
  })
  resolveBaseline(@Root() { baseline }: AllocationPlan): AllocationBaselineType | null {
    return baseline && { ...baseline, ...showTotals(baseline.figures) };
  }

  @Field(() => AssignmentConnection, { description: "Each schedule's depot." })
  assignments(
    @Root() plan: AllocationPlan,
    @Ctx() context: Context,
    @Args(() => AssignmentsArgs) args: AssignmentsArgs,
  ): Assignments {
    return pageAssignments(context, plan, args, false);
  }

  @Field(() => AssignmentConnection, { description: "The assignments of the schedules that move." })
  moves(
    @Root() plan: AllocationPlan,
    @Ctx() context: Context,
    @Args(() => AssignmentsArgs) args: AssignmentsArgs,
  ): Assignments {
    return pageAssignments(context, plan, args, true);
  }

  @Field(() => DepotMapType, { description: "Its depots, termini and dead runs, for drawing." })
  map(@Root() plan: AllocationPlan, @Ctx() context: Context): Promise<DepotMap> {
    return context.inTurn(() => mapAllocation(context.db, plan));
  }
}
