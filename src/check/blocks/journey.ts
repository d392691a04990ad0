import type { BlocksRule, DeadRun, MaintenanceSlot } from "../../model/blocks-figures.js";
import type { Run } from "../../model/deadhead-table.js";
import type { Depot } from "../../model/network.js";
import { SECONDS_PER_DAY, formatClock, type Seconds } from "../../model/units.js";
import { subject } from "../violation-log.js";
import { formatDuration } from "./duration.js";
import type { ResolvedBlock, TimedTrip } from "./resolve-blocks.js";
import type { Rulebook } from "./rulebook.js";

type RunKind = DeadRun["kind"];

/** Drives one bus through its block, noting what it does between trips and each rule that this breaks. */
export class Journey {
  readonly deadRuns: DeadRun[] = [];
  /** Each wait at a terminus between two trips. */
  readonly layovers: Seconds[] = [];
  routeChanges = 0;
  brokenLinks = 0;
  maintenance: MaintenanceSlot | null = null;
  startSeconds: Seconds = 0;
  endSeconds: Seconds = 0;

  /** `morning` is the bus's next trip, on this day's clock, when it sleeps at a terminus. */
  constructor(
    private readonly rules: Rulebook,
    readonly block: ResolvedBlock,
    morning: TimedTrip | null,
  ) {
    const { trips, depot } = block;
    if (trips.length === 0) return;
    const first = trips[0];
    const last = trips[trips.length - 1];
    const nightDepot = rules.options.overnight === "depot" ? depot : null;
    this.startSeconds =
      nightDepot === null ? first.departsSeconds : this.leaveDepot(nightDepot, first, "PULL_OUT");
    for (let index = 1; index < trips.length; index++) this.link(trips[index - 1], trips[index]);
    this.endSeconds =
      nightDepot === null ? last.arrivesSeconds : this.enterDepot(nightDepot, last, "PULL_IN");
    if (nightDepot !== null)
      this.stayAtDepot(nightDepot, last, this.endSeconds, this.startSeconds + SECONDS_PER_DAY);
    else if (morning !== null) this.spendNightOut(last, morning);
  }

  private link(before: TimedTrip, after: TimedTrip): void {
    const violationsBefore = this.rules.log.size;
    this.noteRouteChange(before, after);
    const direct = this.rules.run(before.trip.to, after.trip.from, before.arrivesSeconds);
    const obstacle = this.obstacleToDirectRun(before, after, direct);
    const { depot, maintenanceAfter } = this.block;
    const waitsAtDepot = obstacle !== null && this.rules.options.maxLayoverSeconds !== null;
    if (depot !== null && (waitsAtDepot || before === maintenanceAfter)) {
      this.visitDepot(depot, before, after, "PULL_IN", "PULL_OUT");
    } else {
      if (obstacle !== null) this.report(obstacle.rule, obstacle.fault, before, after);
      this.layovers.push(Math.max(0, this.runDirect(before, after, direct, "BETWEEN_TRIPS")));
    }
    if (this.rules.log.size > violationsBefore) this.brokenLinks++;
  }

  private obstacleToDirectRun(
    before: TimedTrip,
    after: TimedTrip,
    run: Run | null,
  ): { rule: BlocksRule; fault: string } | null {
    const { maxDeadheadSeconds, maxLayoverSeconds } = this.rules.options;
    if (run === null) return { rule: "NO_DEADHEAD", fault: noRun(before.trip.to, after.trip.from) };
    if (maxDeadheadSeconds !== null && run.seconds > maxDeadheadSeconds) {
      const fault = `the deadhead from ${before.trip.to} to ${after.trip.from} takes ${over(run.seconds, maxDeadheadSeconds)}`;
      return { rule: "DEADHEAD_TOO_LONG", fault };
    }
    const wait = after.departsSeconds - before.arrivesSeconds - run.seconds;
    if (maxLayoverSeconds === null || wait <= maxLayoverSeconds) return null;
    const fault = `with no depot to go to, the wait after trip ${before.trip.code} lasts ${over(wait, maxLayoverSeconds)}`;
    return { rule: "LAYOVER_TOO_LONG", fault };
  }

  private noteRouteChange(before: TimedTrip, after: TimedTrip): void {
    const [from, to] = [before.trip.route, after.trip.route];
    if (from === null || to === null || from === to) return;
    this.routeChanges++;
    if (this.rules.options.routeChange !== "forbidden") return;
    const fault = `it changes from route ${from} to route ${to} after trip ${before.trip.code}, and route changes are forbidden`;
    this.report("ROUTE_CHANGE", fault, before, after);
  }

  private spendNightOut(last: TimedTrip, morning: TimedTrip): void {
    const { depot, maintenanceAfter } = this.block;
    if (depot !== null && last === maintenanceAfter) {
      this.visitDepot(depot, last, morning, "OVERNIGHT", "OVERNIGHT");
      return;
    }
    const run = this.rules.run(last.trip.to, morning.trip.from, last.arrivesSeconds);
    if (run === null) this.report("NO_DEADHEAD", noRun(last.trip.to, morning.trip.from), last, morning);
    this.runDirect(last, morning, run, "OVERNIGHT");
  }

  /** Returns the time left for waiting. */
  private runDirect(before: TimedTrip, after: TimedTrip, run: Run | null, kind: RunKind): Seconds {
    if (run !== null) this.record(kind, before.trip.to, after.trip.from, before.arrivesSeconds, run);
    return this.requireLayover(before, after, run?.seconds ?? 0);
  }

  private visitDepot(
    depot: Depot,
    before: TimedTrip,
    after: TimedTrip,
    inward: RunKind,
    outward: RunKind,
  ): void {
    const enters = this.enterDepot(depot, before, inward);
    const leaves = this.leaveDepot(depot, after, outward);
    const runningSeconds = enters - before.arrivesSeconds + (after.departsSeconds - leaves);
    this.requireLayover(before, after, runningSeconds, ` by way of depot ${depot.code}`);
    this.stayAtDepot(depot, before, enters, leaves);
  }

  private requireLayover(before: TimedTrip, after: TimedTrip, runningSeconds: Seconds, way = ""): Seconds {
    const wait = after.departsSeconds - before.arrivesSeconds - runningSeconds;
    const layover = this.rules.layoverAfter(before.trip);
    if (wait < layover) {
      const fault =
        `trip ${before.trip.code} arrives at ${formatClock(before.arrivesSeconds)} and trip ${after.trip.code} ` +
        `leaves at ${formatClock(after.departsSeconds)}, which is ${formatDuration(layover - wait)} too soon for ` +
        `${formatDuration(layover)} of layover and ${formatDuration(runningSeconds)} of dead running${way}`;
      this.report("CONNECTION_TOO_SHORT", fault, before, after);
    }
    return wait;
  }

  private stayAtDepot(depot: Depot, before: TimedTrip, startSeconds: Seconds, endSeconds: Seconds): void {
    if (before !== this.block.maintenanceAfter) return;
    const needed = this.rules.options.maintenanceSeconds ?? 0;
    if (endSeconds - startSeconds >= needed) {
      this.maintenance = { depot: depot.code, startSeconds, endSeconds };
      return;
    }
    const stay = formatDuration(Math.max(0, endSeconds - startSeconds));
    const fault = `after trip ${before.trip.code} it has ${stay} at depot ${depot.code}, and maintenance takes ${formatDuration(needed)}`;
    this.report("MAINTENANCE_TOO_SHORT", fault, before);
  }

  /** Returns the time of reaching the depot. */
  private enterDepot(depot: Depot, before: TimedTrip, kind: RunKind): Seconds {
    const run = this.rules.run(before.trip.to, depot.code, before.arrivesSeconds);
    if (run === null) this.report("NO_DEADHEAD", noRun(before.trip.to, depot.code), before);
    else this.record(kind, before.trip.to, depot.code, before.arrivesSeconds, run);
    return before.arrivesSeconds + (run?.seconds ?? 0);
  }

  /** Returns the time of leaving the depot. */
  private leaveDepot(depot: Depot, after: TimedTrip, kind: RunKind): Seconds {
    const run = this.rules.run(depot.code, after.trip.from, after.departsSeconds);
    const leaves = after.departsSeconds - (run?.seconds ?? 0);
    if (run === null) this.report("NO_DEADHEAD", noRun(depot.code, after.trip.from), after);
    else this.record(kind, depot.code, after.trip.from, leaves, run);
    return leaves;
  }

  private record(kind: RunKind, from: string, to: string, departsSeconds: Seconds, run: Run): void {
    const { metres, seconds, estimated } = run;
    if (metres === 0 && seconds === 0) return;
    const arrivesSeconds = departsSeconds + seconds;
    this.deadRuns.push({ kind, from, to, departsSeconds, arrivesSeconds, metres, estimated });
  }

  private report(rule: BlocksRule, fault: string, ...trips: TimedTrip[]): void {
    const subjects = [subject("BLOCK", this.block), ...trips.map(({ trip }) => subject("TRIP", trip))];
    this.rules.log.add(rule, `Block ${this.block.code}: ${fault}.`, ...subjects);
  }
}

function noRun(from: string, to: string): string {
  return `there is no deadhead from ${from} to ${to}, and no coordinates to estimate one`;
}

function over(seconds: Seconds, limit: Seconds): string {
  return `${formatDuration(seconds)}, and the most allowed is ${formatDuration(limit)}`;
}
