// The blocks question and its answer. The solvers and the checker each implement these rules on their own.
import type { Geography } from "./deadhead-table.js";
import type { BusType, Timetable, Trip } from "./network.js";
import type { SolveOptions } from "./plan.js";
import type { LayoverRule, TrafficPeriod } from "./rules.js";
import type { Metres, Money, Seconds } from "./units.js";

export interface BlockTrip {
  trip: string;
  /** Whole minutes, in seconds; negative is earlier. No trip leaves before 00:00. */
  retimeSeconds: Seconds;
}

export interface Block {
  code: string;
  /** Its home, the same all through a rotation. Null only in a network with no depots. */
  depot: string | null;
  /** The same all through a rotation. Null only in a network with no bus types. */
  busType: string | null;
  /** In running order. Empty only for a day on which a rotation's bus starts no trip. */
  trips: BlockTrip[];
  /** The block that its bus runs next day, when buses sleep at termini; else null. */
  next: string | null;
  /**
   * The trip after which the bus goes to its home depot for maintenance; after the last trip means that night.
   * The gap there, between the runs in and out, must last `maintenanceSeconds`.
   */
  maintenanceAfter: string | null;
}

export interface BlocksSolution {
  blocks: Block[];
}

export interface BlocksInputs extends Geography {
  timetable: Timetable;
  /** A trip with no distance or bus types of its own has its route's here. An unknown distance counts as 0. */
  trips: Trip[];
  busTypes: BusType[];
  layoverRules: LayoverRule[];
  /**
   * The first period that holds a run's time of day (modulo 24 hours) scales its time, rounded up. A run after
   * a trip is timed at that trip's arrival, and a run out of a depot at the departure of the trip that it serves.
   */
  trafficPeriods: TrafficPeriod[];
  /** Each must be in the plan with just these trips, unretimed, and with its depot and bus type if it names them. */
  lockedBlocks: Block[];
  /** The plan to stay near; see `changePenalty`. */
  nearBlocks: Block[] | null;
}

/** Null switches a rule off. Penalties are in dead km under objective `fleet`, and in money under `cost`. */
export interface BlocksOptions extends SolveOptions {
  method: "auto" | "surplus" | "two-depot";
  /**
   * `fleet`: fewest buses, then least dead km plus penalties; its value is the number of buses.
   * `cost`: per block, its type's fixed cost and cost per km (trips and dead runs), plus its depot's cost per
   * driving minute (trips and dead runs), plus penalties.
   */
  objective: "fleet" | "cost";
  /** Exactly this many buses. */
  fleet: number | null;
  /** Trip j may follow i when arrival + layover + deadhead ≤ departure. Layover rules outrank these two. */
  minLayoverSeconds: Seconds;
  /** The layover is also at least this share of the trip before it, rounded up. */
  minLayoverShare: number;
  /**
   * When departure − arrival − deadhead is longer, or no direct run is possible or allowed, the bus waits at its
   * home depot, and the layover and both runs must fit. With no depot, such trips cannot follow each other.
   * The night is exempt.
   */
  maxLayoverSeconds: Seconds | null;
  /** From the start of the pull-out to the end of the pull-in; without them, first departure to last arrival. */
  maxSpreadSeconds: Seconds | null;
  /** The longest direct run between two trips of a block. Runs to and from a depot, and overnight, are exempt. */
  maxDeadheadSeconds: Seconds | null;
  /** Between consecutive trips of a block that both have a route. */
  routeChange: "allowed" | "penalised" | "forbidden";
  routeChangePenalty: number;
  /**
   * For each two consecutive trips that are not consecutive in `nearBlocks`, and for each block whose first trip
   * has another depot there.
   */
  changePenalty: number;
  maxRetimeSeconds: Seconds;
  /** No trip is retimed past another of the same route, direction, first and last terminus. */
  keepTripOrder: boolean;
  /**
   * `terminus`: there is no pull-out or pull-in. The next block's first trip, 24 hours on (and 24 more for each
   * empty block between), follows this block's last as any trip does, and that run counts toward this block.
   */
  overnight: "depot" | "terminus";
  /** When buses sleep at depots, a night lasts from the pull-in to the same block's pull-out 24 hours on. */
  maintenanceSeconds: Seconds | null;
  /** Any this many consecutive blocks of a rotation include a maintained one. */
  maintenanceEveryDays: number;
}

export const DEFAULT_BLOCKS_OPTIONS: BlocksOptions = {
  method: "auto",
  timeLimitSeconds: 60,
  objective: "fleet",
  fleet: null,
  minLayoverSeconds: 0,
  minLayoverShare: 0,
  maxLayoverSeconds: null,
  maxSpreadSeconds: null,
  maxDeadheadSeconds: null,
  routeChange: "allowed",
  routeChangePenalty: 5,
  changePenalty: 5,
  maxRetimeSeconds: 0,
  keepTripOrder: true,
  overnight: "depot",
  maintenanceSeconds: null,
  maintenanceEveryDays: 1,
};

/** One way to divide a fleet between two depots. */
export interface FleetSplit {
  buses: { depot: string; buses: number }[];
  /** Null where the method found no plan. */
  cost: Money | null;
}

export interface BlocksFindings {
  fleetLowerBound: number;
  /** Holds for every plan with as many buses as this one. */
  deadMetresLowerBound: Metres;
  /** From method `two-depot`. */
  splits?: FleetSplit[];
  /** The most maintenances that a day can hold, by the surplus function. */
  maintenanceUpperLimit?: number;
}
