// The two views that show a planner where a timetable's fleet is decided, and what moving its trips would buy.
import type { Seconds } from "./units.js";

export const DEFAULT_TOLERANCE_MINUTES = [0, 2, 5, 10, 15];

export interface SurplusEvent {
  trip: string;
  kind: "ARRIVAL" | "DEPARTURE";
  /** An arrival counts once its layover is over. When buses sleep at termini, this is a time of day. */
  timeSeconds: Seconds;
  /** The buses that stand at the terminus after it. */
  surplus: number;
  /** It takes the last bus. */
  isCritical: boolean;
}

/** The events from one critical event to the next. In a plan of the fewest buses, none waits from one zone into another. */
export interface HollowZone {
  startSeconds: Seconds;
  /** Before the start, in a zone that runs through the night. */
  endSeconds: Seconds;
  isOvernight: boolean;
  arrivals: number;
  departures: number;
}

/** For the trips that share a depot and a bus type. */
export interface TerminusSurplus {
  terminus: string;
  /** Null where the trips are not all of one depot. */
  depot: string | null;
  busType: string | null;
  /** The buses there before the first event, and after the last. */
  openingBuses: number;
  closingBuses: number;
  events: SurplusEvent[];
  hollowZones: HollowZone[];
}

export interface TimetableSurplus {
  /** The fewest buses that run the timetable with no deadhead and no retiming. */
  fleetSize: number;
  termini: TerminusSurplus[];
}

export interface FleetPoint {
  toleranceMinutes: number;
  /** Of a checked plan; null if none was found. */
  fleetSize: number | null;
  fleetLowerBound: number | null;
  /** Why there is no plan. */
  reason: string | null;
}
