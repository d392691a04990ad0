import type { OutputTable } from "../../../formats/tables/sheet.js";
import { roundMoney, toKm } from "../../../model/units.js";
import type { OpenPlan } from "../plan-kind.js";
import { showDepots } from "./json.js";
import type { ExpansionTypes } from "./types.js";

export function expansionTables(
  { verdict: { figures } }: OpenPlan<ExpansionTypes>,
  only: string | null,
): OutputTable[] {
  const wanted = ({ depot }: { depot: string }): boolean => only === null || depot === only;
  return [
    {
      name: "additions",
      columns: ["depot", "capacity", "added", "parked", "dead_km", "capital_cost", "running_cost"],
      rows: showDepots(figures)
        .filter(wanted)
        .map((row) => [
          row.depot,
          row.capacity,
          row.added,
          row.parked,
          row.deadKm,
          roundMoney(row.capitalCost),
          roundMoney(row.runningCost),
        ]),
    },
    {
      name: "flows",
      columns: ["depot", "from", "to", "bus_type", "buses", "dead_km"],
      rows: figures.flows
        .filter(wanted)
        .map((flow) => [
          flow.depot,
          flow.from,
          flow.to,
          flow.busType,
          flow.buses,
          flow.deadMetres && toKm(flow.deadMetres),
        ]),
    },
  ];
}
