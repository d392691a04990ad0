import { Args, ArgsType, Ctx, Field, FieldResolver, Resolver, Root } from "type-graphql";
import { Prisma, type Job, type JobState, type Network } from "../../store/generated/client.js";
import { PageArgs, type Connection } from "../core/connection.js";
import type { Context } from "../core/context.js";
import { pageOfChildren } from "../core/paging.js";
import { NetworkType } from "../network/types.js";
import { JobConnection, JobStateType } from "./job-type.js";

@ArgsType()
class JobsArgs extends PageArgs {
  @Field(() => [JobStateType], { nullable: true, description: "Only jobs in one of these states." })
  states?: JobState[] | null;
}

@Resolver(() => NetworkType)
export class NetworkJobsResolver {
  @FieldResolver(() => JobConnection, { description: "Its jobs, newest first." })
  jobs(
    @Root() network: Network,
    @Ctx() context: Context,
    @Args(() => JobsArgs) { states, ...page }: JobsArgs,
  ): Promise<Connection<Job>> {
    const where = states ? Prisma.sql`child.state = ANY(${states}::job_state[])` : undefined;
    return pageOfChildren(
      context,
      { table: "jobs", parentColumn: "network_id", where, newestFirst: true },
      network.id,
      page,
    );
  }
}
