import type { BlocksRule } from "../../model/blocks-figures.js";
import type { BlocksInputs, BlocksOptions } from "../../model/blocks.js";
import { DeadheadTable, type Run } from "../../model/deadhead-table.js";
import type { Trip } from "../../model/network.js";
import type { LayoverRule } from "../../model/rules.js";
import { SECONDS_PER_DAY, roundUp, type Seconds } from "../../model/units.js";
import { ViolationLog } from "../violation-log.js";

/** The rules in force for one check, and the log of those broken. */
export class Rulebook {
  readonly log = new ViolationLog<BlocksRule>();
  private readonly deadheads: DeadheadTable;
  private readonly layoverRules = new Map<string | null, Map<string | null, LayoverRule>>();

  constructor(
    readonly inputs: BlocksInputs,
    readonly options: BlocksOptions,
  ) {
    this.deadheads = new DeadheadTable(inputs);
    for (const rule of inputs.layoverRules) {
      const byTerminus = this.layoverRules.get(rule.route) ?? new Map<string | null, LayoverRule>();
      if (!byTerminus.has(rule.terminus)) byTerminus.set(rule.terminus, rule);
      this.layoverRules.set(rule.route, byTerminus);
    }
  }

  /** The empty run between two places, in the traffic at the given time. Null is impossible. */
  run(from: string, to: string, timedAtSeconds: Seconds): Run | null {
    const run = this.deadheads.between(from, to);
    const period = this.inputs.trafficPeriods.find(
      ({ startSeconds, endSeconds }) => timeOfDay(timedAtSeconds - startSeconds) < endSeconds - startSeconds,
    );
    if (run === null || period === undefined) return run;
    return { ...run, seconds: roundUp(run.seconds * period.factor) };
  }

  layoverAfter(trip: Trip): Seconds {
    const ofRoute = trip.route === null ? undefined : this.layoverRules.get(trip.route);
    const general = this.layoverRules.get(null);
    const rule = ofRoute?.get(trip.to) ?? ofRoute?.get(null) ?? general?.get(trip.to) ?? general?.get(null);
    const seconds = rule?.seconds ?? this.options.minLayoverSeconds;
    const share = rule?.share ?? this.options.minLayoverShare;
    return Math.max(seconds, roundUp(share * (trip.arrivesSeconds - trip.departsSeconds)));
  }
}

function timeOfDay(seconds: Seconds): Seconds {
  return ((seconds % SECONDS_PER_DAY) + SECONDS_PER_DAY) % SECONDS_PER_DAY;
}
