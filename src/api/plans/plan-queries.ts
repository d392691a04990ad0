import { GraphQLDateTime } from "graphql-scalars";
import { Arg, Args, ArgsType, Ctx, Field, FieldResolver, ID, Query, Resolver, Root } from "type-graphql";
import type { StoredPlan } from "../../planning/kinds/plan-kind.js";
import { planIdsInForce } from "../../planning/plans/history.js";
import type { Job, Network, Publication } from "../../store/generated/client.js";
import { plansWhere, type PlanFilter } from "../../store/plans/plan-filter.js";
import { Access } from "../core/access.js";
import { connectionOf, PageArgs, type Connection } from "../core/connection.js";
import type { Context } from "../core/context.js";
import { pageOfChildren } from "../core/paging.js";
import { JobType } from "../jobs/job-type.js";
import { NetworkType } from "../network/types.js";
import { PlanKindType, PlanStateType, PlanStatusType } from "./plan-enums.js";
import { PlanInterface } from "./plan-interface.js";
import { findVisiblePlan, loadPlan, loadPlanOfJob } from "./plan-loaders.js";
import { PublicationConnection } from "./publication.js";

const PlanConnection = connectionOf("Plan", () => PlanInterface);

@ArgsType()
class PlansArgs extends PageArgs implements PlanFilter {
  @Field(() => PlanKindType, { nullable: true, description: "Only plans of this kind." })
  kind?: string | null;

  @Field(() => PlanStateType, { nullable: true, description: "Only plans in this state." })
  state?: string | null;

  @Field(() => PlanStatusType, { nullable: true, description: "Only plans of this status." })
  status?: string | null;

  @Field(() => String, { nullable: true, description: "Only plans that use the depot with this code." })
  depot?: string | null;

  @Field(() => String, { nullable: true, description: "Only plans of the timetable with this code." })
  timetable?: string | null;

  @Field(() => String, { nullable: true, description: "Only plans by this author." })
  author?: string | null;

  @Field(() => GraphQLDateTime, { nullable: true, description: "Only plans made at or after this instant." })
  createdFrom?: Date | null;

  @Field(() => GraphQLDateTime, { nullable: true, description: "Only plans made before this instant." })
  createdBefore?: Date | null;
}

@ArgsType()
class PlanInForceArgs {
  @Field(() => PlanKindType, { description: "The series' kind." })
  kind!: string;

  @Field(() => String, {
    nullable: true,
    description: "The code of the series' timetable. Without it, the one last published of any timetable.",
  })
  timetable?: string | null;

  @Field(() => GraphQLDateTime, { nullable: true, description: "The instant. Default: now." })
  at?: Date | null;
}

@Resolver(() => NetworkType)
export class PlanQueries {
  @Query(() => PlanInterface, { nullable: true, description: "A plan by its id, or null." })
  @Access("VIEWER")
  plan(
    @Ctx() context: Context,
    @Arg("id", () => ID, { description: "The plan's id." }) id: string,
  ): Promise<StoredPlan | null> {
    return findVisiblePlan(context, id);
  }

  @FieldResolver(() => PlanConnection, { description: "Its plans, newest first." })
  plans(
    @Root() network: Network,
    @Ctx() context: Context,
    @Args(() => PlansArgs) args: PlansArgs,
  ): Promise<Connection<StoredPlan>> {
    const plans = { table: "plans", parentColumn: "network_id", where: plansWhere(args), newestFirst: true };
    return pageOfChildren(context, plans, network.id, args);
  }

  @FieldResolver(() => PlanInterface, {
    nullable: true,
    description: "The plan that was published at an instant, if any.",
  })
  async planInForce(
    @Root() network: Network,
    @Ctx() context: Context,
    @Args(() => PlanInForceArgs) args: PlanInForceArgs,
  ): Promise<StoredPlan | null> {
    const id = await context.load(`in force ${JSON.stringify(args)}`, network.id, (ids) =>
      planIdsInForce(context.db, ids, args),
    );
    return id === null ? null : loadPlan(context, id);
  }

  @FieldResolver(() => PublicationConnection, {
    description: "The changes of its plans' states, newest first.",
  })
  publications(
    @Root() network: Network,
    @Ctx() context: Context,
    @Args(() => PageArgs) args: PageArgs,
  ): Promise<Connection<Publication>> {
    const publications = { table: "publications", parentColumn: "network_id", newestFirst: true };
    return pageOfChildren(context, publications, network.id, args);
  }
}

@Resolver(() => JobType)
export class JobPlanResolver {
  @FieldResolver(() => PlanInterface, { nullable: true, description: "The plan that it stored, if any." })
  plan(@Root() job: Job, @Ctx() context: Context): Promise<StoredPlan | null> {
    return loadPlanOfJob(context, job.id);
  }
}
