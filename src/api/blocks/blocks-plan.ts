import { Arg, Args, ArgsType, Ctx, Field, Float, Int, ObjectType, Root } from "type-graphql";
import type { FleetSplit } from "../../model/blocks.js";
import { fromMinutes, toKm, toMinutes } from "../../model/units.js";
import { UserError } from "../../model/user-error.js";
import { blocksKind } from "../../planning/kinds/blocks/blocks-kind.js";
import { busesInUse, type BusesInUse } from "../../planning/kinds/blocks/buses-in-use.js";
import { showFleet, type ShownFleet } from "../../planning/kinds/blocks/json.js";
import type { BlocksPlan } from "../../planning/kinds/blocks/types.js";
import type { GivenOptions } from "../../planning/kinds/option-spec.js";
import { Prisma } from "../../store/generated/client.js";
import { connectionOf, PageArgs, type Connection } from "../core/connection.js";
import type { Context } from "../core/context.js";
import { pageOfChildren } from "../core/paging.js";
import { inPlan, type PartOfPlan } from "../plans/coded-reference.js";
import { OptionFields } from "../plans/option-fields.js";
import { optionsOf, PLAN_INTERFACES } from "../plans/plan-interface.js";
import { BlockType, type BlockRow } from "./block.js";
import {
  BlocksBaselineType,
  BusesInUseType,
  BusTypeFleetType,
  DepotFleetType,
  FleetFiguresType,
  FleetSplitType,
} from "./figures.js";

@ObjectType("BlocksOptions", { description: "The options of a blocks plan. Null is a rule that is off." })
@OptionFields(blocksKind)
class BlocksOptionsType {}

const BlockConnection = connectionOf("Block", () => BlockType);

@ArgsType()
class BlocksArgs extends PageArgs {
  @Field(() => String, { nullable: true, description: "Only the blocks of the depot with this code." })
  depot?: string | null;

  @Field(() => String, { nullable: true, description: "Only the block with this code." })
  code?: string | null;
}

@ObjectType("BlocksPlan", {
  implements: PLAN_INTERFACES,
  description:
    "Which bus runs which trips. Its objective is in buses under `FLEET`, and in money under `COST`.",
})
export class BlocksPlanType {
  @Field(() => BlocksOptionsType, {
    name: "options",
    description: "The options that it was made and checked with.",
  })
  resolveOptions(@Root() plan: BlocksPlan): GivenOptions {
    return optionsOf(plan);
  }

  @Field(() => Int, { description: "How many buses it needs." })
  fleetSize(@Root() { figures }: BlocksPlan): number {
    return figures.fleetSize;
  }

  @Field(() => Int, { nullable: true, description: "No plan within the rules has fewer buses." })
  fleetLowerBound(@Root() { findings }: BlocksPlan): number | null {
    return findings?.fleetLowerBound ?? null;
  }

  @Field(() => Float, { description: "Its kilometres of empty running." })
  deadKm(@Root() { figures }: BlocksPlan): number {
    return toKm(figures.deadMetres);
  }

  @Field(() => Float, {
    nullable: true,
    description: "No plan with as many buses runs fewer kilometres empty.",
  })
  deadKmLowerBound(@Root() { findings }: BlocksPlan): number | null {
    return findings && toKm(findings.deadMetresLowerBound);
  }

  @Field(() => Int, {
    nullable: true,
    description: "The most maintenances that a day can hold, where worked out.",
  })
  maintenanceUpperLimit(@Root() { findings }: BlocksPlan): number | null {
    return findings?.maintenanceUpperLimit ?? null;
  }

  @Field(() => [FleetSplitType], { description: "From method `TWO_DEPOT`: each split of the fleet." })
  splits(@Root() { findings }: BlocksPlan): FleetSplit[] {
    return findings?.splits ?? [];
  }

  @Field(() => FleetFiguresType, { name: "figures", description: "The work of all its blocks." })
  resolveFigures(@Root() { figures }: BlocksPlan): ShownFleet {
    return showFleet(figures);
  }

  @Field(() => [DepotFleetType], { name: "depots", description: "Each depot's part." })
  resolveDepots(@Root() plan: BlocksPlan): PartOfPlan[] {
    return plan.figures.depots.map((figures) => ({
      depot: figures.depot,
      figures: showFleet(figures),
      plan,
    }));
  }

  @Field(() => [BusTypeFleetType], { description: "Each bus type's part." })
  busTypes(@Root() plan: BlocksPlan): PartOfPlan[] {
    return plan.figures.busTypes.map((fleet) => ({ ...fleet, plan }));
  }

  @Field(() => BlocksBaselineType, {
    name: "baseline",
    nullable: true,
    description: "The operator's own blocks, where its trips name them.",
  })
  resolveBaseline(@Root() { baseline }: BlocksPlan): BlocksBaselineType | null {
    if (baseline === null) return null;
    const { links, brokenLinks, medianLayoverSeconds: median } = baseline.figures;
    const medianLayoverMinutes = median === null ? null : toMinutes(median);
    return { ...baseline, figures: showFleet(baseline.figures), links, brokenLinks, medianLayoverMinutes };
  }

  @Field(() => BlockConnection, { description: "Its blocks." })
  async blocks(
    @Root() plan: BlocksPlan,
    @Ctx() context: Context,
    @Args(() => BlocksArgs) args: BlocksArgs,
  ): Promise<Connection<BlockRow>> {
    const { depot = null, code = null } = args;
    const where = Prisma.sql`(${depot}::text IS NULL OR depot = ${depot}) AND (${code}::text IS NULL OR code = ${code})`;
    const rows = { table: "plan_blocks", parentColumn: "plan_id", where };
    return inPlan(plan, await pageOfChildren<BlockRow>(context, rows, plan.id, args));
  }

  @Field(() => [BusesInUseType], { description: "Buses in use through the day, beside the baseline's." })
  busesInUse(
    @Root() plan: BlocksPlan,
    @Ctx() context: Context,
    @Arg("stepMinutes", () => Int, { defaultValue: 5, description: "The length of a step, in minutes." })
    stepMinutes: number,
  ): Promise<BusesInUse[]> {
    if (stepMinutes < 1) throw new UserError("INVALID", `A step lasts a minute or more, not ${stepMinutes}.`);
    return context.inTurn(() => busesInUse(context.db, plan, fromMinutes(stepMinutes)));
  }
}
