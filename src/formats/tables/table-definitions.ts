// The tables' names and columns are a contract with users: add to them, but never rename.
import type { Collection, Entities } from "../../model/network-data.js";
import { DEADHEAD_SOURCES, TIMETABLE_SOURCES, type NetworkSettings } from "../../model/network.js";
import { ALLOCATION_RULE_KINDS } from "../../model/rules.js";
import * as cell from "./cell-types.js";
import type { CellType } from "./cell-types.js";

export type TableKey = Collection | "settings";

export interface Column {
  name: string;
  field: string;
  type: CellType<unknown>;
  /** For the template's guide. */
  meaning: string;
  required: boolean;
}

export interface TableDefinition {
  key: TableKey;
  name: string;
  columns: Column[];
}

/** Every field of an entity has a column, so a network's tables lose nothing. */
type Columns<Entity> = {
  [Field in keyof Entity]: [
    name: string,
    type: CellType<NonNullable<Entity[Field]>>,
    meaning: string,
    required?: "required",
  ];
};

function table<Key extends TableKey>(
  key: Key,
  name: string,
  columns: Columns<(Entities & { settings: NetworkSettings })[Key]>,
): TableDefinition {
  const entries = Object.entries(columns as Columns<Record<string, unknown>>);
  return {
    key,
    name,
    columns: entries.map(([field, [name, type, meaning, required]]) => ({
      name,
      field,
      type,
      meaning,
      required: !!required,
    })),
  };
}

export const TABLES: TableDefinition[] = [
  table("depots", "depots", {
    code: ["depot", cell.text, "The depot's code.", "required"],
    name: ["name", cell.text, "Its name."],
    lat: ["lat", cell.latitude, "Latitude, in degrees."],
    lon: ["lon", cell.longitude, "Longitude, in degrees."],
    terminus: ["terminus", cell.text, "The terminus at which it lies."],
    capacity: ["capacity", cell.count, "Buses that it holds. Blank is unlimited; 0 is a candidate site."],
    minBuses: ["min_buses", cell.count, "The fewest buses that it must have."],
    busTypes: [
      "bus_types",
      cell.depotBusTypes,
      "Types taken, with any limit: Rigid; Articulated:20. Blank is all.",
    ],
    costPerMinute: ["cost_per_minute", cell.money, "Per minute of driving."],
    maxExpansion: ["max_expansion", cell.count, "Places that may be added."],
    costPerPlace: ["cost_per_place", cell.money, "Of each added place."],
    fixedCost: ["fixed_cost", cell.money, "Of building there at all."],
  }),
  table("termini", "termini", {
    code: ["terminus", cell.text, "The terminus's code.", "required"],
    name: ["name", cell.text, "Its name."],
    lat: ["lat", cell.latitude, "Latitude, in degrees."],
    lon: ["lon", cell.longitude, "Longitude, in degrees."],
    busesRequired: ["buses_required", cell.count, "Buses that start their day there, for expansion plans."],
  }),
  table("deadheads", "deadheads", {
    from: ["from", cell.text, "A depot or terminus.", "required"],
    to: ["to", cell.text, "Another. A row serves both ways unless the reverse has its own.", "required"],
    metres: ["km", cell.km, "Distance. Blank follows from the minutes."],
    seconds: ["minutes", cell.minutes, "Driving time. Blank follows from the km."],
    source: ["source", cell.oneOf(DEADHEAD_SOURCES), "planner (the default) or osrm."],
  }),
  table("busTypes", "bus_types", {
    code: ["bus_type", cell.text, "The type's code.", "required"],
    capacity: ["capacity", cell.count, "Passengers."],
    available: ["available", cell.count, "Buses of this type. Blank is unlimited."],
    fixedCost: ["fixed_cost", cell.money, "Per bus and day."],
    costPerKm: ["cost_per_km", cell.money, "In service or empty."],
    rangeMetres: ["range_km", cell.km, "The most that a bus runs in a day."],
  }),
  table("routes", "routes", {
    code: ["route", cell.text, "The route's code.", "required"],
    name: ["name", cell.text, "Its name."],
    from: ["from", cell.text, "Its first terminus."],
    to: ["to", cell.text, "Its last terminus."],
    metres: ["km", cell.km, "Of one trip."],
    seconds: ["minutes", cell.minutes, "Of one trip."],
    dailyPassengers: ["daily_passengers", cell.amount, "Over all shifts."],
    buses: ["buses", cell.count, "Buses that it has today."],
    fleetShare: ["fleet_share", cell.share(1), "Its share of the fleet: 0.02 or 2%."],
    minBuses: ["min_buses", cell.count, "The fewest buses that it must have."],
    busTypes: ["bus_types", cell.codes, "Types that may run it: Rigid; Articulated. Blank is all."],
  }),
  table("shifts", "shifts", {
    code: ["shift", cell.text, "The shift's code.", "required"],
    startSeconds: ["start", cell.time, "A time such as 06:15.", "required"],
    endSeconds: ["end", cell.time, "After midnight, count on: 25:10.", "required"],
    demandShare: ["demand_share", cell.share(1), "Its share of the day's passengers: 0.4 or 40%."],
    maxHeadwaySeconds: ["max_headway", cell.minutes, "The most minutes between trips."],
  }),
  table("demand", "demand", {
    route: ["route", cell.text, "A route.", "required"],
    shift: ["shift", cell.text, "A shift.", "required"],
    passengers: ["passengers", cell.amount, "Blank is daily passengers × the shift's share."],
    tripsPerBus: ["trips_per_bus", cell.count, "Blank is the shift's length ÷ the route's minutes."],
  }),
  table("timetables", "timetables", {
    code: ["timetable", cell.text, "The timetable's code.", "required"],
    name: ["name", cell.text, "Its name."],
    date: ["date", cell.date, "Such as 2025-01-31."],
    source: ["source", cell.oneOf(TIMETABLE_SOURCES), "tables (the default), gtfs, benchmark or generated."],
    feed: ["feed", cell.text, "Set by an import of GTFS, to name the feed. Leave it as it is."],
  }),
  table("trips", "trips", {
    code: ["trip", cell.text, "The trip's code, unique in its timetable.", "required"],
    from: ["from", cell.text, "Its first terminus.", "required"],
    departsSeconds: ["departs", cell.time, "A time such as 06:05.", "required"],
    to: ["to", cell.text, "Its last terminus.", "required"],
    arrivesSeconds: ["arrives", cell.time, "After midnight, count on: 25:10.", "required"],
    route: ["route", cell.text, "Its route."],
    direction: ["direction", cell.whole(0, 1), "0 or 1."],
    metres: ["km", cell.km, "Blank is its route's."],
    timetable: ["timetable", cell.text, "Blank is the timetable named default."],
    depot: ["depot", cell.text, "The depot that must run it."],
    busTypes: ["bus_type", cell.codes, "Types that may run it. Blank is its route's."],
    block: ["block", cell.text, "The block that runs it today."],
    nextTrip: ["next_trip", cell.text, "The trip that the same bus must run next."],
    maxEarlierSeconds: ["max_earlier", cell.minutes, "Minutes by which it may be moved earlier."],
    maxLaterSeconds: ["max_later", cell.minutes, "Minutes by which it may be moved later."],
  }),
  table("schedules", "schedules", {
    code: ["schedule", cell.text, "The code of one bus's day.", "required"],
    from: ["from", cell.text, "Its first terminus.", "required"],
    to: ["to", cell.text, "Its last terminus.", "required"],
    depot: ["depot", cell.text, "Its depot today."],
    busType: ["bus_type", cell.text, "Its bus type."],
    pinned: ["pinned", cell.yesOrNo, "yes keeps it at its depot in an allocation."],
    locked: ["locked", cell.yesOrNo, "yes keeps it as it is in a blocks plan."],
    timetable: ["timetable", cell.text, "Its timetable, if it has one."],
    trips: ["trips", cell.codes, "Its trips in running order: T1; T2."],
  }),
  table("layoverRules", "layover_rules", {
    code: ["rule", cell.text, "The rule's code.", "required"],
    terminus: ["terminus", cell.text, "It holds for trips that end there. Blank is anywhere."],
    route: ["route", cell.text, "It holds for this route's trips. Blank is all."],
    seconds: ["minutes", cell.minutes, "The least layover."],
    share: ["share", cell.share(10), "The least layover as a share of the trip: 0.1 or 10%."],
  }),
  table("trafficPeriods", "traffic_periods", {
    code: ["period", cell.text, "The period's code.", "required"],
    startSeconds: ["start", cell.time, "A time such as 07:00.", "required"],
    endSeconds: ["end", cell.time, "A later time.", "required"],
    factor: ["factor", cell.factor, "Deadheads take this many times as long.", "required"],
  }),
  table("allocationRules", "allocation_rules", {
    code: ["rule", cell.text, "The rule's code.", "required"],
    kind: [
      "kind",
      cell.oneOf(ALLOCATION_RULE_KINDS),
      "forbidden, together, implies, at_least or at_most.",
      "required",
    ],
    schedules: ["schedules", cell.codes, "The schedules that it is about: B1; B2.", "required"],
    depot: ["depot", cell.text, "For every kind but together."],
    count: ["count", cell.count, "For at_least and at_most."],
    timetable: ["timetable", cell.text, "The schedules' timetable, if they have one."],
  }),
  table("settings", "settings", {
    currency: ["currency", cell.text, "Of all costs, such as EUR."],
    detourFactor: ["detour_factor", cell.factor, "Road distance over straight distance, for estimates."],
    deadheadSpeedKmh: ["deadhead_speed_kmh", cell.factor, "The speed of an empty bus, for estimates."],
  }),
];
