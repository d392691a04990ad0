// What runs, and which bus runs it today.
import { Int } from "type-graphql";
import type { TimetableSource } from "../../../model/network.js";
import { Prisma } from "../../../store/generated/client.js";
import type { Context } from "../../core/context.js";
import { enumOf } from "../../core/enums.js";
import type { Declaration } from "../generic/declaration.js";
import { reference, references, tripOfSameTimetable } from "../generic/reference-fields.js";
import {
  code,
  filtering,
  flag,
  km,
  minutes,
  oneOf,
  readOnly,
  text,
  timeOfDay,
  whole,
} from "../generic/value-fields.js";
import { loadById } from "../loaders.js";
import { ScheduleType } from "../types.js";

const TimetableSourceType = enumOf<TimetableSource>("TimetableSource", "Where a timetable came from.", {
  TABLES: "Tables, or this API.",
  GTFS: "One date of a GTFS feed.",
  BENCHMARK: "An `.inp` benchmark file. Its times are artificial.",
  GENERATED: "A service plan.",
});

export const TIMETABLES: Declaration<"timetables"> = {
  collection: "timetables",
  fields: {
    code: code(),
    name: text("Its name."),
    date: filtering(text("The day on which it runs, as `YYYY-MM-DD`.")),
    source: filtering(readOnly(oneOf(TimetableSourceType, "Where it came from."))),
    feed: readOnly(text("The SHA-256 of the GTFS feed that it came from, which is kept for exports.")),
  },
  onDelete: "Its trips, schedules and allocation rules go with it.",
};

async function loadScheduleOf({ id }: { id: string }, context: Context): Promise<object | null> {
  const scheduleId = await context.load("schedule of trip", id, async (ids) => {
    const links = await context.db.scheduleTrip.findMany({ where: { tripId: { in: ids } } });
    return new Map(links.map((link) => [link.tripId, link.scheduleId]));
  });
  return loadById(context, "schedules", scheduleId);
}

export const TRIPS: Declaration<"trips"> = {
  collection: "trips",
  fields: {
    timetable: reference("Its timetable."),
    code: code("timetable"),
    from: reference("The terminus where it starts."),
    departsSeconds: timeOfDay("When it departs"),
    to: reference("The terminus where it ends."),
    arrivesSeconds: timeOfDay("When it arrives"),
    route: reference("Its route."),
    direction: filtering(whole("0 or 1, as GTFS's `direction_id`.")),
    metres: km("km", "Its length in km. Null takes its route's."),
    depot: reference("The depot that it is tied to."),
    busTypes: references("The bus types that may run it. Empty takes its route's."),
    block: filtering(text("The operator's own block, against which plans are compared.")),
    nextTrip: tripOfSameTimetable("The trip that the same bus must run next."),
    maxEarlierSeconds: minutes(
      "maxEarlierMinutes",
      "How much earlier it may be retimed, in minutes. It outranks a plan's option.",
    ),
    maxLaterSeconds: minutes(
      "maxLaterMinutes",
      "How much later it may be retimed, in minutes. It outranks a plan's option.",
    ),
  },
  derived: [
    {
      name: "retimeSeconds",
      type: () => Int,
      description:
        "How far the published plan has moved it, in seconds. Its times include this; changing them resets it.",
      resolve: (trip) => trip.retimeSeconds,
    },
    {
      name: "schedule",
      type: () => ScheduleType,
      nullable: true,
      description: "The schedule that runs it.",
      resolve: loadScheduleOf,
    },
  ],
  filters: [
    {
      name: "departsFromSeconds",
      type: () => Int,
      description: "Only those that depart at or after this, in seconds from the start of the service day.",
      where: (seconds: number) => Prisma.sql`child.departs_seconds >= ${seconds}`,
    },
    {
      name: "departsBeforeSeconds",
      type: () => Int,
      description: "Only those that depart before this, in seconds from the start of the service day.",
      where: (seconds: number) => Prisma.sql`child.departs_seconds < ${seconds}`,
    },
  ],
  onDelete: "It leaves its schedule.",
};

export const SCHEDULES: Declaration<"schedules"> = {
  collection: "schedules",
  fields: {
    timetable: reference("Its timetable. A network that only allocates needs none."),
    code: code("timetable"),
    from: reference("The terminus where its day starts."),
    to: reference("The terminus where its day ends."),
    depot: reference("The depot that houses its bus."),
    busType: reference("The type of its bus."),
    pinned: filtering(flag("Whether an allocation must leave it at its depot.")),
    locked: filtering(flag("Whether a blocks plan must keep it as it is.")),
    trips: references("Its trips in running order, where known."),
  },
};
