import { useQuery } from "@apollo/client/react";
import type { ReactNode } from "react";
import { NetworksDocument, type NetworksQuery } from "../generated/api.js";
import { mayPlan, useViewer } from "../session/viewer.js";
import { formatNumber } from "../text/numbers.js";
import { Empty } from "../ui/empty.js";
import { Loaded } from "../ui/loaded.js";
import { Page } from "../ui/page.js";
import { Pager, usePaging } from "../ui/pager.js";
import { addressIn } from "./network-link.js";

const COUNTED = ["routes", "trips", "depots", "plans"] as const;

export function NetworksPage(): ReactNode {
  const paging = usePaging(24);
  const query = useQuery(NetworksDocument, { variables: paging.variables });
  const mayCreate = mayPlan(useViewer(), null);
  return (
    <Page
      title="Networks"
      lead="A network holds one operator's timetables and depots, and every plan made for them."
      actions={
        mayCreate && (
          <a href="#/import" className="button primary">
            New network
          </a>
        )
      }
    >
      <Loaded query={query}>
        {({ networks }) => (
          <>
            {networks.totalCount === 0 && (
              <Empty title="No networks yet">
                {mayCreate
                  ? "Choose New network, and upload a GTFS feed or your own tables."
                  : "A planner can add one."}
              </Empty>
            )}
            <ul className="network-cards">
              {networks.nodes.map((network) => (
                <NetworkCard key={network.id} network={network} />
              ))}
            </ul>
            <Pager paging={paging} page={networks} />
          </>
        )}
      </Loaded>
    </Page>
  );
}

function NetworkCard({ network }: { network: NetworksQuery["networks"]["nodes"][number] }): ReactNode {
  return (
    <li className="card">
      <h2>
        <a href={addressIn(network.id)}>{network.name}</a>
      </h2>
      {network.description && <p className="muted">{network.description}</p>}
      <dl>
        {COUNTED.map((list) => (
          <div key={list}>
            <dt className="muted">{list}</dt>
            <dd>{formatNumber(network[list].totalCount)}</dd>
          </div>
        ))}
      </dl>
    </li>
  );
}
