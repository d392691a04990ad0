import { Field, Float, Int, ObjectType } from "type-graphql";
import type { ShownFleet, ShownWorkload } from "../../planning/kinds/blocks/json.js";
import { BusTypeType, DepotType } from "../network/types.js";
import { CodedReference } from "../plans/coded-reference.js";
import { BaselineFields } from "../plans/plan-interface.js";

@ObjectType("Workload", { description: "The work of one block, as the checker measured it." })
export class WorkloadType implements ShownWorkload {
  @Field(() => Int, { description: "How many trips." })
  tripCount!: number;

  @Field(() => Float, { description: "Kilometres on trips. A trip of unknown length counts as 0." })
  serviceKm!: number;

  @Field(() => Float, { description: "Hours on trips." })
  serviceHours!: number;

  @Field(() => Float, { description: "Kilometres of empty running, pull-outs and pull-ins included." })
  deadKm!: number;

  @Field(() => Float, { description: "Hours of empty running." })
  deadHours!: number;

  @Field(() => Float, { description: "The kilometres of `deadKm` that are estimated from coordinates." })
  estimatedDeadKm!: number;

  @Field(() => Float, { description: "Hours of waiting between trips, away from the depot." })
  layoverHours!: number;

  @Field(() => Float, { description: "Hours of service, empty running and layover." })
  platformHours!: number;

  @Field(() => Int, { description: "How often a bus changes route between trips." })
  routeChanges!: number;

  @Field(() => Int, { description: "How many trips are retimed." })
  retimedTrips!: number;

  @Field(() => Float, { description: "The minutes by which they move, in all." })
  retimedMinutes!: number;

  @Field(() => Float, { description: "A day's cost in the network's currency, without penalties." })
  cost!: number;
}

@ObjectType("FleetFigures", { description: "The work of many blocks, as the checker measured it." })
export class FleetFiguresType extends WorkloadType implements ShownFleet {
  @Field(() => Int, { description: "How many buses." })
  fleetSize!: number;

  @Field(() => Int, { description: "The most trips under way at once." })
  peakBusesInService!: number;

  @Field(() => Int, { description: "How many blocks include a maintenance." })
  maintainedBlocks!: number;
}

@ObjectType("DepotFleet", { description: "A depot's part of a blocks plan." })
@CodedReference("depot", { collection: "depots", type: () => DepotType, what: "the depot" })
export class DepotFleetType {
  @Field(() => FleetFiguresType, { description: "The work of its blocks." })
  figures!: ShownFleet;
}

@ObjectType("BusTypeFleet", { description: "A bus type's part of a blocks plan." })
@CodedReference("busType", { collection: "busTypes", type: () => BusTypeType, what: "the bus type" })
export class BusTypeFleetType {
  @Field(() => Int, { description: "How many buses of the type." })
  buses!: number;
}

@ObjectType("BlocksBaseline", {
  description:
    "The operator's own blocks under the plan's rules. Its fleet is the most of them in progress at once.",
})
export class BlocksBaselineType extends BaselineFields {
  @Field(() => FleetFiguresType, { description: "Their work." })
  figures!: ShownFleet;

  @Field(() => Int, { description: "How many pairs of consecutive trips they have." })
  links!: number;

  @Field(() => Int, { description: "How many of those break the plan's rules." })
  brokenLinks!: number;

  @Field(() => Float, { nullable: true, description: "Their median layover, in minutes." })
  medianLayoverMinutes!: number | null;
}

@ObjectType("SplitShare", { description: "One depot's share of a split." })
class SplitShareType {
  @Field(() => String, { name: "depotCode", description: "The depot's code." })
  depot!: string;

  @Field(() => Int, { description: "Its buses." })
  buses!: number;
}

@ObjectType("FleetSplit", { description: "One way to divide a fleet between two depots." })
export class FleetSplitType {
  @Field(() => [SplitShareType], { name: "shares", description: "The buses at each depot." })
  buses!: unknown[];

  @Field(() => Float, {
    nullable: true,
    description: "The method's cost for it; null where it found no plan.",
  })
  cost!: number | null;
}

@ObjectType("BusesInUse", { description: "The most buses in use at once during one step of the day." })
export class BusesInUseType {
  @Field(() => Int, { description: "When the step starts, in seconds from the start of the service day." })
  startSeconds!: number;

  @Field(() => Int, { description: "Buses on a trip." })
  inService!: number;

  @Field(() => Int, { description: "Blocks between their first departure and last arrival." })
  inProgress!: number;

  @Field(() => Int, { nullable: true, description: "The same for the operator's own blocks, where known." })
  baselineInProgress!: number | null;
}
