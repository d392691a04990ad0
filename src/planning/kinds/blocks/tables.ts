import type { OutputCell, OutputTable } from "../../../formats/tables/sheet.js";
import type { BlockFigures, Workload } from "../../../model/blocks-figures.js";
import type { Block } from "../../../model/blocks.js";
import type { Trip } from "../../../model/network.js";
import { formatClock, toHours, toKm, toMinutes, type Seconds } from "../../../model/units.js";
import type { OpenPlan } from "../plan-kind.js";
import type { BlocksTypes } from "./types.js";

type Row = OutputCell[];

const WORK_COLUMNS = [
  "trips",
  "service_km",
  "dead_km",
  "service_hours",
  "layover_hours",
  "platform_hours",
  "cost",
];

function workCells(work: Workload): Row {
  const hours = [work.serviceSeconds, work.layoverSeconds, work.platformSeconds].map(toHours);
  const rounded = [...hours, work.cost].map((value) => Number(value.toFixed(2)));
  return [work.trips, toKm(work.serviceMetres), toKm(work.deadMetres), ...rounded];
}

/** Everything that a block's bus does, in order: what a driver's running board shows. */
function runningBoard(
  block: Block,
  { deadRuns, maintenance }: BlockFigures,
  trips: Map<string, Trip>,
): Row[] {
  const steps: { starts: Seconds; ends: Seconds; cells: Row }[] = [];
  const add = (
    activity: string,
    from: string,
    starts: Seconds,
    to: string,
    ends: Seconds,
    more: Row,
  ): void => {
    const cells = [
      block.code,
      block.depot,
      block.busType,
      activity,
      from,
      formatClock(starts),
      to,
      formatClock(ends),
    ];
    steps.push({ starts, ends, cells: [...cells, ...more] });
  };
  for (const { trip: code, retimeSeconds: moved } of block.trips) {
    const trip = trips.get(code);
    if (trip === undefined) continue;
    const more = [trip.metres === null ? null : toKm(trip.metres), code, trip.route, toMinutes(moved)];
    add("trip", trip.from, trip.departsSeconds + moved, trip.to, trip.arrivesSeconds + moved, more);
  }
  for (const { kind, from, to, departsSeconds, arrivesSeconds, metres } of deadRuns) {
    const activity = kind === "BETWEEN_TRIPS" ? "deadhead" : kind.toLowerCase().replace("_", "-");
    add(activity, from, departsSeconds, to, arrivesSeconds, [toKm(metres), null, null, null]);
  }
  if (maintenance !== null) {
    const { depot, startSeconds, endSeconds } = maintenance;
    add("maintenance", depot, startSeconds, depot, endSeconds, [null, null, null, null]);
  }
  return steps.sort((a, b) => a.starts - b.starts || a.ends - b.ends).map(({ cells }) => cells);
}

export function blocksTables(
  { inputs, solution, verdict }: OpenPlan<BlocksTypes>,
  depot: string | null,
): OutputTable[] {
  const wanted = (home: string | null): boolean => depot === null || home === depot;
  const blocks = solution.blocks
    .map((block, index) => ({ block, figures: verdict.figures.blocks[index] }))
    .filter(({ block }) => wanted(block.depot));
  const trips = new Map(inputs.trips.map((trip) => [trip.code, trip]));
  return [
    {
      name: "block_steps",
      columns: [
        "block",
        "depot",
        "bus_type",
        "activity",
        "from",
        "departs",
        "to",
        "arrives",
        "km",
        "trip",
        "route",
        "retime_minutes",
      ],
      rows: blocks.flatMap(({ block, figures }) => runningBoard(block, figures, trips)),
    },
    {
      name: "blocks",
      columns: ["block", "depot", "bus_type", "starts", "ends", ...WORK_COLUMNS, "next", "maintenance_after"],
      rows: blocks.map(({ block, figures }) => [
        block.code,
        block.depot,
        block.busType,
        formatClock(figures.startSeconds),
        formatClock(figures.endSeconds),
        ...workCells(figures),
        block.next,
        block.maintenanceAfter,
      ]),
    },
    {
      name: "depot_totals",
      columns: ["depot", "buses", ...WORK_COLUMNS],
      rows: verdict.figures.depots
        .filter((figures) => wanted(figures.depot))
        .map((figures) => [figures.depot, figures.fleetSize, ...workCells(figures)]),
    },
  ];
}
