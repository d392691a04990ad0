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
  required: boolean;
}

export interface TableDefinition {
  key: TableKey;
  name: string;
  columns: Column[];
}

/** Every field of an entity has a column, except a timetable's link to its stored feed. */
type Columns<Entity> = {
  [Field in Exclude<keyof Entity, "feed">]: [
    name: string,
    type: CellType<NonNullable<Entity[Field]>>,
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
    columns: entries.map(([field, [name, type, required]]) => ({ name, field, type, required: !!required })),
  };
}

export const TABLES: TableDefinition[] = [
  table("depots", "depots", {
    code: ["depot", cell.text, "required"],
    name: ["name", cell.text],
    lat: ["lat", cell.latitude],
    lon: ["lon", cell.longitude],
    terminus: ["terminus", cell.text],
    capacity: ["capacity", cell.count],
    minBuses: ["min_buses", cell.count],
    busTypes: ["bus_types", cell.depotBusTypes],
    costPerMinute: ["cost_per_minute", cell.money],
    maxExpansion: ["max_expansion", cell.count],
    costPerPlace: ["cost_per_place", cell.money],
    fixedCost: ["fixed_cost", cell.money],
  }),
  table("termini", "termini", {
    code: ["terminus", cell.text, "required"],
    name: ["name", cell.text],
    lat: ["lat", cell.latitude],
    lon: ["lon", cell.longitude],
    busesRequired: ["buses_required", cell.count],
  }),
  table("deadheads", "deadheads", {
    from: ["from", cell.text, "required"],
    to: ["to", cell.text, "required"],
    metres: ["km", cell.km],
    seconds: ["minutes", cell.minutes],
    source: ["source", cell.oneOf(DEADHEAD_SOURCES)],
  }),
  table("busTypes", "bus_types", {
    code: ["bus_type", cell.text, "required"],
    capacity: ["capacity", cell.count],
    available: ["available", cell.count],
    fixedCost: ["fixed_cost", cell.money],
    costPerKm: ["cost_per_km", cell.money],
    rangeMetres: ["range_km", cell.km],
  }),
  table("routes", "routes", {
    code: ["route", cell.text, "required"],
    name: ["name", cell.text],
    from: ["from", cell.text],
    to: ["to", cell.text],
    metres: ["km", cell.km],
    seconds: ["minutes", cell.minutes],
    dailyPassengers: ["daily_passengers", cell.amount],
    buses: ["buses", cell.count],
    fleetShare: ["fleet_share", cell.share(1)],
    minBuses: ["min_buses", cell.count],
    busTypes: ["bus_types", cell.codes],
  }),
  table("shifts", "shifts", {
    code: ["shift", cell.text, "required"],
    startSeconds: ["start", cell.time, "required"],
    endSeconds: ["end", cell.time, "required"],
    demandShare: ["demand_share", cell.share(1)],
    maxHeadwaySeconds: ["max_headway", cell.minutes],
  }),
  table("demand", "demand", {
    route: ["route", cell.text, "required"],
    shift: ["shift", cell.text, "required"],
    passengers: ["passengers", cell.amount],
    tripsPerBus: ["trips_per_bus", cell.count],
  }),
  table("timetables", "timetables", {
    code: ["timetable", cell.text, "required"],
    name: ["name", cell.text],
    date: ["date", cell.date],
    source: ["source", cell.oneOf(TIMETABLE_SOURCES)],
  }),
  table("trips", "trips", {
    code: ["trip", cell.text, "required"],
    from: ["from", cell.text, "required"],
    departsSeconds: ["departs", cell.time, "required"],
    to: ["to", cell.text, "required"],
    arrivesSeconds: ["arrives", cell.time, "required"],
    route: ["route", cell.text],
    direction: ["direction", cell.whole(0, 1)],
    metres: ["km", cell.km],
    timetable: ["timetable", cell.text],
    depot: ["depot", cell.text],
    busTypes: ["bus_type", cell.codes],
    block: ["block", cell.text],
    nextTrip: ["next_trip", cell.text],
    maxEarlierSeconds: ["max_earlier", cell.minutes],
    maxLaterSeconds: ["max_later", cell.minutes],
  }),
  table("schedules", "schedules", {
    code: ["schedule", cell.text, "required"],
    from: ["from", cell.text, "required"],
    to: ["to", cell.text, "required"],
    depot: ["depot", cell.text],
    busType: ["bus_type", cell.text],
    pinned: ["pinned", cell.yesOrNo],
    locked: ["locked", cell.yesOrNo],
    timetable: ["timetable", cell.text],
    trips: ["trips", cell.codes],
  }),
  table("layoverRules", "layover_rules", {
    code: ["rule", cell.text, "required"],
    terminus: ["terminus", cell.text],
    route: ["route", cell.text],
    seconds: ["minutes", cell.minutes],
    share: ["share", cell.share(10)],
  }),
  table("trafficPeriods", "traffic_periods", {
    code: ["period", cell.text, "required"],
    startSeconds: ["start", cell.time, "required"],
    endSeconds: ["end", cell.time, "required"],
    factor: ["factor", cell.factor, "required"],
  }),
  table("allocationRules", "allocation_rules", {
    code: ["rule", cell.text, "required"],
    kind: ["kind", cell.oneOf(ALLOCATION_RULE_KINDS), "required"],
    schedules: ["schedules", cell.codes, "required"],
    depot: ["depot", cell.text],
    count: ["count", cell.count],
    timetable: ["timetable", cell.text],
  }),
  table("settings", "settings", {
    currency: ["currency", cell.text],
    detourFactor: ["detour_factor", cell.factor],
    deadheadSpeedKmh: ["deadhead_speed_kmh", cell.factor],
  }),
];
