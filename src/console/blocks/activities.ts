// A block's day as one list in time order: what the chart draws, the keyboard walks and the block's table lists.
import type { ChartBlockFragment as Block, DeadRunKind } from "../generated/api.js";
import { countOf, formatMeasure } from "../text/numbers.js";
import { formatClock } from "../text/times.js";
import { dotted } from "../text/words.js";
import type { Names } from "./names.js";

export interface Activity {
  kind: "trip" | "dead-run" | "maintenance";
  start: number;
  end: number;
  what: string;
  where: string;
  remark: string;
  routeCode?: string | null;
  retimeSeconds?: number;
}

const DEAD_RUNS: Record<DeadRunKind, string> = {
  PULL_OUT: "Pull-out",
  PULL_IN: "Pull-in",
  BETWEEN_TRIPS: "Deadhead",
  OVERNIGHT: "Overnight deadhead",
};

function retiming(seconds: number): string | null {
  if (seconds === 0) return null;
  return `retimed ${formatMeasure(Math.abs(seconds) / 60, "minutes")} ${seconds < 0 ? "earlier" : "later"}`;
}

export function activitiesOf({ trips, deadRuns, maintenance }: Block, names: Names): Activity[] {
  const journey = (run: Block["trips" | "deadRuns"][number]): Pick<Activity, "start" | "end" | "where"> => ({
    start: run.departsSeconds,
    end: run.arrivesSeconds,
    where: `${names.place(run.fromCode)} → ${names.place(run.toCode)}`,
  });
  const activities: Activity[] = trips.map((trip) => ({
    ...journey(trip),
    kind: "trip",
    what: trip.routeCode === null ? "Trip" : `Route ${names.route(trip.routeCode)}`,
    remark: dotted(`trip ${trip.tripCode}`, retiming(trip.retimeSeconds)),
    routeCode: trip.routeCode,
    retimeSeconds: trip.retimeSeconds,
  }));
  for (const run of deadRuns.filter(
    ({ km, departsSeconds, arrivesSeconds }) => km > 0 || arrivesSeconds > departsSeconds,
  )) {
    const remark = formatMeasure(run.km, "km") + (run.estimated ? ", estimated" : "");
    activities.push({ ...journey(run), kind: "dead-run", what: DEAD_RUNS[run.kind], remark });
  }
  if (maintenance) {
    const { startSeconds: start, endSeconds: end, depotCode } = maintenance;
    activities.push({
      kind: "maintenance",
      start,
      end,
      what: "Maintenance",
      where: `Depot ${depotCode}`,
      remark: "",
    });
  }
  return activities.sort((a, b) => a.start - b.start || a.end - b.end);
}

export function describeActivity({ start, end, what, where, remark }: Activity): string {
  return dotted(`${formatClock(start)}–${formatClock(end)}`, what, where, remark);
}

export function describeBlock({
  depotCode,
  busTypeCode,
  nextCode,
  trips,
  figures,
  startSeconds,
  endSeconds,
}: Block): string {
  return dotted(
    trips.length > 0 && `${formatClock(startSeconds)}–${formatClock(endSeconds)}`,
    depotCode && `depot ${depotCode}`,
    busTypeCode,
    countOf(trips.length, "trip"),
    figures.serviceKm > 0 && `${formatMeasure(figures.serviceKm, "km")} in service`,
    `${formatMeasure(figures.deadKm, "km")} dead`,
    nextCode && `next day ${nextCode}`,
  );
}
