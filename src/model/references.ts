import type { DepotBusType } from "./network.js";
import type { Collection, Entities } from "./network-data.js";

/** What a field may refer to. A place is a terminus or a depot. */
export type Target =
  "busTypes" | "termini" | "depots" | "routes" | "shifts" | "timetables" | "trips" | "places";

/** The fields that hold other entities' codes. A trip is sought in the timetable of the entity that names it. */
export const REFERENCES: { [C in Collection]: { [F in keyof Entities[C]]?: Target } } = {
  busTypes: {},
  termini: {},
  depots: { terminus: "termini", busTypes: "busTypes" },
  deadheads: { from: "places", to: "places" },
  routes: { from: "termini", to: "termini", busTypes: "busTypes" },
  shifts: {},
  demand: { route: "routes", shift: "shifts" },
  timetables: {},
  trips: {
    timetable: "timetables",
    from: "termini",
    to: "termini",
    route: "routes",
    depot: "depots",
    busTypes: "busTypes",
    nextTrip: "trips",
  },
  schedules: {
    timetable: "timetables",
    from: "termini",
    to: "termini",
    depot: "depots",
    busType: "busTypes",
    trips: "trips",
  },
  layoverRules: { terminus: "termini", route: "routes" },
  trafficPeriods: {},
  allocationRules: { timetable: "timetables", depot: "depots" },
};

export function referencesOf<C extends Collection>(collection: C): [keyof Entities[C] & string, Target][] {
  return Object.entries(REFERENCES[collection]) as [keyof Entities[C] & string, Target][];
}

/** The codes in the value of a referring field: none, one or a list. */
export function codesIn(value: unknown): string[] {
  if (typeof value === "string") return [value];
  if (!Array.isArray(value)) return [];
  return (value as (string | DepotBusType)[]).map((item) => (typeof item === "string" ? item : item.busType));
}

/** What one entity and several are called in messages. */
export const NOUNS: Record<Collection | Target, readonly [one: string, several: string]> = {
  busTypes: ["bus type", "bus types"],
  termini: ["terminus", "termini"],
  depots: ["depot", "depots"],
  places: ["terminus or depot", "termini or depots"],
  deadheads: ["deadhead", "deadheads"],
  routes: ["route", "routes"],
  shifts: ["shift", "shifts"],
  demand: ["demand entry", "demand entries"],
  timetables: ["timetable", "timetables"],
  trips: ["trip", "trips"],
  schedules: ["schedule", "schedules"],
  layoverRules: ["layover rule", "layover rules"],
  trafficPeriods: ["traffic period", "traffic periods"],
  allocationRules: ["allocation rule", "allocation rules"],
};

/** An entity's type, as the API and the audit log call it. */
export const TYPE_NAMES: Record<Collection, string> = {
  busTypes: "BusType",
  termini: "Terminus",
  depots: "Depot",
  deadheads: "Deadhead",
  routes: "Route",
  shifts: "Shift",
  demand: "Demand",
  timetables: "Timetable",
  trips: "Trip",
  schedules: "Schedule",
  layoverRules: "LayoverRule",
  trafficPeriods: "TrafficPeriod",
  allocationRules: "AllocationRule",
};
