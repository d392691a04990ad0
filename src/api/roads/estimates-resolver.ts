import { Args, Ctx, Field, FieldResolver, Float, Int, ObjectType, Resolver, Root } from "type-graphql";
import { toKm, toMinutes } from "../../model/units.js";
import { findEstimatedDeadheads } from "../../planning/exports/dead-runs.js";
import type { StoredPlan } from "../../planning/kinds/plan-kind.js";
import { connectionOf, PageArgs, type Connection } from "../core/connection.js";
import type { Context } from "../core/context.js";
import { pageOfList } from "../core/paging.js";
import { PlanInterface } from "../plans/plan-interface.js";

@ObjectType("EstimatedDeadhead", {
  description: "An empty run that a plan took from coordinates, for want of an entry.",
})
class EstimatedDeadheadType {
  @Field(() => String, { description: "The code of the depot or terminus at one end." })
  fromCode!: string;

  @Field(() => String, { description: "The code of that at the other." })
  toCode!: string;

  @Field(() => Int, { description: "How often a day the plan runs it, either way." })
  runs!: number;

  @Field(() => Float, { description: "The estimated km of one run." })
  km!: number;

  @Field(() => Float, { description: "The estimated minutes of one run, outside any traffic period." })
  minutes!: number;
}

const EstimatedDeadheadConnection = connectionOf("EstimatedDeadhead", () => EstimatedDeadheadType);

@Resolver(() => PlanInterface)
export class EstimatesResolver {
  @FieldResolver(() => EstimatedDeadheadConnection, {
    description:
      "The estimated deadheads that it relies on, the most used first: those most worth measuring.",
  })
  async estimatedDeadheads(
    @Root() plan: StoredPlan,
    @Ctx() context: Context,
    @Args(() => PageArgs) args: PageArgs,
  ): Promise<Connection<EstimatedDeadheadType>> {
    const totals = await context.inTurn(() => findEstimatedDeadheads(context.db, plan));
    const estimates = totals.map(({ from, to, count, metres, seconds }) => ({
      fromCode: from,
      toCode: to,
      runs: count,
      km: toKm(metres),
      minutes: toMinutes(seconds),
    }));
    return pageOfList(estimates, args);
  }
}
