import { useQuery } from "@apollo/client/react";
import type { ReactNode } from "react";
import { ExpansionDocument } from "../generated/api.js";
import { useNetwork } from "../networks/open-network.js";
import { formatChange, formatMeasure } from "../text/numbers.js";
import { Card } from "../ui/card.js";
import { Loaded } from "../ui/loaded.js";
import { LoadTable } from "./load-table.js";
import { MapCard } from "./map-card.js";

export function ExpansionView({ id }: { id: string }): ReactNode {
  const query = useQuery(ExpansionDocument, { variables: { id } });
  const { currency } = useNetwork();
  return (
    <Loaded query={query}>
      {({ plan }) =>
        plan &&
        "map" in plan && (
          <div className="halves">
            <MapCard map={plan.map} />
            <Card title="Loads against capacity">
              <LoadTable
                rows={plan.depots}
                loadOf={({ parked, capacity, added }) => ({
                  buses: parked,
                  places: capacity === null ? null : capacity + added,
                  added,
                })}
                columns={[
                  {
                    head: "New places",
                    numeric: true,
                    cell: ({ added }) => <strong>{formatChange(added || null, "places")}</strong>,
                  },
                  {
                    head: "Building",
                    numeric: true,
                    cell: ({ capitalCost }) => formatMeasure(capitalCost || null, "money", currency),
                  },
                  { head: "Dead running", numeric: true, cell: ({ deadKm }) => formatMeasure(deadKm, "km") },
                ]}
              />
              <p className="muted">New places are striped. Kilometres are for one day.</p>
            </Card>
          </div>
        )
      }
    </Loaded>
  );
}
