// The rules that concern trips wherever they run.
import type { Trip } from "../../model/network.js";
import { formatClock } from "../../model/units.js";
import { subject } from "../violation-log.js";
import type { ResolvedBlock, TimedTrip } from "./resolve-blocks.js";
import type { Rulebook } from "./rulebook.js";

/** The block that runs each trip, by the trip's code. */
type Coverage = Map<string, ResolvedBlock>;

export function checkCoverage({ inputs, log }: Rulebook, blocks: ResolvedBlock[]): Coverage {
  const coverage: Coverage = new Map();
  for (const block of blocks) {
    for (const { trip } of block.trips) {
      const earlier = coverage.get(trip.code);
      if (earlier === undefined) {
        coverage.set(trip.code, block);
        continue;
      }
      const message = `Trip ${trip.code} is in block ${earlier.code} and again in block ${block.code}.`;
      log.add("TRIP_REPEATED", message, subject("TRIP", trip), subject("BLOCK", block));
    }
  }
  for (const trip of inputs.trips) {
    if (coverage.has(trip.code)) continue;
    const message = `No block runs trip ${trip.code}, which leaves ${trip.from} at ${formatClock(trip.departsSeconds)}.`;
    log.add("TRIP_UNCOVERED", message, subject("TRIP", trip));
  }
  return coverage;
}

export function checkNextTrips({ inputs, log }: Rulebook, blocks: ResolvedBlock[]): void {
  const timetabled = new Set(inputs.trips.map(({ code }) => code));
  for (const block of blocks) {
    block.trips.forEach(({ trip }, index) => {
      const actual = block.trips.at(index + 1)?.trip.code;
      if (trip.nextTrip === null || trip.nextTrip === actual || !timetabled.has(trip.nextTrip)) return;
      const instead = actual === undefined ? "ends there" : `runs trip ${actual} next`;
      const message = `Trip ${trip.nextTrip} must follow trip ${trip.code} on the same bus, but block ${block.code} ${instead}.`;
      log.add("NEXT_TRIP", message, subject("TRIP", trip), subject("BLOCK", block));
    });
  }
}

export function checkLockedBlocks({ inputs, log }: Rulebook, coverage: Coverage): void {
  for (const locked of inputs.lockedBlocks) {
    if (locked.trips.length === 0) continue;
    const report = (fault: string): void =>
      log.add("LOCKED_BLOCK", `Block ${locked.code} is locked, but ${fault}.`, subject("BLOCK", locked));
    const block = coverage.get(locked.trips[0].trip);
    const same = ({ trip }: TimedTrip, index: number): boolean => trip.code === locked.trips[index].trip;
    if (block?.trips.length !== locked.trips.length || !block.trips.every(same)) {
      report("no block runs just its trips");
      continue;
    }
    if (block.trips.some(({ retimeSeconds }) => retimeSeconds !== 0)) report("its trips are retimed");
    if (locked.depot !== null && block.given.depot !== locked.depot)
      report(`it has left depot ${locked.depot}`);
    if (locked.busType !== null && block.given.busType !== locked.busType) {
      report(`its bus type is no longer ${locked.busType}`);
    }
  }
}

/** Trips that were timetabled together, or are retimed to leave together, pass nobody. */
export function checkTripOrder({ options, log }: Rulebook, blocks: ResolvedBlock[]): void {
  const trips = blocks.flatMap((block) => block.trips);
  if (!options.keepTripOrder || trips.every(({ retimeSeconds }) => retimeSeconds === 0)) return;
  trips.sort((a, b) => a.trip.departsSeconds - b.trip.departsSeconds || a.departsSeconds - b.departsSeconds);
  const latestOfLine = new Map<string, TimedTrip>();
  for (const timed of trips) {
    const line = lineOf(timed.trip);
    const latest = latestOfLine.get(line);
    if (latest === undefined || latest.departsSeconds <= timed.departsSeconds) {
      latestOfLine.set(line, timed);
      continue;
    }
    const message =
      `Trip ${timed.trip.code} now leaves at ${formatClock(timed.departsSeconds)}, ahead of ` +
      `trip ${latest.trip.code} at ${formatClock(latest.departsSeconds)}, which it followed in the timetable.`;
    log.add("TRIP_ORDER", message, subject("TRIP", timed.trip), subject("TRIP", latest.trip));
  }
}

function lineOf({ route, direction, from, to }: Trip): string {
  return JSON.stringify([route, direction, from, to]);
}
