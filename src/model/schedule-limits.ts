// What a schedule's own day demands of its depot, so that moving it leaves it drivable.
import type { AllocationSchedule, RunTimeLimit } from "./allocation.js";
import type { Block, BlocksOptions } from "./blocks.js";
import { DeadheadTable } from "./deadhead-table.js";
import type { NetworkData } from "./network-data.js";
import type { NetworkSettings, Schedule, Trip } from "./network.js";
import { SECONDS_PER_DAY, roundUp, type Metres, type Seconds } from "./units.js";

/** The blocks plan in force. Its rules hold for the schedules that are still its blocks. */
export interface BlocksInForce {
  options: BlocksOptions;
  blocks: Block[];
}

type Limits = Pick<AllocationSchedule, "tiedDepots" | "spareRangeMetres" | "runTimeLimit">;

export class ScheduleLimits {
  private readonly runs: DeadheadTable;
  private readonly trips: Map<string, Trip>;
  private readonly routeMetres: Map<string | null, Metres | null>;
  private readonly blocks: Map<string, Block>;

  constructor(
    private readonly data: NetworkData,
    settings: NetworkSettings,
    timetable: string | null,
    private readonly inForce: BlocksInForce | null,
  ) {
    this.runs = new DeadheadTable({ ...data, settings });
    this.trips = new Map(
      data.trips.filter((trip) => trip.timetable === timetable).map((trip) => [trip.code, trip]),
    );
    this.routeMetres = new Map(data.routes.map(({ code, metres }) => [code, metres]));
    this.blocks = new Map(
      inForce?.blocks.map((block) => [JSON.stringify(block.trips.map(({ trip }) => trip)), block]),
    );
  }

  of(schedule: Schedule): Limits {
    const trips = schedule.trips.flatMap((trip) => this.trips.get(trip) ?? []);
    const range = this.data.busTypes.find(({ code }) => code === schedule.busType)?.rangeMetres ?? null;
    const block = trips.length === 0 ? undefined : this.blocks.get(JSON.stringify(schedule.trips));
    const options = this.inForce?.options;
    const visited = block && options && this.callsAtDepot(block, trips, options) ? block.depot : null;
    return {
      tiedDepots: [
        ...new Set([...trips.map(({ depot }) => depot), visited].filter((depot) => depot !== null)),
      ],
      spareRangeMetres: range === null ? null : range - this.runningMetres(trips),
      runTimeLimit: block && options && visited === null ? this.runTimeLimit(trips, options) : null,
    };
  }

  /** From the first departure to the last arrival. An unknown distance counts as 0. */
  private runningMetres(trips: Trip[]): Metres {
    return trips.reduce((sum, trip, index) => {
      const link = index === 0 ? null : this.runs.between(trips[index - 1].to, trip.from);
      return sum + (link?.metres ?? 0) + (trip.metres ?? this.routeMetres.get(trip.route) ?? 0);
    }, 0);
  }

  private runTimeLimit(trips: Trip[], options: BlocksOptions): RunTimeLimit | null {
    if (options.overnight !== "depot") return null;
    const [{ departsSeconds }, { arrivesSeconds }] = [trips[0], trips[trips.length - 1]];
    const nightLimit =
      options.maintenanceSeconds === null ? Infinity : SECONDS_PER_DAY - options.maintenanceSeconds;
    const longestDay = Math.min(options.maxSpreadSeconds ?? Infinity, nightLimit);
    if (longestDay === Infinity) return null;
    return {
      seconds: longestDay - (arrivesSeconds - departsSeconds),
      pullOutFactor: this.trafficAt(departsSeconds),
      pullInFactor: this.trafficAt(arrivesSeconds),
    };
  }

  private trafficAt(seconds: Seconds): number {
    const since = (start: Seconds): Seconds =>
      (((seconds - start) % SECONDS_PER_DAY) + SECONDS_PER_DAY) % SECONDS_PER_DAY;
    const period = this.data.trafficPeriods.find(
      ({ startSeconds, endSeconds }) => since(startSeconds) < endSeconds - startSeconds,
    );
    return period?.factor ?? 1;
  }

  /** Whether its plan sends the bus to its depot between trips. Such runs fit only the depot that it has there. */
  private callsAtDepot(block: Block, trips: Trip[], options: BlocksOptions): boolean {
    const { maintenanceSeconds, maxLayoverSeconds, maxDeadheadSeconds, overnight } = options;
    const maintainedAtNight =
      overnight === "depot" && block.maintenanceAfter === trips[trips.length - 1].code;
    if (maintenanceSeconds !== null && !maintainedAtNight) return true;
    if (maxLayoverSeconds === null) return false;
    return trips.slice(1).some((trip, index) => {
      const { to, arrivesSeconds } = trips[index];
      const run = this.runs.between(to, trip.from);
      if (run === null) return true;
      const seconds = roundUp(run.seconds * this.trafficAt(arrivesSeconds));
      const wait = trip.departsSeconds - arrivesSeconds - seconds;
      return wait > maxLayoverSeconds || seconds > (maxDeadheadSeconds ?? Infinity);
    });
  }
}
