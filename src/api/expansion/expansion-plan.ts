import { Args, ArgsType, Ctx, Field, Float, Int, ObjectType, Root } from "type-graphql";
import { toKm } from "../../model/units.js";
import { mapExpansion, type DepotMap } from "../../planning/kinds/depots/depot-map.js";
import { expansionKind } from "../../planning/kinds/expansion/expansion-kind.js";
import { showDepots, type ShownDepot } from "../../planning/kinds/expansion/json.js";
import type { ExpansionPlan } from "../../planning/kinds/expansion/types.js";
import type { GivenOptions } from "../../planning/kinds/option-spec.js";
import { Prisma, type PlanExpansionFlow } from "../../store/generated/client.js";
import { connectionOf, PageArgs, type Connection } from "../core/connection.js";
import type { Context } from "../core/context.js";
import { pageOfChildren } from "../core/paging.js";
import { DepotMapType } from "../depots/depot-map.js";
import { BusDayReferences, DepotReference } from "../depots/references.js";
import { inPlan, type PartOfPlan } from "../plans/coded-reference.js";
import { OptionFields } from "../plans/option-fields.js";
import { optionsOf, PLAN_INTERFACES } from "../plans/plan-interface.js";

@ObjectType("ExpansionOptions", { description: "The options of an expansion plan." })
@OptionFields(expansionKind)
class ExpansionOptionsType {}

@ObjectType("DepotExpansion", { description: "A depot's or candidate site's part of an expansion plan." })
@DepotReference
class DepotExpansionType implements Omit<ShownDepot, "depot"> {
  @Field(() => Int, { nullable: true, description: "Its places before building. Null is unlimited." })
  capacity!: number | null;

  @Field(() => Int, { description: "The places to build." })
  added!: number;

  @Field(() => Int, { description: "The buses that it houses." })
  parked!: number;

  @Field(() => Float, { description: "Their dead kilometres a day." })
  deadKm!: number;

  @Field(() => Float, { description: "The money that building costs, with the fixed cost." })
  capitalCost!: number;

  @Field(() => Float, { description: "The present value of its buses' dead running, in money." })
  runningCost!: number;
}

@ObjectType("ExpansionFlow", { description: "The buses that a depot sends to a terminus." })
@BusDayReferences({ nullable: false })
@DepotReference
class ExpansionFlowType {
  @Field(() => Int, { description: "How many buses." })
  buses!: number;

  @Field(() => Float, {
    nullable: true,
    description: "Their dead kilometres a day. Null if a run is impossible.",
  })
  deadKm(@Root() { deadMetres }: PlanExpansionFlow): number | null {
    return deadMetres && toKm(deadMetres);
  }
}

const FlowConnection = connectionOf("ExpansionFlow", () => ExpansionFlowType);

@ArgsType()
class FlowsArgs extends PageArgs {
  @Field(() => String, { nullable: true, description: "Only those from the depot with this code." })
  depot?: string | null;

  @Field(() => String, { nullable: true, description: "Only those sent to the terminus with this code." })
  terminus?: string | null;
}

@ObjectType("ExpansionPlan", {
  implements: PLAN_INTERFACES,
  description: "Which depots should grow, and which sites should open. Its objective is in money.",
})
export class ExpansionPlanType {
  @Field(() => ExpansionOptionsType, {
    name: "options",
    description: "The options that it was made and checked with.",
  })
  resolveOptions(@Root() plan: ExpansionPlan): GivenOptions {
    return optionsOf(plan);
  }

  @Field(() => Float, { description: "Its capital cost plus its running cost, in money." })
  totalCost(@Root() { figures }: ExpansionPlan): number {
    return figures.totalCost;
  }

  @Field(() => Float, { description: "The money that building costs." })
  capitalCost(@Root() { figures }: ExpansionPlan): number {
    return figures.capitalCost;
  }

  @Field(() => Float, { description: "The present value of dead running over its years, in money." })
  runningCost(@Root() { figures }: ExpansionPlan): number {
    return figures.runningCost;
  }

  @Field(() => Int, { description: "How many buses it houses, after growth." })
  buses(@Root() { figures }: ExpansionPlan): number {
    return figures.buses;
  }

  @Field(() => Int, { description: "How many places it builds." })
  placesAdded(@Root() { figures }: ExpansionPlan): number {
    return figures.placesAdded;
  }

  @Field(() => Float, { description: "Its kilometres of pull-outs and pull-ins a day." })
  deadKm(@Root() { figures }: ExpansionPlan): number {
    return toKm(figures.deadMetres);
  }

  @Field(() => Float, { description: "The dead kilometres that are estimated from coordinates." })
  estimatedDeadKm(@Root() { figures }: ExpansionPlan): number {
    return toKm(figures.estimatedDeadMetres);
  }

  @Field(() => [DepotExpansionType], { name: "depots", description: "Each depot and candidate site." })
  resolveDepots(@Root() plan: ExpansionPlan): PartOfPlan[] {
    return showDepots(plan.figures).map((depot) => ({ ...depot, plan }));
  }

  @Field(() => FlowConnection, { description: "The buses sent from each depot to each terminus." })
  async flows(
    @Root() plan: ExpansionPlan,
    @Ctx() context: Context,
    @Args(() => FlowsArgs) args: FlowsArgs,
  ): Promise<Connection<PlanExpansionFlow>> {
    const { depot = null, terminus = null } = args;
    const where = Prisma.sql`(${depot}::text IS NULL OR depot = ${depot}) AND (${terminus}::text IS NULL OR "from" = ${terminus})`;
    const rows = { table: "plan_expansion_flows", parentColumn: "plan_id", where };
    return inPlan(plan, await pageOfChildren<PlanExpansionFlow>(context, rows, plan.id, args));
  }

  @Field(() => DepotMapType, { description: "Its depots, termini and dead runs, for drawing." })
  map(@Root() plan: ExpansionPlan, @Ctx() context: Context): Promise<DepotMap> {
    return context.inTurn(() => mapExpansion(context.db, plan));
  }
}
