import { useQuery } from "@apollo/client/react";
import type { ReactNode } from "react";
import { PublicationsDocument, type PublicationAction } from "../generated/api.js";
import { NetworkLink } from "../networks/network-link.js";
import { useNetwork } from "../networks/open-network.js";
import { planName } from "../plans/kinds.js";
import { formatMoment } from "../text/times.js";
import { Card } from "../ui/card.js";
import { Loaded } from "../ui/loaded.js";
import { Pager, usePaging } from "../ui/pager.js";
import { Table } from "../ui/table.js";

const ACTIONS: Record<PublicationAction, string> = {
  PUBLISH: "Published",
  ROLL_BACK: "Rolled back to",
  WITHDRAW: "Withdrew",
  ARCHIVE: "Archived",
};

export function PublicationsCard(): ReactNode {
  const paging = usePaging(10);
  const query = useQuery(PublicationsDocument, { variables: { id: useNetwork().id, ...paging.variables } });
  return (
    <Card
      title="Publications"
      note={query.data?.network?.publications.totalCount === 0 && "Nothing has been published yet"}
    >
      <Loaded query={query}>
        {({ network }) =>
          network &&
          network.publications.totalCount > 0 && (
            <>
              <Table
                label="Publications"
                rows={network.publications.nodes}
                columns={[
                  { head: "When", cell: ({ at }) => formatMoment(at) },
                  { head: "Who", cell: ({ author }) => author },
                  {
                    head: "What",
                    cell: ({ action, plan }) => (
                      <>
                        {ACTIONS[action]}{" "}
                        <NetworkLink page={`/plans/${plan.id}`}>{planName(plan)}</NetworkLink>
                      </>
                    ),
                  },
                  { head: "Timetable", cell: ({ plan }) => plan.timetableCode },
                  { head: "Note", cell: ({ note }) => note },
                ]}
              />
              <Pager paging={paging} page={network.publications} />
            </>
          )
        }
      </Loaded>
    </Card>
  );
}
