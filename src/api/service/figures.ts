import { Field, Float, Int, ObjectType, Root } from "type-graphql";
import type { ShownService } from "../../planning/kinds/service/figures.js";
import { BusTypeType, RouteType, ShiftType } from "../network/types.js";
import { CodedReference, type PartOfPlan } from "../plans/coded-reference.js";
import { BaselineFields } from "../plans/plan-interface.js";

export const TRIPS = "One-way runs, counted over both directions.";

const WithRoute = CodedReference("route", { collection: "routes", type: () => RouteType, what: "the route" });
const WithShift = CodedReference("shift", { collection: "shifts", type: () => ShiftType, what: "the shift" });
const WithBusType = CodedReference("busType", {
  collection: "busTypes",
  type: () => BusTypeType,
  what: "the bus type",
});

@ObjectType()
export abstract class ServiceCounts {
  @Field(() => Int, { description: TRIPS })
  trips!: number;

  @Field(() => Int, { description: "Buses, for both directions." })
  buses!: number;
}

@ObjectType("Service", { description: "What one type of bus does on one route in one shift." })
@WithBusType
@WithShift
@WithRoute
export class ServiceType extends ServiceCounts {}

@ObjectType("BusTypeService", {
  description: "One bus type's part. Over several shifts, its buses are the most in any one.",
})
@WithBusType
class BusTypeServiceType extends ServiceCounts {}

export type FiguresOfPlan = ShownService & PartOfPlan;

@ObjectType("ServiceFigures", {
  description: "The service of the network, a route, a shift, or one route in one shift.",
})
export class ServiceFiguresType {
  @Field(() => Int, { description: TRIPS })
  trips!: number;

  @Field(() => Int, {
    description: "Buses. Over several shifts: each type's most in any one of them, summed.",
  })
  buses!: number;

  @Field(() => Float, { description: "Passengers, over both directions." })
  passengers!: number;

  @Field(() => Float, { description: "The sum of its trips' capacities, in passengers." })
  places!: number;

  @Field(() => Float, { description: "Passengers with no place, at the plan's highest load factor." })
  leftBehind!: number;

  @Field(() => Float, { nullable: true, description: "Passengers ÷ places; 1 is full. Null with no places." })
  loadFactor!: number | null;

  @Field(() => Float, {
    nullable: true,
    description: "The highest load factor of any one route and shift in it.",
  })
  highestLoadFactor!: number | null;

  @Field(() => Float, {
    nullable: true,
    description:
      "Minutes between departures from either end: shift length ÷ trips, for the route and shift where that is longest. Null with no trips.",
  })
  headwayMinutes!: number | null;

  @Field(() => Float, {
    nullable: true,
    description:
      "Minutes between departures in one direction: twice `headwayMinutes`, unless the route is circular.",
  })
  directionHeadwayMinutes!: number | null;

  @Field(() => Float, { description: "Kilometres in service. A route of unknown length counts as 0." })
  km!: number;

  @Field(() => Float, {
    description:
      "Costs per km, plus daily fixed costs shared over the shifts by length, in the network's currency.",
  })
  cost!: number;

  @Field(() => [BusTypeServiceType], { name: "busTypes", description: "The bus types in use." })
  resolveBusTypes(@Root() { busTypes, plan }: FiguresOfPlan): PartOfPlan[] {
    return busTypes.map((use) => ({ ...use, plan }));
  }
}

@ObjectType()
abstract class BesideToday {
  @Field(() => ServiceFiguresType, { description: "Under the plan." })
  figures!: FiguresOfPlan;

  @Field(() => ServiceFiguresType, {
    nullable: true,
    description: "Under today's fixed buses per route, if known.",
  })
  baseline!: FiguresOfPlan | null;
}

@ObjectType("ShiftServiceFigures", { description: "One shift, over all routes." })
@WithShift
export class ShiftFiguresType extends BesideToday {}

@ObjectType("RouteShiftServiceFigures", { description: "One route in one shift." })
@WithShift
@WithRoute
class CellFiguresType extends BesideToday {}

@ObjectType("RouteServiceFigures", { description: "One route, over the day." })
@WithRoute
export class RouteFiguresType extends BesideToday {
  @Field(() => [CellFiguresType], { description: "Each shift for which it has demand, in the day's order." })
  shifts!: CellFiguresType[];
}

@ObjectType("ServiceBaseline", {
  description:
    "Today's fixed buses per route under the plan's rules. Each runs as many trips as it can, and the largest buses are taken to be on the most crowded routes.",
})
export class ServiceBaselineType extends BaselineFields {
  @Field(() => ServiceFiguresType, { description: "Its figures for the network." })
  figures!: FiguresOfPlan;
}
