import type { BlocksInputs, BlocksOptions } from "../../../model/blocks.js";
import type { Trip } from "../../../model/network.js";
import { roundUp, type Seconds } from "../../../model/units.js";
import { numberIn, orderBy } from "../../order-by.js";
import { FREE, NONE, type TripTable } from "./problem.js";
import type { RunTable } from "./run-table.js";

/** The trips' own figures. Nothing is yet tied, restricted or near. */
export function tripTableOf(inputs: BlocksInputs, options: BlocksOptions, runs: RunTable): TripTable {
  const table = blankTable(inOrderOfTime(inputs.trips));
  const layoverAfter = layoverRuleOf(inputs, options);
  const routes = new Map<string, number>();
  table.source.forEach((trip, index) => {
    table.from[index] = runs.place(trip.from);
    table.to[index] = runs.place(trip.to);
    table.departs[index] = trip.departsSeconds;
    table.arrives[index] = trip.arrivesSeconds;
    table.layover[index] = layoverAfter(trip);
    table.metres[index] = trip.metres ?? 0;
    if (trip.route !== null) table.route[index] = numberIn(routes, trip.route);
  });
  return table;
}

function inOrderOfTime(trips: Trip[]): Trip[] {
  const departs = new Int32Array(trips.length);
  const arrives = new Int32Array(trips.length);
  const indices = new Int32Array(trips.length);
  trips.forEach((trip, index) => {
    departs[index] = trip.departsSeconds;
    arrives[index] = trip.arrivesSeconds;
    indices[index] = index;
  });
  const order = orderBy(departs, orderBy(arrives, indices));
  return trips.map((_, position) => trips[order[position]]);
}

function blankTable(source: Trip[]): TripTable {
  const filled = (value: number): Int32Array => new Int32Array(source.length).fill(value);
  return {
    count: source.length,
    source,
    from: filled(NONE),
    to: filled(NONE),
    departs: filled(0),
    arrives: filled(0),
    layover: filled(0),
    metres: filled(0),
    route: filled(NONE),
    next: filled(FREE),
    previous: filled(FREE),
    groupSet: filled(0),
    nearNext: filled(NONE),
    nearDepot: filled(NONE),
  };
}

function layoverRuleOf({ layoverRules }: BlocksInputs, options: BlocksOptions): (trip: Trip) => Seconds {
  const keyOf = (terminus: string | null, route: string | null): string => JSON.stringify([terminus, route]);
  // Reversed, so that the first of equal rules is the one that stays.
  const rules = new Map(layoverRules.toReversed().map((rule) => [keyOf(rule.terminus, rule.route), rule]));
  const general = rules.get(keyOf(null, null)) ?? {
    seconds: options.minLayoverSeconds,
    share: options.minLayoverShare,
  };
  const ruleOf = ({ to, route }: Trip): typeof general | undefined =>
    rules.get(keyOf(to, route)) ??
    (route === null ? undefined : rules.get(keyOf(null, route))) ??
    rules.get(keyOf(to, null));
  return (trip) => {
    const { seconds, share } = (rules.size > 0 ? ruleOf(trip) : undefined) ?? general;
    return Math.max(seconds, roundUp(share * (trip.arrivesSeconds - trip.departsSeconds)));
  };
}
