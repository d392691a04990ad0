import { GraphQLDateTime } from "graphql-scalars";
import { Args, Ctx, Field, Float, Int, InterfaceType, ObjectType, Root } from "type-graphql";
import type { Violation } from "../../model/plan.js";
import { showOptions, type GivenOptions } from "../../planning/kinds/option-spec.js";
import type { StoredPlan } from "../../planning/kinds/plan-kind.js";
import { kindNamed } from "../../planning/kinds/registry.js";
import { figuresBesideBaseline, type FigurePair } from "../../planning/plans/compare-plans.js";
import { timetableOf } from "../../planning/plans/find-plan.js";
import { gapOf } from "../../planning/plans/plan-json.js";
import { findStalePlans } from "../../planning/plans/staleness.js";
import type { Publication } from "../../store/generated/client.js";
import { PageArgs, type Connection } from "../core/connection.js";
import type { Context } from "../core/context.js";
import { NodeInterface } from "../core/node.js";
import { pageOfChildren } from "../core/paging.js";
import { ViolationType } from "../core/violation.js";
import { loadByCode, loadNetwork } from "../network/loaders.js";
import { NetworkType, TimetableType } from "../network/types.js";
import { FigurePairType } from "./figure-pair.js";
import { PlanKindType, PlanOriginType, PlanStateType, PlanStatusType } from "./plan-enums.js";
import { loadPlan, planTypeName } from "./plan-loaders.js";
import { PublicationConnection } from "./publication.js";

/** Each kind's baseline type extends this with its own figures. */
@ObjectType()
export abstract class BaselineFields {
  @Field(() => Float, { description: "Its value, in the unit of the plan's objective." })
  objective!: number;

  @Field(() => Int, { description: "How many violations it has under the plan's rules." })
  violationCount!: number;

  @Field(() => [ViolationType], { description: "The first 100 of them." })
  violations!: Violation[];
}

/** For a kind's `options` field. */
export function optionsOf(plan: StoredPlan): GivenOptions {
  return showOptions(kindNamed(plan.kind).options, plan.options);
}

@InterfaceType("Plan", {
  implements: NodeInterface,
  description: "An answer that never changes, with its inputs, options, author, figures and violations.",
  resolveType: planTypeName,
})
export abstract class PlanInterface {
  @Field(() => PlanKindType, { description: "The question that it answers." })
  kind!: string;

  @Field(() => Int, { description: "Counts from 1 in its series: one network, kind and timetable." })
  version!: number;

  @Field(() => PlanStateType, { description: "Where it stands in its series." })
  state!: string;

  @Field(() => PlanStatusType, { description: "How good it is known to be." })
  status!: string;

  @Field(() => PlanOriginType, { description: "How it was made." })
  origin!: string;

  @Field(() => String, { description: "The method that made it, as the command line names it, or `manual`." })
  method!: string;

  @Field(() => String, { description: "Who asked for it." })
  author!: string;

  @Field(() => String, { nullable: true, description: "Its author's note." })
  note!: string | null;

  @Field(() => GraphQLDateTime, { description: "When it was stored." })
  createdAt!: Date;

  @Field(() => Float, {
    description: "The checker's value of what was minimised, in the unit of the chosen objective.",
  })
  objective!: number;

  @Field(() => Float, {
    nullable: true,
    description: "No plan within the rules has a lower objective. Null if unknown.",
  })
  lowerBound!: number | null;

  @Field(() => Float, { description: "Milliseconds of model building and search." })
  solveMs!: number;

  @Field(() => [String], {
    description: "What the solver has to tell the planner, such as why it added a bus.",
  })
  notes!: string[];

  @Field(() => [ViolationType], { description: "The rules that it breaks, by its own inputs." })
  violations!: Violation[];

  @Field(() => Float, {
    nullable: true,
    description: "(objective − lowerBound) ÷ objective, from 0 to 1. Null with no bound, or with violations.",
  })
  gap(@Root() plan: StoredPlan): number | null {
    return gapOf(plan);
  }

  @Field(() => [FigurePairType], {
    description: "Its main figures beside those of the operator's practice. A saving is judged by the first.",
  })
  headline(@Root() plan: StoredPlan): FigurePair[] {
    return figuresBesideBaseline(plan);
  }

  @Field(() => [String], { description: "The lines that the command line prints of it, for people to read." })
  summary(@Root() plan: StoredPlan): string[] {
    return kindNamed(plan.kind).summary(plan);
  }

  @Field(() => Boolean, {
    description: "Whether its inputs have changed since it was made, other than by publishing it.",
  })
  async isStale(@Root() plan: StoredPlan, @Ctx() context: Context): Promise<boolean> {
    return (
      (await context.load("stale", plan.id, (ids) => findStalePlans(context.services.database, ids))) ?? true
    );
  }

  @Field(() => NetworkType, { description: "Its network." })
  network(@Root() plan: StoredPlan, @Ctx() context: Context): Promise<unknown> {
    return loadNetwork(context, plan.networkId);
  }

  @Field(() => String, { nullable: true, description: "The code of its timetable, where it has one." })
  timetableCode(@Root() plan: StoredPlan): string | null {
    return timetableOf(plan);
  }

  @Field(() => TimetableType, {
    name: "timetable",
    nullable: true,
    description: "Its timetable as it is today, if it still exists.",
  })
  resolveTimetable(@Root() plan: StoredPlan, @Ctx() context: Context): Promise<unknown> {
    return loadByCode(context, "timetables", plan.networkId, timetableOf(plan));
  }

  @Field(() => PlanInterface, { nullable: true, description: "The plan of which it is an edit or a re-run." })
  async parent(@Root() plan: StoredPlan, @Ctx() context: Context): Promise<StoredPlan | null> {
    return plan.parentId === null ? null : loadPlan(context, plan.parentId);
  }

  @Field(() => PublicationConnection, { description: "The changes of its state, newest first." })
  publications(
    @Root() plan: StoredPlan,
    @Ctx() context: Context,
    @Args(() => PageArgs) args: PageArgs,
  ): Promise<Connection<Publication>> {
    return pageOfChildren(
      context,
      { table: "publications", parentColumn: "plan_id", newestFirst: true },
      plan.id,
      args,
    );
  }
}

/** What each kind's object type implements. */
export const PLAN_INTERFACES = [PlanInterface, NodeInterface];
