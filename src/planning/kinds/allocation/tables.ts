import type { OutputTable } from "../../../formats/tables/sheet.js";
import { toKm, type Metres } from "../../../model/units.js";
import type { OpenPlan } from "../plan-kind.js";
import { showDepots } from "./json.js";
import type { AllocationTypes } from "./types.js";

const kmOrBlank = (metres: Metres | null): number | null => metres && toKm(metres);

/** A depot's own tables also list the schedules that leave it. */
export function allocationTables(
  { plan, inputs, verdict }: OpenPlan<AllocationTypes>,
  only: string | null,
): OutputTable[] {
  const schedules = new Map(inputs.schedules.map((schedule) => [schedule.code, schedule]));
  const wanted = (depot: string | null): boolean => only === null || depot === only;
  const { assignments } = verdict.figures;
  const moves = assignments.filter(
    ({ depot, previousDepot }) => previousDepot !== null && previousDepot !== depot,
  );
  return [
    {
      name: "assignments",
      columns: ["schedule", "from", "to", "bus_type", "depot", "dead_km", "previous_depot"],
      rows: assignments
        .filter(({ depot }) => wanted(depot))
        .map(({ schedule, depot, deadMetres, previousDepot }) => {
          const { from, to, busType } = schedules.get(schedule)!;
          return [schedule, from, to, busType, depot, kmOrBlank(deadMetres), previousDepot];
        }),
    },
    {
      name: "moves",
      columns: ["schedule", "previous_depot", "depot", "previous_dead_km", "dead_km"],
      rows: moves
        .filter(({ depot, previousDepot }) => wanted(depot) || wanted(previousDepot))
        .map((move) => [
          move.schedule,
          move.previousDepot,
          move.depot,
          kmOrBlank(move.previousDeadMetres),
          kmOrBlank(move.deadMetres),
        ]),
    },
    {
      name: "depot_loads",
      columns: ["depot", "capacity", "buses_before", "buses", "dead_km_before", "dead_km", "place_value_km"],
      rows: showDepots(plan)
        .filter(({ depot }) => wanted(depot))
        .map((row) => [
          row.depot,
          row.capacity,
          row.busesBefore,
          row.buses,
          row.deadKmBefore,
          row.deadKm,
          row.placeValueKm,
        ]),
    },
  ];
}
