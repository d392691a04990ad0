// TODS 2.1 supplements, which add a plan's depots and empty runs to its exported feed.
import { stringify } from "csv-stringify/sync";
import type { DeadRun } from "../../model/blocks-figures.js";
import type { Place } from "../../model/network.js";
import { SECONDS_PER_DAY, formatClock } from "../../model/units.js";
import { UserError } from "../../model/user-error.js";
import type { FeedRoute } from "../gtfs/routes.js";
import type { FeedStop } from "../gtfs/stops.js";
import { quote } from "../input/refusal.js";
import { formatFeedDay } from "../input/times.js";
import { guardFormula } from "../tables/formula-guard.js";
import type { ZipEntry } from "../write-zip.js";
import type { ExportedTrip, PlannedDay } from "./planned-day.js";

export interface DeadRunning {
  /** With the coordinates of where each lies. */
  depots: Place[];
  blocks: { code: string; deadRuns: DeadRun[] }[];
}

interface Leg extends ExportedTrip {
  from: FeedStop;
  to: FeedStop;
  route: FeedRoute;
}

const TRIP_TYPES: Record<DeadRun["kind"], string> = {
  PULL_OUT: "pull-out",
  PULL_IN: "pull-back",
  BETWEEN_TRIPS: "deadhead",
  OVERNIGHT: "deadhead",
};

const COLUMNS = {
  stops: ["stop_id", "stop_name", "stop_lat", "stop_lon", "location_type", "TODS_location_type"],
  routes: ["route_id", "agency_id", "route_long_name", "route_type"],
  calendar_dates: ["service_id", "date", "exception_type"],
  trips: ["route_id", "service_id", "trip_id", "block_id", "TODS_trip_type"],
  stop_times: ["trip_id", "arrival_time", "departure_time", "stop_id", "stop_sequence"],
};
type Supplement = keyof typeof COLUMNS;

export function todsSupplements(plan: PlannedDay, { depots, blocks }: DeadRunning): ZipEntry[] {
  const supplements = new Supplements(plan, depots);
  for (const { code, deadRuns } of blocks) for (const run of deadRuns) supplements.addRun(code, run);
  return Object.entries(supplements.rows).map(([name, rows]) => ({
    name: `${name}_supplement.txt`,
    content: () => [stringify([COLUMNS[name as Supplement], ...rows])],
  }));
}

class Supplements {
  readonly rows: Record<Supplement, (string | number)[][]> = {
    stops: [],
    routes: [],
    calendar_dates: [],
    trips: [],
    stop_times: [],
  };
  private readonly legsOfBlock = new Map<string | null, Leg[]>();
  private readonly stopOfTerminus = new Map<string, string>();
  private readonly garages = new Map<string, string>();
  private readonly routes = new Map<number, string>();
  private readonly services = new Map<number, string>();

  constructor(
    private readonly plan: PlannedDay,
    depots: Place[],
  ) {
    for (const { original, journey, trips } of plan.replacements.values()) {
      const { from, to } = journey;
      for (const stop of [from, to]) this.stopOfTerminus.set(stop.id, stop.id).set(stop.parent, stop.id);
      for (const trip of trips) {
        const legs = this.legsOfBlock.get(trip.block) ?? [];
        legs.push({ ...trip, from, to, route: original.route });
        this.legsOfBlock.set(trip.block, legs);
      }
    }
    for (const legs of this.legsOfBlock.values()) legs.sort((a, b) => a.departsSeconds - b.departsSeconds);
    for (const depot of depots) this.addGarage(depot);
  }

  addRun(block: string, run: DeadRun): void {
    const legs = this.legsOfBlock.get(block) ?? [];
    const before = legs.findLast((leg) => leg.arrivesSeconds <= run.departsSeconds);
    const after = legs.find((leg) => leg.departsSeconds >= run.arrivesSeconds);
    const from = run.kind === "PULL_OUT" ? this.garages.get(run.from) : this.stopAt(run.from, before?.to);
    const to = run.kind === "PULL_IN" ? this.garages.get(run.to) : this.stopAt(run.to, after?.from);
    if (from === undefined || to === undefined) {
      const place = quote(from === undefined ? run.from : run.to);
      throw new UserError("CONFLICT", `The feed has no stop for ${place}. Import it again, and solve again.`);
    }
    // GTFS has no time before 00:00, so such a pull-out belongs to the day before.
    const daysBefore = Math.max(0, Math.ceil(-run.departsSeconds / SECONDS_PER_DAY));
    const [departs, arrives] = [run.departsSeconds, run.arrivesSeconds].map((time) =>
      formatClock(time + daysBefore * SECONDS_PER_DAY),
    );
    const blockId = legs.at(0)?.blockId ?? block;
    const type = TRIP_TYPES[run.kind];
    const id = this.plan.ids.trips.take(`${type}_${blockId}_${departs.replaceAll(":", "")}`);
    const service = this.serviceOn(this.plan.day - daysBefore);
    this.rows.trips.push([this.routeLike(legs.at(0)?.route), service, id, blockId, type]);
    this.rows.stop_times.push([id, departs, departs, from, 1], [id, arrives, arrives, to, 2]);
  }

  /** A terminus may be a station, and a trip may call only at one of its stops. */
  private stopAt(terminus: string, near: FeedStop | undefined): string | undefined {
    return near?.id === terminus || near?.parent === terminus ? near.id : this.stopOfTerminus.get(terminus);
  }

  private addGarage({ code, name, lat, lon }: Place): void {
    if (lat === null || lon === null) {
      throw new UserError(
        "INVALID",
        `TODS needs the coordinates of depot ${quote(code)}. Give them, and solve again.`,
      );
    }
    const id = this.plan.ids.stops.take(`depot_${code}`);
    this.garages.set(code, id);
    this.rows.stops.push([id, guardFormula(name ?? code), lat, lon, 0, "garage"]);
  }

  /** The trips of a block must share a route type. */
  private routeLike(
    { routeType, agency }: Pick<FeedRoute, "routeType" | "agency"> = { routeType: 3, agency: "" },
  ): string {
    let id = this.routes.get(routeType);
    if (id === undefined) {
      this.routes.set(routeType, (id = this.plan.ids.routes.take("deadheads")));
      this.rows.routes.push([id, agency, "Not in service", routeType]);
    }
    return id;
  }

  private serviceOn(day: number): string {
    let id = this.services.get(day);
    if (id === undefined) {
      this.services.set(day, (id = this.plan.ids.services.take(`deadheads_${formatFeedDay(day)}`)));
      this.rows.calendar_dates.push([id, formatFeedDay(day), 1]);
    }
    return id;
  }
}
