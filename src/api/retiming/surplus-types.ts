import { Args, Field, Int, ObjectType, Root } from "type-graphql";
import type { HollowZone, SurplusEvent, TerminusSurplus } from "../../model/retiming.js";
import { PageArgs, connectionOf, type Connection } from "../core/connection.js";
import { enumOf } from "../core/enums.js";
import { pageOfList } from "../core/paging.js";
import { BusTypeType, DepotType, TerminusType, TripType } from "../network/types.js";
import { CodedReference, inPlan, type PartOfPlan } from "../plans/coded-reference.js";

const EventKind = enumOf("SurplusEventKind", "What a trip does at a terminus.", {
  ARRIVAL: "It brings a bus.",
  DEPARTURE: "It takes a bus.",
});

@ObjectType("SurplusEvent", { description: "An arrival at a terminus, or a departure from it." })
@CodedReference("trip", { collection: "trips", type: () => TripType, what: "the trip" })
class SurplusEventType {
  @Field(() => EventKind, { description: "Whether a bus comes or goes." })
  kind!: SurplusEvent["kind"];

  @Field(() => Int, {
    description:
      "Seconds from the start of the service day. An arrival counts once its layover is over. " +
      "When buses sleep at termini the days repeat, and this is under 24 hours.",
  })
  timeSeconds!: number;

  @Field(() => Int, { description: "The buses that stand at the terminus after it." })
  surplus!: number;

  @Field(() => Boolean, {
    description:
      "Whether it takes the last bus. To save one, retiming must lift every critical event of a terminus.",
  })
  isCritical!: boolean;
}

@ObjectType("HollowZone", {
  description: "The events from one critical event to the next. No bus waits from one zone into another.",
})
class HollowZoneType implements HollowZone {
  @Field(() => Int, {
    description: "The time of its first event, in seconds from the start of the service day.",
  })
  startSeconds!: number;

  @Field(() => Int, {
    description:
      "The time of its last event, in seconds. It is before the start if the zone crosses the night.",
  })
  endSeconds!: number;

  @Field(() => Boolean, { description: "Whether buses spend the night in it." })
  isOvernight!: boolean;

  @Field(() => Int, { description: "How many arrivals it holds." })
  arrivals!: number;

  @Field(() => Int, { description: "How many departures it holds." })
  departures!: number;
}

const SurplusEventConnection = connectionOf("SurplusEvent", () => SurplusEventType);
const HollowZoneConnection = connectionOf("HollowZone", () => HollowZoneType);

type Shown = TerminusSurplus & PartOfPlan;

@ObjectType("SurplusFunction", {
  description: "The buses that stand at a terminus through the day, for the trips of one depot and bus type.",
})
@CodedReference("terminus", { collection: "termini", type: () => TerminusType, what: "the terminus" })
@CodedReference("depot", {
  collection: "depots",
  type: () => DepotType,
  what: "the one depot that may run the trips",
  nullable: true,
})
@CodedReference("busType", {
  collection: "busTypes",
  type: () => BusTypeType,
  what: "the trips' bus type",
  nullable: true,
})
class SurplusFunctionType {
  @Field(() => Int, { description: "The buses there before the first event." })
  openingBuses!: number;

  @Field(() => Int, {
    description:
      "The buses there after the last event. If it is not `openingBuses`, they pile up or run short.",
  })
  closingBuses!: number;

  @Field(() => SurplusEventConnection, {
    name: "events",
    description: "In order of time, arrivals first at the same moment.",
  })
  async resolveEvents(
    @Root() { plan, events }: Shown,
    @Args(() => PageArgs) args: PageArgs,
  ): Promise<Connection<SurplusEvent>> {
    return inPlan(plan, await pageOfList(events, args));
  }

  @Field(() => HollowZoneConnection, {
    name: "hollowZones",
    description: "In order of time, with any overnight zone last.",
  })
  resolveHollowZones(
    @Root() { hollowZones }: Shown,
    @Args(() => PageArgs) args: PageArgs,
  ): Promise<Connection<HollowZone>> {
    return pageOfList(hollowZones, args);
  }
}

const SurplusFunctionConnection = connectionOf("SurplusFunction", () => SurplusFunctionType);

@ObjectType("TimetableSurplus", {
  description: "Where a timetable's fleet is decided, if no bus runs empty.",
})
export class TimetableSurplusType {
  @Field(() => Int, {
    description: "The fewest buses that run the whole timetable with no deadhead and no retiming.",
  })
  fleetSize!: number;

  @Field(() => SurplusFunctionConnection, {
    description: "One for each terminus of each depot and bus type.",
  })
  async functions(
    @Root() { plan, termini }: PartOfPlan & { termini: TerminusSurplus[] },
    @Args(() => PageArgs) args: PageArgs,
  ): Promise<Connection<TerminusSurplus>> {
    return inPlan(plan, await pageOfList(termini, args));
  }
}
