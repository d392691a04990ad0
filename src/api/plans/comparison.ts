import { Arg, Args, Ctx, Field, ID, ObjectType, Query, Resolver, Root } from "type-graphql";
import { rowIdOf } from "../../model/global-id.js";
import type { Subject } from "../../model/plan.js";
import {
  comparePlans,
  type Comparison,
  type FigurePair,
  type Move,
} from "../../planning/plans/compare-plans.js";
import type { InputChange } from "../../planning/plans/input-changes.js";
import { Access } from "../core/access.js";
import { connectionOf, PageArgs, type Connection } from "../core/connection.js";
import type { Context } from "../core/context.js";
import { enumOf } from "../core/enums.js";
import { pageOfList } from "../core/paging.js";
import { SubjectType } from "../core/violation.js";
import { FigurePairType } from "./figure-pair.js";
import { PlanInterface } from "./plan-interface.js";

@ObjectType()
abstract class BeforeAndAfter {
  @Field(() => String, { nullable: true, description: "The value in what is compared with; null for none." })
  before!: string | null;

  @Field(() => String, { nullable: true, description: "The value in the plan; null for none." })
  after!: string | null;
}

@ObjectType("PlanMove", { description: "One thing that two answers say differently." })
class PlanMoveType extends BeforeAndAfter {
  @Field(() => SubjectType, { description: "What moved." })
  subject!: Subject;

  @Field(() => String, {
    description: "In what respect, such as `depot`, or `follows` for the trip before it.",
  })
  aspect!: string;
}

@ObjectType("InputFieldChange", { description: "A field that differs, in the unit that its name gives." })
class InputFieldChangeType extends BeforeAndAfter {
  @Field(() => String, { description: "The field." })
  name!: string;
}

const InputChangeKind = enumOf<InputChange["change"]>("InputChangeKind", "How an input differs.", {
  ADDED: "Only the plan has it.",
  REMOVED: "Only what is compared with has it.",
  CHANGED: "Both have it, with other values.",
});

@ObjectType("InputChange", { description: "One difference between the inputs of two plans." })
class InputChangeType {
  @Field(() => String, { description: "Such as `trips`, `depots`, `settings` or `options`." })
  part!: string;

  @Field(() => String, { description: "The item's code; empty for a part that is no list." })
  code!: string;

  @Field(() => InputChangeKind, { description: "How it differs." })
  change!: string;

  @Field(() => [InputFieldChangeType], { description: "With `CHANGED`: the fields that differ." })
  fields!: unknown[];
}

const PlanMoveConnection = connectionOf("PlanMove", () => PlanMoveType);
const InputChangeConnection = connectionOf("InputChange", () => InputChangeType);

@ObjectType("PlanComparison", { description: "A plan beside another, or beside the operator's practice." })
class PlanComparisonType {
  @Field(() => PlanInterface, {
    nullable: true,
    description: "The plan compared with; null for the baseline.",
  })
  before!: unknown;

  @Field(() => PlanInterface, { description: "The plan." })
  after!: unknown;

  @Field(() => [FigurePairType], { description: "Their main figures side by side." })
  figures!: FigurePair[];

  @Field(() => PlanMoveConnection, { name: "moves", description: "What moved." })
  resolveMoves(
    @Root() { moves }: Comparison,
    @Args(() => PageArgs) args: PageArgs,
  ): Promise<Connection<Move>> {
    return pageOfList(moves, args);
  }

  @Field(() => InputChangeConnection, {
    name: "inputChanges",
    description: "Which options and inputs differed.",
  })
  resolveInputChanges(
    @Root() { inputChanges }: Comparison,
    @Args(() => PageArgs) args: PageArgs,
  ): Promise<Connection<InputChange>> {
    return pageOfList(inputChanges, args);
  }
}

@Resolver()
export class ComparisonResolver {
  @Query(() => PlanComparisonType, {
    description: "Compares a plan with another of its kind, or with its baseline.",
  })
  @Access("VIEWER")
  async planComparison(
    @Ctx() context: Context,
    @Arg("planId", () => ID, { description: "The plan." }) planId: string,
    @Arg("withPlanId", () => ID, {
      nullable: true,
      description: "The plan to compare it with, of any network. Default: the baseline.",
    })
    withPlanId?: string | null,
  ): Promise<Comparison> {
    const other = withPlanId == null ? null : rowIdOf("Plan", withPlanId);
    return context.inTurn(() =>
      comparePlans(context.services, context.actor, rowIdOf("Plan", planId), other),
    );
  }
}
