import { useQuery } from "@apollo/client/react";
import { useState, type ReactNode } from "react";
import { DepotsDocument, type DepotRowFragment as Depot } from "../generated/api.js";
import { useNetwork } from "../networks/open-network.js";
import { managesDepot, useViewer } from "../session/viewer.js";
import { formatMeasure, formatNumber } from "../text/numbers.js";
import { Badge } from "../ui/badge.js";
import { Empty } from "../ui/empty.js";
import { Loaded } from "../ui/loaded.js";
import { Page } from "../ui/page.js";
import { Pager, usePaging } from "../ui/pager.js";
import { Table } from "../ui/table.js";
import { DepotDialog } from "./depot-dialog.js";

export function DepotsPage(): ReactNode {
  const { id, mayPlan } = useNetwork();
  const paging = usePaging(50);
  const query = useQuery(DepotsDocument, { variables: { id, ...paging.variables } });
  const [editing, setEditing] = useState<{ depot: Depot | null } | null>(null);
  return (
    <Page
      title="Depots"
      lead="Where buses start and end their day. A change counts from the next solve."
      actions={
        mayPlan && (
          <button className="primary" onClick={() => setEditing({ depot: null })}>
            Add depot
          </button>
        )
      }
    >
      <Loaded query={query}>
        {({ network }) =>
          network && (
            <div className="card">
              {network.depots.totalCount === 0 ? (
                <Empty title="No depots yet">
                  Without depots, blocks have no pull-outs or pull-ins, and there is nothing to allocate or
                  expand.
                </Empty>
              ) : (
                <DepotTable depots={network.depots.nodes} onEdit={(depot) => setEditing({ depot })} />
              )}
              <Pager paging={paging} page={network.depots} />
              {editing && (
                <DepotDialog
                  {...editing}
                  busTypes={network.busTypes.nodes}
                  onClose={() => setEditing(null)}
                />
              )}
            </div>
          )
        }
      </Loaded>
    </Page>
  );
}

function positionOf({ lat, lon, terminus }: Depot): string {
  if (terminus) return `At terminus ${terminus.code}`;
  return lat === null ? "–" : `${formatNumber(lat, 5)}, ${formatNumber(lon, 5)}`;
}

function placesOf({ capacity }: Depot): ReactNode {
  if (capacity === 0) return <Badge>Candidate site</Badge>;
  return capacity === null ? "Unlimited" : formatNumber(capacity);
}

function busTypesOf({ busTypes }: Depot): string {
  const taken = busTypes.map(({ busType, places }) => busType.code + (places === null ? "" : ` (${places})`));
  return taken.join(", ") || "Any";
}

function DepotTable({ depots, onEdit }: { depots: Depot[]; onEdit(depot: Depot): void }): ReactNode {
  const { mayPlan, currency } = useNetwork();
  const viewer = useViewer();
  const mayEdit = ({ id }: Depot): boolean => mayPlan || managesDepot(viewer, id);
  return (
    <Table
      label="Depots"
      rows={depots}
      keyOf={({ id }) => id}
      columns={[
        { head: "Code", cell: ({ code }) => <strong>{code}</strong> },
        { head: "Name", cell: ({ name }) => name },
        { head: "Position", cell: positionOf },
        { head: "Bus types", cell: busTypesOf },
        { head: "Places", cell: placesOf, numeric: true },
        {
          head: "Room to add",
          cell: ({ maxExpansion }) => formatNumber(maxExpansion || null),
          numeric: true,
        },
        {
          head: "Cost per new place",
          cell: ({ costPerPlace }) => formatMeasure(costPerPlace || null, "money", currency),
          numeric: true,
        },
        depots.some(mayEdit) && {
          head: "Actions",
          unlabelled: true,
          numeric: true,
          cell: (depot) =>
            mayEdit(depot) && (
              <button aria-label={`Edit ${depot.code}`} onClick={() => onEdit(depot)}>
                Edit
              </button>
            ),
        },
      ]}
    />
  );
}
