import type { Block, BlockTrip } from "../../model/blocks.js";
import type { BusType, Depot, Trip } from "../../model/network.js";
import { LATEST_SECONDS, SECONDS_PER_MINUTE, formatClock, type Seconds } from "../../model/units.js";
import { subject } from "../violation-log.js";
import { formatDuration } from "./duration.js";
import type { Rulebook } from "./rulebook.js";

/** A trip at the times that the plan gives it. */
export interface TimedTrip {
  trip: Trip;
  retimeSeconds: Seconds;
  departsSeconds: Seconds;
  arrivesSeconds: Seconds;
}

/** A block with its codes looked up. Whatever the network lacks is left out, so that the rest can be checked. */
export interface ResolvedBlock {
  code: string;
  given: Block;
  depot: Depot | null;
  busType: BusType | null;
  trips: TimedTrip[];
  maintenanceAfter: TimedTrip | null;
}

export function resolveBlocks(rules: Rulebook, blocks: Block[]): ResolvedBlock[] {
  const findTrip = finder(rules, rules.inputs.trips, "trip", "timetable");
  const findDepot = finder(rules, rules.inputs.depots, "depot", "network");
  const findBusType = finder(rules, rules.inputs.busTypes, "bus type", "network");
  const codes = new Set<string>();
  return blocks.map((given) => {
    const { code } = given;
    if (codes.has(code))
      rules.log.add("BLOCK_REPEATED", `Two blocks have the code ${code}.`, subject("BLOCK", given));
    codes.add(code);
    const trips = given.trips.flatMap((entry) => {
      const trip = findTrip(given, entry.trip);
      return trip === null ? [] : [retime(rules, trip, entry)];
    });
    const depot = findDepot(given, given.depot);
    const busType = findBusType(given, given.busType);
    return { code, given, depot, busType, trips, maintenanceAfter: findMaintenance(rules, given, trips) };
  });
}

function finder<Entity extends { code: string }>(
  { log }: Rulebook,
  entities: Entity[],
  noun: string,
  owner: string,
): (block: Block, code: string | null) => Entity | null {
  const byCode = new Map(entities.map((entity) => [entity.code, entity]));
  return (block, code) => {
    if (code === null) return null;
    const entity = byCode.get(code);
    if (entity !== undefined) return entity;
    const message = `Block ${block.code} names ${noun} ${code}, which is not in the ${owner}.`;
    log.add("UNKNOWN_REFERENCE", message, subject("BLOCK", block));
    return null;
  };
}

function findMaintenance({ log }: Rulebook, block: Block, trips: TimedTrip[]): TimedTrip | null {
  if (block.maintenanceAfter === null) return null;
  const found = trips.find(({ trip }) => trip.code === block.maintenanceAfter);
  if (found !== undefined) return found;
  const message = `Block ${block.code} is maintained after trip ${block.maintenanceAfter}, which it does not run.`;
  log.add("UNKNOWN_REFERENCE", message, subject("BLOCK", block));
  return null;
}

function retime(rules: Rulebook, trip: Trip, { retimeSeconds: asked }: BlockTrip): TimedTrip {
  const fault = asked === 0 ? null : retimingFault(rules, trip, asked);
  if (fault !== null) rules.log.add("RETIME_TOO_FAR", `Trip ${trip.code} ${fault}.`, subject("TRIP", trip));
  // An absurd figure is reported above and then ignored, so that every total stays a whole number.
  const retimeSeconds = Number.isInteger(asked) && Math.abs(asked) <= LATEST_SECONDS ? asked : 0;
  return {
    trip,
    retimeSeconds,
    departsSeconds: trip.departsSeconds + retimeSeconds,
    arrivesSeconds: trip.arrivesSeconds + retimeSeconds,
  };
}

function retimingFault({ options }: Rulebook, trip: Trip, seconds: Seconds): string | null {
  if (!Number.isInteger(seconds / SECONDS_PER_MINUTE)) {
    return `is moved by ${seconds} s, which is not a whole number of minutes`;
  }
  const tolerance = (seconds < 0 ? trip.maxEarlierSeconds : trip.maxLaterSeconds) ?? options.maxRetimeSeconds;
  if (Math.abs(seconds) > tolerance) {
    const move = `${formatDuration(Math.abs(seconds))} ${seconds < 0 ? "earlier" : "later"}`;
    return `is moved ${move}, and the most allowed is ${formatDuration(tolerance)}`;
  }
  const departs = trip.departsSeconds + seconds;
  return departs < 0 ? `is moved to ${formatClock(departs)}, before the day starts` : null;
}
