import { useQuery } from "@apollo/client/react";
import type { ReactNode } from "react";
import { AllocationDocument } from "../generated/api.js";
import { formatMeasure, formatNumber } from "../text/numbers.js";
import { Card } from "../ui/card.js";
import { Loaded } from "../ui/loaded.js";
import { LoadTable } from "./load-table.js";
import { MapCard } from "./map-card.js";
import { ScheduleMovesCard } from "./schedule-moves-card.js";

export function AllocationView({ id }: { id: string }): ReactNode {
  const query = useQuery(AllocationDocument, { variables: { id } });
  return (
    <Loaded query={query}>
      {({ plan }) =>
        plan &&
        "map" in plan && (
          <>
            <div className="halves">
              <MapCard map={plan.map} />
              <Card title="Loads against capacity">
                <LoadTable
                  rows={plan.depots}
                  loadOf={({ buses, capacity }) => ({ buses, places: capacity })}
                  columns={[
                    plan.baseline !== null && {
                      head: "Today",
                      numeric: true,
                      cell: ({ busesBefore }) => formatNumber(busesBefore),
                    },
                    {
                      head: "Dead running",
                      numeric: true,
                      cell: ({ deadKm }) => formatMeasure(deadKm, "km"),
                    },
                    {
                      head: "One more place saves",
                      numeric: true,
                      cell: ({ placeValueKm }) => formatMeasure(placeValueKm || null, "km"),
                    },
                  ]}
                />
                <p className="muted">Kilometres are for one day.</p>
              </Card>
            </div>
            <ScheduleMovesCard id={id} />
          </>
        )
      }
    </Loaded>
  );
}
