// The service question and its answer. The solvers and the checker each implement these rules on their own.
//
// A trip is one run from one end of a route to the other, and takes the route's time and distance. A route's
// passengers, trips and buses count both directions together, and its trips leave from the two ends in turn.
import type { BusType, Demand, Route, Shift } from "./network.js";
import type { SolveOptions, Verdict } from "./plan.js";
import type { Metres, Money, Seconds } from "./units.js";

export type ServiceRoute = Omit<Route, "name">;
export type ServiceBusType = Omit<BusType, "rangeMetres">;

export interface ServiceInputs {
  routes: ServiceRoute[];
  shifts: Shift[];
  demand: Demand[];
  /** One with no capacity cannot be planned. */
  busTypes: ServiceBusType[];
}

export interface ServiceOptions extends SolveOptions {
  method: "exact" | "proportional";
  /**
   * `trips`: fewest trips, then fewest buses summed over the shifts; its value is the number of trips.
   * `cost`: each trip's km at its type's cost per km, plus each bus's daily fixed cost times its shift's share
   * of all the shifts' time.
   */
  objective: "trips" | "cost";
  /**
   * `route`: trips ≥ shift length ÷ its longest headway, rounded up, so each end sees every second departure.
   * `direction`: each direction has that many. A circular route has one direction.
   */
  headwayPer: "route" | "direction";
  /** A route carries its places times this, rounded down. */
  maxLoadFactor: number;
  /** This share of each type's buses, rounded up, stays out of service. */
  spareShare: number;
  /** For a route with no minimum of its own, in each shift in which it must run. */
  minBuses: number;
  /** Passengers may go without a place. Leaving the fewest behind then comes before the objective. */
  allowShortfall: boolean;
}

export const DEFAULT_SERVICE_OPTIONS: ServiceOptions = {
  method: "exact",
  timeLimitSeconds: 60,
  objective: "trips",
  headwayPer: "route",
  maxLoadFactor: 1,
  spareShare: 0,
  minBuses: 2,
  allowShortfall: false,
};

/** What one type of bus does on one route in one shift. */
export interface Service {
  route: string;
  shift: string;
  busType: string;
  trips: number;
  buses: number;
}

export interface ServiceSolution {
  /** Those with neither trips nor buses are left out. */
  services: Service[];
}

export const SERVICE_RULES = [
  "UNKNOWN_REFERENCE",
  "SERVICE_REPEATED",
  "COUNT_INVALID",
  "DEMAND_UNMET",
  "HEADWAY_TOO_LONG",
  "TRIPS_EXCEED_BUSES",
  "ROUTE_UNDER_MINIMUM",
  "ROUTE_BUS_TYPE",
  "BUS_TYPE_UNAVAILABLE",
] as const;
export type ServiceRule = (typeof SERVICE_RULES)[number];

/** The work of a route, a shift, one route in one shift, or the network. */
export interface ServiceWork {
  passengers: number;
  places: number;
  /** Passengers with no place, at the highest load factor allowed. */
  leftBehind: number;
  trips: number;
  /** Over several shifts: each type's most in any one of them, summed. */
  buses: number;
  /** A route of unknown length counts as 0. */
  metres: Metres;
  cost: Money;
  /** Passengers ÷ places; null with no places. */
  loadFactor: number | null;
  /** Of any one route and shift. */
  highestLoadFactor: number | null;
  /** Shift length ÷ trips, for the route and shift where that is longest; null with no trips. */
  headwaySeconds: Seconds | null;
  /** The same for one direction: twice as long, unless the route is circular. */
  directionHeadwaySeconds: Seconds | null;
  /** The types in use, in the network's order. */
  busTypes: { busType: string; trips: number; buses: number }[];
}

export interface ServiceFigures extends ServiceWork {
  shifts: (ServiceWork & { shift: string })[];
  routes: (ServiceWork & { route: string })[];
  /** By route, then shift. */
  cells: (ServiceWork & { route: string; shift: string })[];
}

export type ServiceVerdict = Verdict<ServiceFigures, ServiceRule>;
