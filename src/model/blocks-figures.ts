// What the checker reports of a blocks plan.
import type { Verdict } from "./plan.js";
import type { Metres, Money, Seconds } from "./units.js";

export const BLOCKS_RULES = [
  "TRIP_UNCOVERED",
  "TRIP_REPEATED",
  "UNKNOWN_REFERENCE",
  "BLOCK_REPEATED",
  "BLOCK_EMPTY",
  "NO_DEADHEAD",
  "CONNECTION_TOO_SHORT",
  "LAYOVER_TOO_LONG",
  "DEADHEAD_TOO_LONG",
  "SPREAD_TOO_LONG",
  "RANGE_EXCEEDED",
  "ROUTE_CHANGE",
  "DEPOT_MISSING",
  "DEPOT_OVER_CAPACITY",
  "DEPOT_UNDER_MINIMUM",
  "DEPOT_BUS_TYPE",
  "TRIP_DEPOT",
  "TRIP_BUS_TYPE",
  "BUS_TYPE_UNAVAILABLE",
  "FLEET_SIZE",
  "NEXT_TRIP",
  "LOCKED_BLOCK",
  "RETIME_TOO_FAR",
  "TRIP_ORDER",
  "ROTATION_BROKEN",
  "MAINTENANCE_TOO_SHORT",
  "MAINTENANCE_OVERDUE",
] as const;
export type BlocksRule = (typeof BLOCKS_RULES)[number];

/** The work of a block, a depot or a plan. */
export interface Workload {
  trips: number;
  serviceMetres: Metres;
  serviceSeconds: Seconds;
  deadMetres: Metres;
  deadSeconds: Seconds;
  /** The part of `deadMetres` that rests on estimates. */
  estimatedDeadMetres: Metres;
  /** Waiting between trips, away from the depot. */
  layoverSeconds: Seconds;
  /** Service, dead running and layover. */
  platformSeconds: Seconds;
  routeChanges: number;
  retimedTrips: number;
  /** The sum of the retimings' sizes. */
  retimedSeconds: Seconds;
  /** Without penalties. */
  cost: Money;
}

/** An empty run of some length or duration. A visit to the depot in the day is a pull-in and a pull-out. */
export interface DeadRun {
  kind: "PULL_OUT" | "PULL_IN" | "BETWEEN_TRIPS" | "OVERNIGHT";
  from: string;
  to: string;
  departsSeconds: Seconds;
  arrivesSeconds: Seconds;
  metres: Metres;
  estimated: boolean;
}

export interface MaintenanceSlot {
  depot: string;
  /** The whole gap at the depot; a night's ends after 24:00. */
  startSeconds: Seconds;
  endSeconds: Seconds;
}

export interface BlockFigures extends Workload {
  code: string;
  startSeconds: Seconds;
  endSeconds: Seconds;
  deadRuns: DeadRun[];
  maintenance: MaintenanceSlot | null;
}

export interface FleetFigures extends Workload {
  fleetSize: number;
  /** The most trips under way at once. */
  peakBusesInService: number;
  maintainedBlocks: number;
}

interface DepotFigures extends FleetFigures {
  depot: string;
}

export interface BlocksFigures extends FleetFigures {
  /** The most blocks between their first departure and last arrival at once: an operator's real fleet. */
  peakBlocksInProgress: number;
  /** Pairs of consecutive trips, and how many of them break a rule. */
  links: number;
  brokenLinks: number;
  medianLayoverSeconds: Seconds | null;
  /** In the objective's unit: dead km or money. */
  penalties: number;
  busTypes: { busType: string; buses: number }[];
  /** Every depot of the network, in its order. */
  depots: DepotFigures[];
  /** One for each block of the solution, in its order. */
  blocks: BlockFigures[];
}

export type BlocksVerdict = Verdict<BlocksFigures, BlocksRule>;
