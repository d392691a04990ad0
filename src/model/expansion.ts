// The expansion question and its answer. The solvers and the checker each implement these rules on their own.
import type { Geography } from "./deadhead-table.js";
import type { BusType } from "./network.js";
import type { SolveOptions } from "./plan.js";
import type { Metres, Money } from "./units.js";

/** Buses that are alike in where they start and end their day, and in type. */
export interface BusGroup {
  from: string;
  to: string;
  /** Buses with no type may use any depot. */
  busType: string | null;
  buses: number;
}

/**
 * A depot houses from `minBuses` up to its capacity plus the places added, which are at most `maxExpansion`.
 * Adding any costs `fixedCost`, and each costs `costPerPlace`. Its limits per bus type do not grow.
 */
export interface ExpansionInputs extends Geography {
  timetable: string | null;
  busTypes: BusType[];
  /** The timetable's schedules, counted. */
  scheduleGroups: BusGroup[];
}

export interface ExpansionOptions extends SolveOptions {
  method: "exact";
  /** A year's dead running is paid at its end, and discounted to today. */
  years: number;
  interestPercent: number;
  /** Null takes each bus type's own. */
  costPerKm: Money | null;
  daysPerYear: number;
  /** `auto` is `termini` if any terminus requires buses, else `schedules`. */
  demand: "auto" | "termini" | "schedules";
  growthPercent: number;
  /** The most that building may cost. */
  budget: Money | null;
}

export const DEFAULT_EXPANSION_OPTIONS: ExpansionOptions = {
  method: "exact",
  timeLimitSeconds: 60,
  years: 10,
  interestPercent: 0,
  costPerKm: null,
  daysPerYear: 365,
  demand: "auto",
  growthPercent: 0,
  budget: null,
};

export interface ExpansionFlow extends BusGroup {
  depot: string;
}

export interface ExpansionSolution {
  /** A depot that is not listed gains nothing. */
  additions: { depot: string; added: number }[];
  flows: ExpansionFlow[];
}

export type ExpansionViolationRule =
  | "UNKNOWN_REFERENCE"
  | "COUNT_INVALID"
  | "DEMAND"
  | "NO_DEADHEAD"
  | "DEPOT_OVER_CAPACITY"
  | "DEPOT_UNDER_MINIMUM"
  | "DEPOT_BUS_TYPE"
  | "MAX_EXPANSION"
  | "BUDGET";

export interface ExpansionDepotFigures {
  depot: string;
  /** Before building. */
  capacity: number | null;
  added: number;
  parked: number;
  deadMetres: Metres;
  capitalCost: Money;
  runningCost: Money;
}

export interface ExpansionFlowFigures extends ExpansionFlow {
  /** Of all its buses, each day. Null where a run is impossible. */
  deadMetres: Metres | null;
}

export interface ExpansionFigures {
  totalCost: Money;
  capitalCost: Money;
  /** The present value of dead running. */
  runningCost: Money;
  buses: number;
  placesAdded: number;
  deadMetres: Metres;
  estimatedDeadMetres: Metres;
  depots: ExpansionDepotFigures[];
  flows: ExpansionFlowFigures[];
}

export type ExpansionFindings = Record<string, never>;
