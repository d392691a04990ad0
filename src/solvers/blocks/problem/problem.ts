// The blocks question as the solvers see it: indices and typed arrays in place of codes and objects.
import type { BlocksInputs, BlocksOptions } from "../../../model/blocks.js";
import type { BusType, Depot, Trip } from "../../../model/network.js";
import type { Metres } from "../../../model/units.js";
import type { RunTable } from "./run-table.js";

/** No route, no depot or no place. */
export const NONE = -1;
/** In `next` and `previous`: the solver chooses. */
export const FREE = -1;
/** In `next` and `previous`: the trip must end or start its block. */
export const DEPOT = -2;

/** Trips in order of departure, then arrival, then input. Each takes some time, as a network holds no other. */
export interface TripTable {
  count: number;
  source: Trip[];
  /** Places of the run table. */
  from: Int32Array;
  to: Int32Array;
  departs: Int32Array;
  arrives: Int32Array;
  /** The least layover after the trip. */
  layover: Int32Array;
  metres: Int32Array;
  route: Int32Array;
  /** The trip that must follow or precede, or FREE, or DEPOT. Locked blocks are chains of these. */
  next: Int32Array;
  previous: Int32Array;
  /** An index into the problem's `groupSets`. */
  groupSet: Int32Array;
  /** In the plan to stay near: the trip that follows, and the place of the depot; else NONE. */
  nearNext: Int32Array;
  nearDepot: Int32Array;
}

/** Buses that are interchangeable: one depot's buses of one type. Rates are whole cost units. */
export interface VehicleGroup {
  depot: Depot | null;
  busType: BusType | null;
  /** The depot's place, or NONE where blocks start and end anywhere for free. */
  place: number;
  fixedCost: number;
  /** Of dead running. */
  costPerMetre: number;
  costPerTripMetre: number;
  /** Of trips and dead running alike. */
  costPerSecond: number;
  /** Infinity when unlimited. */
  rangeMetres: Metres;
}

/** The buses of these groups together number from `least` to `most`, which may be Infinity. */
export interface FleetLimit {
  /** Set by `depot`, by `busType`, by both, or with neither by the option `fleet`. */
  depot: Depot | null;
  busType: BusType | null;
  groups: number[];
  least: number;
  most: number;
}

export interface BlocksProblem {
  inputs: BlocksInputs;
  options: BlocksOptions;
  runs: RunTable;
  trips: TripTable;
  groups: VehicleGroup[];
  /** Each has a 1 for every group that may run the trips which refer to it. */
  groupSets: Uint8Array[];
  limits: FleetLimit[];
  /**
   * Every cost is a whole number of cost units. This many make one unit of money under objective `cost`, and
   * one dead km under `fleet`, where the number of buses is compared first and is no part of the cost.
   */
  costScale: number;
  /** In cost units: 0 where the rule is off, and Infinity where changing route is forbidden. */
  routeChangeCost: number;
  changeCost: number;
  /** Infinity where the rule is off. */
  maxLayoverSeconds: number;
  maxDeadheadSeconds: number;
  maxSpreadSeconds: number;
}

/** One bus's trips, in running order. */
export interface GroupBlock {
  group: number;
  trips: number[];
}

export interface Bounds {
  /** No plan has fewer buses. */
  fleetBound: number;
  /** No plan costs less. Under objective `fleet`, this speaks of the plans that have as many buses as the one found. */
  costBound: number;
}

/** A plan that keeps every rule, with what is proven about the best one. */
export interface Found extends Bounds {
  blocks: GroupBlock[];
}

export function mayRun(problem: BlocksProblem, group: number, trip: number): boolean {
  return problem.groupSets[problem.trips.groupSet[trip]][group] === 1;
}

/** Whether a rule bears on a block as a whole, which no flow over single links can express. */
export function hasWholeBlockRules(problem: BlocksProblem): boolean {
  return problem.maxSpreadSeconds < Infinity || problem.groups.some((group) => group.rangeMetres < Infinity);
}

/** Whether trips × groups is in the hundreds, where a proof of the optimum is within reach. */
export function isSmall({ trips, groups }: BlocksProblem): boolean {
  return trips.count * groups.length <= 1000;
}
