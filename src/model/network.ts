// A network's entities as plain data. They refer to each other by code, so a snapshot needs no database.
import type { Metres, Money, Seconds } from "./units.js";

export interface NetworkSettings {
  currency: string;
  /** Road distance over great-circle distance, for estimated deadheads. */
  detourFactor: number;
  deadheadSpeedKmh: number;
}

export const DEFAULT_SETTINGS: NetworkSettings = { currency: "", detourFactor: 1.3, deadheadSpeedKmh: 25 };

export interface Place {
  code: string;
  name: string | null;
  lat: number | null;
  lon: number | null;
}

export interface Terminus extends Place {
  busesRequired: number | null;
}

export interface DepotBusType {
  busType: string;
  /** Most buses of this type; null leaves only the depot's capacity. */
  places: number | null;
}

/** A depot may share its code with a terminus only if it lies there. */
export interface Depot extends Place {
  /** The terminus at which it lies. */
  terminus: string | null;
  /** Null is unlimited, and 0 is a candidate site. */
  capacity: number | null;
  minBuses: number;
  /** Empty takes any type. */
  busTypes: DepotBusType[];
  costPerMinute: Money;
  maxExpansion: number;
  costPerPlace: Money;
  fixedCost: Money;
}

export const DEADHEAD_SOURCES = ["PLANNER", "OSRM"] as const;
export type DeadheadSource = (typeof DEADHEAD_SOURCES)[number];

/** An empty run between two places. It serves both ways unless the reverse has its own entry. */
export interface Deadhead {
  from: string;
  to: string;
  /** One figure may be missing; it follows from the other by the speed setting. */
  metres: Metres | null;
  seconds: Seconds | null;
  source: DeadheadSource;
}

export interface BusType {
  code: string;
  /** Passengers. */
  capacity: number | null;
  /** Null is unlimited. */
  available: number | null;
  /** Per bus and day. */
  fixedCost: Money;
  costPerKm: Money;
  rangeMetres: Metres | null;
}

export interface Route {
  code: string;
  name: string | null;
  from: string | null;
  to: string | null;
  metres: Metres | null;
  seconds: Seconds | null;
  dailyPassengers: number | null;
  /** Buses that it has today. */
  buses: number | null;
  fleetShare: number | null;
  minBuses: number | null;
  /** Empty takes any type. */
  busTypes: string[];
}

export interface Shift {
  code: string;
  startSeconds: Seconds;
  endSeconds: Seconds;
  demandShare: number | null;
  maxHeadwaySeconds: Seconds | null;
}

export interface Demand {
  route: string;
  shift: string;
  passengers: number | null;
  tripsPerBus: number | null;
}

export const TIMETABLE_SOURCES = ["TABLES", "GTFS", "BENCHMARK", "GENERATED"] as const;
export type TimetableSource = (typeof TIMETABLE_SOURCES)[number];

/** The timetable of trips that name none. */
export const DEFAULT_TIMETABLE = "default";

export interface Timetable {
  code: string;
  name: string | null;
  /** `YYYY-MM-DD`, for one date of a feed. */
  date: string | null;
  source: TimetableSource;
  /** The SHA-256 of the stored GTFS feed that it came from. */
  feed: string | null;
}

export interface Trip {
  timetable: string;
  /** Unique in its timetable. */
  code: string;
  from: string;
  departsSeconds: Seconds;
  to: string;
  arrivesSeconds: Seconds;
  route: string | null;
  /** GTFS's `direction_id`. */
  direction: number | null;
  metres: Metres | null;
  /** The depot that it is tied to. */
  depot: string | null;
  /** Empty takes its route's types. */
  busTypes: string[];
  /** The operator's own block, which is the baseline. */
  block: string | null;
  /** The trip that the same bus must run next. */
  nextTrip: string | null;
  /** Its own retiming tolerances, which outrank a plan's. */
  maxEarlierSeconds: Seconds | null;
  maxLaterSeconds: Seconds | null;
}

export interface Schedule {
  timetable: string | null;
  /** Unique in its timetable. */
  code: string;
  from: string;
  to: string;
  depot: string | null;
  busType: string | null;
  /** An allocation leaves it at its depot. */
  pinned: boolean;
  /** A blocks plan keeps it as it is. */
  locked: boolean;
  /** Its trips in running order, where known. */
  trips: string[];
}
