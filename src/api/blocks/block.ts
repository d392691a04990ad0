import { Ctx, Field, Float, Int, ObjectType, Root } from "type-graphql";
import type { BlockFigures, DeadRun, MaintenanceSlot } from "../../model/blocks-figures.js";
import { toKm } from "../../model/units.js";
import { showWorkload, type ShownWorkload } from "../../planning/kinds/blocks/json.js";
import type { PlanBlock, PlanBlockTrip } from "../../store/generated/client.js";
import { readBlockTrips } from "../../store/plans/block-rows.js";
import type { Context } from "../core/context.js";
import { enumOf } from "../core/enums.js";
import { BusTypeType, DepotType, RouteType, TerminusType, TripType } from "../network/types.js";
import { CodedReference, type PartOfPlan } from "../plans/coded-reference.js";
import { WorkloadType } from "./figures.js";

export type BlockRow = Omit<PlanBlock, "figures"> & { figures: BlockFigures } & PartOfPlan;

const OF_THE_DAY = "in seconds from the start of the service day";

@ObjectType("BlockTrip", { description: "A trip as a plan runs it." })
@CodedReference("trip", { collection: "trips", type: () => TripType, what: "the trip" })
@CodedReference("route", { collection: "routes", type: () => RouteType, what: "its route", nullable: true })
@CodedReference("from", { collection: "termini", type: () => TerminusType, what: "its first terminus" })
@CodedReference("to", { collection: "termini", type: () => TerminusType, what: "its last terminus" })
class BlockTripType {
  @Field(() => Int, { description: `When it leaves, retiming included, ${OF_THE_DAY}.` })
  departsSeconds!: number;

  @Field(() => Int, { description: `When it arrives, retiming included, ${OF_THE_DAY}.` })
  arrivesSeconds!: number;

  @Field(() => Int, { description: "By how many seconds the plan moves it; negative is earlier." })
  retimeSeconds!: number;
}

const DeadRunKind = enumOf<DeadRun["kind"]>("DeadRunKind", "Why a bus runs empty.", {
  PULL_OUT: "From its depot to a trip.",
  PULL_IN: "From a trip to its depot.",
  BETWEEN_TRIPS: "From one trip to the next.",
  OVERNIGHT: "From its last trip to the next day's first.",
});

@ObjectType("DeadRun", { description: "An empty run in a block." })
class DeadRunType {
  @Field(() => DeadRunKind, { description: "Why it is run." })
  kind!: string;

  @Field(() => String, { name: "fromCode", description: "The code of the depot or terminus that it leaves." })
  from!: string;

  @Field(() => String, { name: "toCode", description: "The code of the depot or terminus that it reaches." })
  to!: string;

  @Field(() => Int, { description: `When it leaves, ${OF_THE_DAY}.` })
  departsSeconds!: number;

  @Field(() => Int, { description: `When it arrives, ${OF_THE_DAY}.` })
  arrivesSeconds!: number;

  @Field(() => Boolean, { description: "Whether its length is estimated from coordinates." })
  estimated!: boolean;

  @Field(() => Float, { description: "Its length in kilometres." })
  km(@Root() { metres }: DeadRun): number {
    return toKm(metres);
  }
}

@ObjectType("MaintenanceSlot", {
  description: "The whole gap that a bus spends at its depot for maintenance.",
})
class MaintenanceSlotType {
  @Field(() => String, { name: "depotCode", description: "The depot's code." })
  depot!: string;

  @Field(() => Int, { description: `When the bus is there from, ${OF_THE_DAY}.` })
  startSeconds!: number;

  @Field(() => Int, { description: `When it must leave, ${OF_THE_DAY}. A night's ends after 24:00.` })
  endSeconds!: number;
}

async function tripsOfBlocks({ db }: Context, keys: string[]): Promise<Map<string, PlanBlockTrip[]>> {
  const blocks = keys
    .map((key) => key.split(" "))
    .map(([planId, position]) => ({ planId, position: Number(position) }));
  const trips = new Map<string, PlanBlockTrip[]>(keys.map((key) => [key, []]));
  for (const trip of await readBlockTrips(db, blocks))
    trips.get(`${trip.planId} ${trip.blockPosition}`)?.push(trip);
  return trips;
}

@ObjectType("Block", { description: "One bus's trips for a day." })
@CodedReference("depot", {
  collection: "depots",
  type: () => DepotType,
  what: "its home depot",
  nullable: true,
})
@CodedReference("busType", {
  collection: "busTypes",
  type: () => BusTypeType,
  what: "its bus type",
  nullable: true,
})
export class BlockType {
  @Field(() => String, { description: "Its label in this plan, and its schedule's code once published." })
  code!: string;

  @Field(() => String, {
    name: "nextCode",
    nullable: true,
    description: "The code of the block that its bus runs next day, when buses sleep at termini.",
  })
  next!: string | null;

  @Field(() => String, {
    name: "maintenanceAfterCode",
    nullable: true,
    description: "The code of the trip after which its bus is maintained.",
  })
  maintenanceAfter!: string | null;

  @Field(() => MaintenanceSlotType, { nullable: true, description: "Its maintenance, if it has one." })
  maintenance(@Root() { figures }: BlockRow): MaintenanceSlot | null {
    return figures.maintenance;
  }

  @Field(() => Int, { description: `When it starts, pull-out included, ${OF_THE_DAY}.` })
  startSeconds(@Root() { figures }: BlockRow): number {
    return figures.startSeconds;
  }

  @Field(() => Int, { description: `When it ends, pull-in included, ${OF_THE_DAY}.` })
  endSeconds(@Root() { figures }: BlockRow): number {
    return figures.endSeconds;
  }

  @Field(() => WorkloadType, { name: "figures", description: "Its work." })
  resolveFigures(@Root() { figures }: BlockRow): ShownWorkload {
    return showWorkload(figures);
  }

  @Field(() => [DeadRunType], { description: "Its empty runs, in order." })
  deadRuns(@Root() { figures }: BlockRow): DeadRun[] {
    return figures.deadRuns;
  }

  @Field(() => [BlockTripType], { description: "Its trips, in running order." })
  async trips(@Root() { planId, position, plan }: BlockRow, @Ctx() context: Context): Promise<PartOfPlan[]> {
    const trips = await context.load("block trips", `${planId} ${position}`, (keys) =>
      tripsOfBlocks(context, keys),
    );
    return (trips ?? []).map((trip) => ({ ...trip, plan }));
  }
}
