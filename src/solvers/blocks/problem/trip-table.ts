import type { BlocksInputs, BlocksOptions } from "../../../model/blocks.js";
import type { Trip } from "../../../model/network.js";
import { roundUp, type Seconds } from "../../../model/units.js";
import { FREE, NONE, type TripTable } from "./problem.js";
import type { RunTable } from "./run-table.js";

/** The trips' own figures. Nothing is yet tied, restricted or near. */
export function tripTableOf(inputs: BlocksInputs, options: BlocksOptions, runs: RunTable): TripTable {
  const source = inputs.trips.toSorted(
    (first, second) =>
      first.departsSeconds - second.departsSeconds || first.arrivesSeconds - second.arrivesSeconds,
  );
  const column = (valueOf: (trip: Trip) => number): Int32Array => new Int32Array(source.map(valueOf));
  const filled = (value: number): Int32Array => new Int32Array(source.length).fill(value);
  const routes = new Map(
    [...new Set(source.map((trip) => trip.route))].map((route, index) => [route, index]),
  );
  return {
    count: source.length,
    source,
    from: column((trip) => runs.place(trip.from)),
    to: column((trip) => runs.place(trip.to)),
    departs: column((trip) => trip.departsSeconds),
    arrives: column((trip) => trip.arrivesSeconds),
    layover: column(layoverRuleOf(inputs, options)),
    metres: column((trip) => trip.metres ?? 0),
    route: column((trip) => (trip.route === null ? NONE : (routes.get(trip.route) ?? NONE))),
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
