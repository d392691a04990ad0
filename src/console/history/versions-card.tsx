import { useQuery } from "@apollo/client/react";
import { useState, type ReactNode } from "react";
import { VersionsDocument, type PlanHeadFragment, type PlanKind } from "../generated/api.js";
import { addressIn } from "../networks/network-link.js";
import { useNetwork } from "../networks/open-network.js";
import { KINDS, PLAN_KINDS } from "../plans/kinds.js";
import { Card } from "../ui/card.js";
import { Empty } from "../ui/empty.js";
import { Loaded } from "../ui/loaded.js";
import { Pager, usePaging } from "../ui/pager.js";
import { Toggle } from "../ui/toggle.js";
import { POLLING } from "./recent-jobs.js";
import { VersionTable } from "./version-table.js";

const FILTERS: [PlanKind | null, string][] = [
  [null, "All"],
  ...PLAN_KINDS.map((kind): [PlanKind, string] => [kind, KINDS[kind].name]),
];

export function VersionsCard(): ReactNode {
  const { id, mayPlan } = useNetwork();
  const [kind, setKind] = useState<PlanKind | null>(null);
  const [ticked, setTicked] = useState<PlanHeadFragment[]>([]);
  const paging = usePaging();
  const query = useQuery(VersionsDocument, { variables: { id, kind, ...paging.variables }, ...POLLING });

  /** The latest two stay ticked, and only plans of one kind. */
  function tick(plan: PlanHeadFragment, isTicked: boolean): void {
    const others = ticked.filter((other) => other.id !== plan.id && other.kind === plan.kind);
    setTicked(isTicked ? [...others.slice(-1), plan] : others);
  }
  function compare(): void {
    const [older, newer] = ticked.toSorted((a, b) => a.createdAt.localeCompare(b.createdAt));
    location.assign(addressIn(id, `/compare/${newer.id}/${older.id}`));
  }

  return (
    <Card
      title="Versions"
      tools={
        <>
          <Toggle
            label="Kind"
            choices={FILTERS}
            value={kind}
            onChange={(chosen) => (setKind(chosen), paging.setCursors([]))}
          />
          <button disabled={ticked.length < 2} onClick={compare}>
            Compare two
          </button>
        </>
      }
    >
      <Loaded query={query}>
        {({ network }) =>
          network?.plans.totalCount ? (
            <>
              <VersionTable
                plans={network.plans.nodes}
                published={network.published.nodes}
                ticked={ticked}
                onTick={tick}
              />
              <Pager paging={paging} page={network.plans} />
            </>
          ) : (
            <Empty title={kind ? `No ${kind.toLowerCase()} plans yet` : "No plans yet"}>
              {mayPlan
                ? "Choose Solve a plan to make the first."
                : "They appear here once a planner has solved one."}
            </Empty>
          )
        }
      </Loaded>
    </Card>
  );
}
