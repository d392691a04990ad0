import { Resolver } from "type-graphql";
import { COLLECTIONS, type Collection } from "../../model/network-data.js";
import { DEADHEADS, DEPOTS, TERMINI } from "./entities/places.js";
import { ALLOCATION_RULES, LAYOVER_RULES, TRAFFIC_PERIODS } from "./entities/rules.js";
import { BUS_TYPES, DEMAND, ROUTES, SHIFTS } from "./entities/service.js";
import { SCHEDULES, TIMETABLES, TRIPS } from "./entities/timetables.js";
import type { Declaration } from "./generic/declaration.js";
import { defineMutations } from "./generic/entity-mutations.js";
import { defineReads } from "./generic/entity-reads.js";

const DECLARATIONS: { [C in Collection]: Declaration<C> } = {
  busTypes: BUS_TYPES,
  termini: TERMINI,
  depots: DEPOTS,
  deadheads: DEADHEADS,
  routes: ROUTES,
  shifts: SHIFTS,
  demand: DEMAND,
  timetables: TIMETABLES,
  trips: TRIPS,
  schedules: SCHEDULES,
  layoverRules: LAYOVER_RULES,
  trafficPeriods: TRAFFIC_PERIODS,
  allocationRules: ALLOCATION_RULES,
};

/** The queries and mutations of every entity, made from its declaration. */
@Resolver()
export class EntityResolver {}

function define<C extends Collection>(collection: C): void {
  defineReads(EntityResolver, DECLARATIONS[collection]);
  defineMutations(EntityResolver, DECLARATIONS[collection]);
}

COLLECTIONS.forEach(define);
