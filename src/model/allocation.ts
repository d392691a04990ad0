// The allocation question and its answer. The solvers and the checker each implement these rules on their own.
import type { Geography } from "./deadhead-table.js";
import type { BusType } from "./network.js";
import type { SolveOptions } from "./plan.js";
import type { AllocationRule } from "./rules.js";
import type { Metres, Money, Seconds } from "./units.js";

/** The pull-out's and the pull-in's times, each times its factor and rounded up, add up to at most `seconds`. */
export interface RunTimeLimit {
  seconds: Seconds;
  pullOutFactor: number;
  pullInFactor: number;
}

export interface AllocationSchedule {
  code: string;
  from: string;
  to: string;
  /** Today's depot. Taking the schedule from it is a move; giving a first depot is not. */
  depot: string | null;
  /** One with no type may use any depot. */
  busType: string | null;
  /** It stays at today's depot, if it has one. */
  pinned: boolean;
  /** The depots that its trips are tied to, or that it calls at between trips. It must be at each. */
  tiedDepots: string[];
  /** What its trips, and the runs between them, leave of its bus type's range. */
  spareRangeMetres: Metres | null;
  /** What its trips leave of the longest day that the blocks plan in force allows. */
  runTimeLimit: RunTimeLimit | null;
}

export interface AllocationInputs extends Geography {
  timetable: string | null;
  schedules: AllocationSchedule[];
  busTypes: BusType[];
  /** Codes that name no schedule are passed over. An IMPLIES rule whose first schedule is gone has no effect. */
  rules: AllocationRule[];
}

export const HEURISTIC_METHODS = ["ra-dk", "ra-todk", "ra-rodk", "vam-todk", "vam-rodk"] as const;
export type HeuristicMethod = (typeof HEURISTIC_METHODS)[number];

/** A schedule's dead run is its pull-out and its pull-in together. */
export interface AllocationOptions extends SolveOptions {
  method: "exact" | HeuristicMethod;
  /**
   * `total`: least dead km, then fewest moves. `longest`: the shortest longest dead run, then as `total`.
   * The value of either is in km.
   */
  objective: "total" | "longest";
  maxMoves: number | null;
  /** No schedule's dead run is longer. */
  maxDeadRunKm: number | null;
  /** Prices the saving, and decides nothing. Null takes each bus type's own. */
  costPerKm: Money | null;
  daysPerYear: number;
}

export const DEFAULT_ALLOCATION_OPTIONS: AllocationOptions = {
  method: "exact",
  timeLimitSeconds: 60,
  objective: "total",
  maxMoves: null,
  maxDeadRunKm: null,
  costPerKm: null,
  daysPerYear: 365,
};

export interface Assignment {
  schedule: string;
  depot: string;
}

export interface AllocationSolution {
  /** Those of a stored plan also say where the schedule was. */
  assignments: (Assignment & { previousDepot?: string | null })[];
}

export type AllocationViolationRule =
  | "UNKNOWN_REFERENCE"
  | "SCHEDULE_UNCOVERED"
  | "SCHEDULE_REPEATED"
  | "NO_DEADHEAD"
  | "DEPOT_OVER_CAPACITY"
  | "DEPOT_UNDER_MINIMUM"
  | "DEPOT_BUS_TYPE"
  | "PINNED"
  | "TRIP_DEPOT"
  | "RANGE_EXCEEDED"
  | "SPREAD_TOO_LONG"
  | "MAX_DEAD_RUN"
  | "MAX_MOVES"
  | "ALLOCATION_RULE";

export interface AssignmentFigures extends Assignment {
  previousDepot: string | null;
  /** Null where a run is impossible. */
  deadMetres: Metres | null;
  previousDeadMetres: Metres | null;
}

export interface AllocationDepotFigures {
  depot: string;
  capacity: number | null;
  buses: number;
  deadMetres: Metres;
  busesBefore: number;
  deadMetresBefore: Metres;
}

/** Over the schedules whose dead run is known both today and in the plan. Negative is a loss. */
export interface AllocationSaving {
  dailyMetres: Metres;
  yearlyMetres: Metres;
  /** Null unless each of those schedules has a cost per km. */
  yearlyMoney: Money | null;
}

export interface AllocationFigures {
  scheduleCount: number;
  deadMetres: Metres;
  estimatedDeadMetres: Metres;
  longestDeadRunMetres: Metres;
  moves: number;
  /** Null unless all schedules have the same. */
  costPerKm: Money | null;
  saving: AllocationSaving | null;
  depots: AllocationDepotFigures[];
  assignments: AssignmentFigures[];
}

interface PlaceValue {
  depot: string;
  /** The dead running that one more place would save each day. */
  metres: Metres;
}

export interface AllocationFindings {
  /** Under objective `longest`, this and the values hold for plans with no longer a dead run than this one. */
  deadMetresLowerBound: Metres;
  /** Empty for a heuristic's plan. */
  placeValues: PlaceValue[];
  /** If not, a place is worth at least its value. */
  placeValuesExact: boolean;
}

export interface TradeOffPoint {
  longestDeadRunMetres: Metres;
  deadMetres: Metres;
  moves: number;
}

/** Allocations that cannot be bettered in total or longest dead run without a loss in the other. */
export interface TradeOff {
  /** From the least total to the shortest longest run. */
  points: TradeOffPoint[];
  /** There is no other such point. */
  complete: boolean;
  /** No search was cut short by the time limit. */
  proven: boolean;
}
