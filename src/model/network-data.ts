import type {
  BusType,
  Deadhead,
  Demand,
  Depot,
  Route,
  Schedule,
  Shift,
  Terminus,
  Timetable,
  Trip,
} from "./network.js";
import { DEFAULT_TIMETABLE } from "./network.js";
import type { AllocationRule, LayoverRule, TrafficPeriod } from "./rules.js";

/** The entity that each of a network's collections holds. */
export interface Entities {
  busTypes: BusType;
  termini: Terminus;
  depots: Depot;
  deadheads: Deadhead;
  routes: Route;
  shifts: Shift;
  demand: Demand;
  timetables: Timetable;
  trips: Trip;
  schedules: Schedule;
  layoverRules: LayoverRule;
  trafficPeriods: TrafficPeriod;
  allocationRules: AllocationRule;
}

export type Collection = keyof Entities;

/** A whole network. Rows keep the order in which they were first given, which breaks solvers' ties. */
export type NetworkData = { [C in Collection]: Entities[C][] };

/** The fields that identify an entity. A collection refers only to those before it. */
export const KEY_FIELDS: { [C in Collection]: readonly (keyof Entities[C] & string)[] } = {
  busTypes: ["code"],
  termini: ["code"],
  depots: ["code"],
  deadheads: ["from", "to"],
  routes: ["code"],
  shifts: ["code"],
  demand: ["route", "shift"],
  timetables: ["code"],
  trips: ["timetable", "code"],
  schedules: ["timetable", "code"],
  layoverRules: ["code"],
  trafficPeriods: ["code"],
  allocationRules: ["code"],
};

export const COLLECTIONS = Object.keys(KEY_FIELDS) as Collection[];

const place = { code: "", name: null, lat: null, lon: null };

/** What a new entity holds in each field that was not given. */
export const BLANK: { readonly [C in Collection]: Readonly<Entities[C]> } = {
  busTypes: { code: "", capacity: null, available: null, fixedCost: 0, costPerKm: 0, rangeMetres: null },
  termini: { ...place, busesRequired: null },
  depots: {
    ...place,
    terminus: null,
    capacity: null,
    minBuses: 0,
    busTypes: [],
    costPerMinute: 0,
    maxExpansion: 0,
    costPerPlace: 0,
    fixedCost: 0,
  },
  deadheads: { from: "", to: "", metres: null, seconds: null, source: "PLANNER" },
  routes: {
    code: "",
    name: null,
    from: null,
    to: null,
    metres: null,
    seconds: null,
    dailyPassengers: null,
    buses: null,
    fleetShare: null,
    minBuses: null,
    busTypes: [],
  },
  shifts: { code: "", startSeconds: 0, endSeconds: 0, demandShare: null, maxHeadwaySeconds: null },
  demand: { route: "", shift: "", passengers: null, tripsPerBus: null },
  timetables: { code: DEFAULT_TIMETABLE, name: null, date: null, source: "TABLES", feed: null },
  trips: {
    timetable: DEFAULT_TIMETABLE,
    code: "",
    from: "",
    departsSeconds: 0,
    to: "",
    arrivesSeconds: 0,
    route: null,
    direction: null,
    metres: null,
    depot: null,
    busTypes: [],
    block: null,
    nextTrip: null,
    maxEarlierSeconds: null,
    maxLaterSeconds: null,
  },
  schedules: {
    timetable: null,
    code: "",
    from: "",
    to: "",
    depot: null,
    busType: null,
    pinned: false,
    locked: false,
    trips: [],
  },
  layoverRules: { code: "", terminus: null, route: null, seconds: 0, share: 0 },
  trafficPeriods: { code: "", startSeconds: 0, endSeconds: 0, factor: 1 },
  allocationRules: { code: "", kind: "TOGETHER", timetable: null, schedules: [], depot: null, count: null },
};

/** An entity with the given fields, and the rest blank. */
export function entityOf<C extends Collection>(collection: C, fields: Partial<Entities[C]>): Entities[C] {
  return { ...BLANK[collection], ...fields } as Entities[C];
}

export function emptyNetworkData(): NetworkData {
  return Object.fromEntries(COLLECTIONS.map((collection) => [collection, []])) as unknown as NetworkData;
}
