// The object types of a network. The declarations in entities/ give each its fields.
import { Ctx, Field, Float, Int, ObjectType, Root, createUnionType, type ClassType } from "type-graphql";
import { GraphQLDateTime } from "graphql-scalars";
import type { Collection } from "../../model/network-data.js";
import type { Network } from "../../store/generated/client.js";
import type { Context } from "../core/context.js";
import { NodeInterface } from "../core/node.js";
import { loadNetwork } from "./loaders.js";

const REVISION = "Counts its updates, from 1. An update states the revision that it read.";

/** The descriptions that the network's type and inputs share. */
export const NETWORK_FIELDS = {
  name: "Unique among networks.",
  description: "Free text.",
  currency: "The currency of every cost, such as `EUR`. It is only a label.",
  detourFactor:
    "Road distance over great-circle distance, for estimated deadheads; 1 to 10, and 1.3 unless set.",
  deadheadSpeedKmh: "The speed of deadheads with no time of their own, in km/h; 1 to 200, and 25 unless set.",
};

const node = (description: string): { description: string; implements: typeof NodeInterface } => ({
  description,
  implements: NodeInterface,
});

@ObjectType("Network", node("One operator's data."))
export class NetworkType {
  @Field(() => String, { description: NETWORK_FIELDS.name })
  name!: string;

  @Field(() => String, { nullable: true, description: NETWORK_FIELDS.description })
  description!: string | null;

  @Field(() => String, { description: NETWORK_FIELDS.currency })
  currency!: string;

  @Field(() => Float, { description: NETWORK_FIELDS.detourFactor })
  detourFactor!: number;

  @Field(() => Float, { description: NETWORK_FIELDS.deadheadSpeedKmh })
  deadheadSpeedKmh!: number;

  @Field(() => Int, { description: `${REVISION} It covers the name, description and settings.` })
  revision!: number;

  @Field(() => Int, { description: "Grows with every change to the network or to anything in it." })
  dataVersion!: number;

  @Field(() => GraphQLDateTime, { description: "When it was created." })
  createdAt!: Date;
}

@ObjectType()
abstract class EntityType {
  @Field(() => Int, { description: REVISION })
  revision!: number;

  @Field(() => NetworkType, { description: "The network that it belongs to." })
  network(@Root() { networkId }: { networkId: string }, @Ctx() context: Context): Promise<Network | null> {
    return loadNetwork(context, networkId);
  }
}

@ObjectType("BusType", node("A kind of bus."))
export class BusTypeType extends EntityType {}

@ObjectType("Terminus", node("A place where trips start or end."))
export class TerminusType extends EntityType {}

@ObjectType("Depot", node("A place that houses buses. A candidate site is a depot of capacity 0."))
export class DepotType extends EntityType {}

@ObjectType(
  "Deadhead",
  node("An empty run between two places. It serves both ways unless the reverse has its own."),
)
class DeadheadType extends EntityType {}

@ObjectType("Route", node("A line that passengers know."))
export class RouteType extends EntityType {}

@ObjectType("Shift", node("A period of the day with its own demand."))
export class ShiftType extends EntityType {}

@ObjectType("Demand", node("What one route must carry in one shift."))
class DemandType extends EntityType {}

@ObjectType("Timetable", node("The trips of one kind of day: summer weekdays, or one date of a GTFS feed."))
export class TimetableType extends EntityType {}

@ObjectType("Trip", node("One run in service, from terminus to terminus."))
export class TripType extends EntityType {}

@ObjectType("Schedule", node("One bus's day, as the network has it now."))
export class ScheduleType extends EntityType {}

@ObjectType(
  "LayoverRule",
  node(
    "The least layover after a trip, in place of a plan's option. The rule for the trip's last terminus and " +
      "route applies, else that for its route, else that for its terminus, else one that names neither.",
  ),
)
class LayoverRuleType extends EntityType {}

@ObjectType("TrafficPeriod", node("A time of day in which deadheads are slower or quicker."))
class TrafficPeriodType extends EntityType {}

@ObjectType("AllocationRule", node("A condition on which depots house some schedules."))
class AllocationRuleType extends EntityType {}

export const ENTITY_TYPES: Record<Collection, ClassType> = {
  busTypes: BusTypeType,
  termini: TerminusType,
  depots: DepotType,
  deadheads: DeadheadType,
  routes: RouteType,
  shifts: ShiftType,
  demand: DemandType,
  timetables: TimetableType,
  trips: TripType,
  schedules: ScheduleType,
  layoverRules: LayoverRuleType,
  trafficPeriods: TrafficPeriodType,
  allocationRules: AllocationRuleType,
};

export const PlaceType = createUnionType({
  name: "Place",
  description: "An end of a deadhead.",
  types: () => [TerminusType, DepotType],
  resolveType: (row: object) => ("terminusId" in row ? "Depot" : "Terminus"),
});
