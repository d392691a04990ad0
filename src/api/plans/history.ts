import { Args, ArgsType, Ctx, Field, FieldResolver, Int, ObjectType, Resolver, Root } from "type-graphql";
import type { Subject } from "../../model/plan.js";
import { historyOf, type HistoryEntry } from "../../planning/plans/history.js";
import type { Network } from "../../store/generated/client.js";
import { connectionOf, PageArgs, type Connection } from "../core/connection.js";
import type { Context } from "../core/context.js";
import { pageOfList } from "../core/paging.js";
import { NetworkType } from "../network/types.js";
import { PublicationType } from "./publication.js";

@ObjectType("Placement", { description: "Where a published plan put a trip or a schedule." })
class PlacementType {
  @Field(() => PublicationType, { description: "When the plan was published, by whom, and the plan itself." })
  publication!: unknown;

  @Field(() => String, { name: "scheduleCode", description: "The code of the block or schedule." })
  schedule!: string;

  @Field(() => String, { name: "depotCode", nullable: true, description: "The code of its depot." })
  depot!: string | null;

  @Field(() => String, { name: "busTypeCode", nullable: true, description: "The code of its bus type." })
  busType!: string | null;

  @Field(() => Int, {
    nullable: true,
    description: "When the trip, or the schedule's first, leaves: seconds from the start of the service day.",
  })
  departsSeconds!: number | null;

  @Field(() => Int, {
    nullable: true,
    description: "By how many seconds the plan moved that trip; negative is earlier.",
  })
  retimeSeconds!: number | null;
}

const PlacementConnection = connectionOf("Placement", () => PlacementType);

@ArgsType()
class HistoryArgs extends PageArgs {
  @Field(() => String, { description: "Its code. It need not exist today." })
  code!: string;

  @Field(() => String, { nullable: true, description: "The code of its timetable. Default: any." })
  timetable?: string | null;
}

async function pageOfHistory(
  { db }: Context,
  network: Network,
  type: Subject["type"],
  args: HistoryArgs,
): Promise<Connection<HistoryEntry>> {
  return pageOfList(await historyOf(db, network.id, args.timetable ?? null, { type, code: args.code }), args);
}

@Resolver(() => NetworkType)
export class HistoryResolver {
  @FieldResolver(() => PlacementConnection, { description: "One trip across published plans, newest first." })
  tripHistory(
    @Root() network: Network,
    @Ctx() context: Context,
    @Args(() => HistoryArgs) args: HistoryArgs,
  ): Promise<Connection<HistoryEntry>> {
    return pageOfHistory(context, network, "TRIP", args);
  }

  @FieldResolver(() => PlacementConnection, {
    description: "One schedule across published plans, newest first.",
  })
  scheduleHistory(
    @Root() network: Network,
    @Ctx() context: Context,
    @Args(() => HistoryArgs) args: HistoryArgs,
  ): Promise<Connection<HistoryEntry>> {
    return pageOfHistory(context, network, "SCHEDULE", args);
  }
}
